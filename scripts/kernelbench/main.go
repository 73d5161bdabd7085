// Kernelbench compares the speed of the tabu kernels with that of the reference
// HEAD (github.com/graphcoloring/HEAD), whose binary you build and name:
//
//	go run ./scripts/kernelbench -reference PATH GRAPH:K ...
//
// Each side makes the same number of steps from a random coloring, on one thread.
// Loading the graph is left out, and filling the tables is not.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

var (
	reference = flag.String("reference", "", "the reference HEAD's binary; without it, only Atoll is measured")
	steps     = flag.Int64("steps", 1e6, "steps in a run")
	runs      = flag.Int("runs", 3, "runs of each side, with seeds from 1; the median counts")
	kernels   = flag.String("kernels", "avx512,avx2,neon,go", "the kernels to measure, where this machine has them")
)

func main() {
	flag.Parse()
	if flag.NArg() == 0 || *runs < 1 {
		fmt.Fprintln(os.Stderr, "usage: kernelbench [-reference PATH] [-steps N] [-runs N] [-kernels LIST] GRAPH:K ...")
		os.Exit(2)
	}
	fmt.Println("graph\tk\tside\tM steps/s\ttimes the reference\tfewest conflicts")
	for _, arg := range flag.Args() {
		if err := compare(arg); err != nil {
			fmt.Fprintf(os.Stderr, "kernelbench: %s: %v\n", arg, err)
			os.Exit(1)
		}
	}
}

// side makes one run.
type side struct {
	name string
	run  func(seed int) (seconds float64, conflicts int, err error)
}

func compare(arg string) error {
	colon := strings.LastIndexByte(arg, ':')
	k, err := strconv.Atoi(arg[colon+1:])
	if err != nil || colon < 0 || k < 1 {
		return errors.New("expected GRAPH:K")
	}
	in, err := format.ReadGraphFile(arg[:colon])
	if err != nil {
		return err
	}
	var sides []side
	if *reference != "" {
		dir, err := os.MkdirTemp("", "kernelbench")
		if err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(dir) }()
		// The reference reads plain text only.
		plain := func(w io.Writer) error { return format.WriteDIMACS(w, in.Graph, "for the reference") }
		if err := atomicfile.Write(filepath.Join(dir, "graph.col"), plain); err != nil {
			return err
		}
		sides = append(sides, side{"reference", func(seed int) (float64, int, error) { return runReference(dir, k, seed) }})
	}
	for name := range strings.SplitSeq(*kernels, ",") {
		if isa, err := kernel.Select(name); err == nil {
			sides = append(sides, side{isa.NameFor(in.Graph), func(seed int) (float64, int, error) { return runKernel(in.Graph, isa, k, seed) }})
		}
	}
	return measure(fmt.Sprintf("%s\t%d", filepath.Base(in.Name), k), sides)
}

// measure lets the sides take turns, so that a slow minute hits all alike.
func measure(label string, sides []side) error {
	seconds, conflicts := make([][]float64, len(sides)), make([][]int, len(sides))
	for seed := 1; seed <= *runs; seed++ {
		for i, s := range sides {
			took, left, err := s.run(seed)
			if err == nil && left == 0 {
				err = errors.New("the graph was colored before the last step; choose a lower k")
			}
			if err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
			seconds[i], conflicts[i] = append(seconds[i], took), append(conflicts[i], left)
		}
	}
	median := func(i int) float64 { return slices.Sorted(slices.Values(seconds[i]))[*runs/2] }
	for i, s := range sides {
		ratio := "-"
		if *reference != "" {
			ratio = fmt.Sprintf("%.1f", median(0)/median(i))
		}
		fmt.Printf("%s\t%s\t%.4g\t%s\t%v\n", label, s.name, float64(*steps)/median(i)/1e6, ratio, conflicts[i])
	}
	return nil
}

func runKernel(g *graph.Graph, isa kernel.ISA, k, seed int) (float64, int, error) {
	r := random.Source(seed)
	g.Matrix()
	began := time.Now()
	var walk kernel.Walk
	walk.Reset(search.Founder(g, nil, 0, k, &r), k, kernel.Tenure{Spread: 10, Factor: 0.6}, r)
	kernel.NewTabu(g, isa).Run(&walk, *steps)
	return time.Since(began).Seconds(), walk.Fewest(), nil
}

var referenceResult = regexp.MustCompile(`(?s)conflicted edges: (\d+).*humain time : ([0-9.]+)min`)

// runReference takes the time that the reference itself reports for its search.
func runReference(dir string, k, seed int) (float64, int, error) {
	binary, err := filepath.Abs(*reference)
	if err != nil {
		return 0, 0, err
	}
	cmd := exec.Command(binary, "-t", "-i", strconv.FormatInt(*steps, 10), "-d", strconv.Itoa(seed), "graph.col", strconv.Itoa(k))
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "OMP_NUM_THREADS=1")
	out, err := cmd.Output()
	if err != nil {
		return 0, 0, err
	}
	found := referenceResult.FindSubmatch(out)
	if found == nil {
		return 0, 0, errors.New("its output has no result")
	}
	conflicts, _ := strconv.Atoi(string(found[1]))
	minutes, err := strconv.ParseFloat(string(found[2]), 64)
	return 60 * minutes, conflicts, err
}
