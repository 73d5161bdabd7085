package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/measure/lockstep"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// setting is what the runs of one curve have in common.
type setting struct {
	Graph     string  `json:"graph"`
	Target    int     `json:"target"`
	Algorithm string  `json:"algorithm"`
	Params    string  `json:"parameters,omitempty"`
	Time      float64 `json:"time,omitempty"`
	Limit     float64 `json:"limit"`
}

func (s setting) String() string {
	words := []string{fmt.Sprintf("%s at %d", s.Graph, s.Target)}
	if s.Algorithm != run.DefaultAlgorithm {
		words = append(words, s.Algorithm)
	}
	if s.Params != "" {
		words = append(words, s.Params)
	}
	if s.Time > 0 {
		words = append(words, fmt.Sprintf("%g s", s.Time))
	}
	return strings.Join(words, ", ")
}

type key struct {
	setting
	Real    bool `json:"real"`
	Islands int  `json:"islands"`
	Seed    int  `json:"seed"`
}

// result is one run, and one line of the file.
type result struct {
	key
	Colors     int     `json:"colors"`
	Seconds    float64 `json:"seconds"`
	Iterations int64   `json:"iterations"`
	// In a short real run the busiest process is the coordinator, with its proofs and its etcd.
	Coordinator float64 `json:"coordinator_seconds,omitempty"`
	// A simulation keeps its rates for those that resume it, and how much longer than counted its work took.
	Rates lockstep.Rates `json:"nanoseconds,omitempty"`
	Drift float64        `json:"drift,omitempty"`
}

func (r result) String() string {
	kind := fmt.Sprintf("real; coordinator %.2f s", r.Coordinator)
	if !r.Real {
		kind = fmt.Sprintf("lockstep; CPU/counted %.2f", r.Drift)
	}
	return fmt.Sprintf("%s: islands %d, seed %d: %d colors, %.2f s (%s)", r.setting, r.Islands, r.Seed, r.Colors, r.Seconds, kind)
}

func (r result) timeToTarget() float64 {
	if r.Colors == 0 || r.Colors > r.Target || r.Seconds > r.Limit {
		return measure.Miss
	}
	return r.Seconds
}

type results struct {
	path string // "" if they are not kept
	runs []result
}

func openResults(path string) (*results, error) {
	all := &results{path: path}
	if path == "" {
		return all, nil
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return all, atomicfile.Check(path)
	}
	for line := range bytes.Lines(data) {
		var r result
		if err := json.Unmarshal(line, &r); err != nil || r.Islands < 1 {
			return nil, fmt.Errorf("%s: line %d is not a run", path, len(all.runs)+1)
		}
		all.runs = append(all.runs, r)
	}
	return all, err
}

func (all *results) has(k key) bool {
	return slices.ContainsFunc(all.runs, func(r result) bool { return r.key == k })
}

func (all *results) ratesOf(s setting) lockstep.Rates {
	if i := slices.IndexFunc(all.runs, func(r result) bool { return r.setting == s && !r.Real }); i >= 0 {
		return all.runs[i].Rates
	}
	return nil
}

// add writes the whole file anew, so that it never has half a line.
func (all *results) add(r result) error {
	all.runs = append(all.runs, r)
	if all.path == "" {
		return nil
	}
	return atomicfile.Write(all.path, func(w io.Writer) (err error) {
		for _, r := range all.runs {
			err = cmp.Or(err, json.NewEncoder(w).Encode(r))
		}
		return err
	})
}

// curve has the times to the target for each number of islands.
type curve map[int][]float64

func (c curve) counts() []int { return slices.Sorted(maps.Keys(c)) }

// comparison is all runs of one setting.
type comparison struct {
	setting
	simulated, real curve
}

func (all *results) cases() (cases []comparison) {
	for _, r := range all.runs {
		i := slices.IndexFunc(cases, func(c comparison) bool { return c.setting == r.setting })
		if i < 0 {
			i, cases = len(cases), append(cases, comparison{r.setting, curve{}, curve{}})
		}
		c := cases[i].simulated
		if r.Real {
			c = cases[i].real
		}
		c[r.Islands] = append(c[r.Islands], r.timeToTarget())
	}
	return cases
}

func printTable(w io.Writer, cases []comparison) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "CASE\tKIND\tISLANDS\tMEDIAN\tSPEEDUP\tSECONDS")
	for _, c := range cases {
		c.simulated.print(table, c.String()+"\tlockstep")
		c.real.print(table, c.String()+"\treal")
	}
	_ = table.Flush()
}

func (c curve) print(w io.Writer, label string) {
	counts := c.counts()
	for _, islands := range counts {
		first, median := measure.Quantile(c[counts[0]], 0.5), measure.Quantile(c[islands], 0.5)
		speedup := "-"
		if max(first, median) != measure.Miss {
			speedup = fmt.Sprintf("%.1f", first/median)
		}
		row := fmt.Sprintf("%d\t%.2f\t%s\t%.2f", islands, median, speedup, c[islands])
		fmt.Fprintf(w, "%s\t%s\n", label, strings.ReplaceAll(row, "+Inf", "miss"))
	}
}
