package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
	"github.com/atoll-solver/atoll/internal/search/registry"
)

// planFlags are the flags that solve and coordinator share.
type planFlags struct {
	run.Plan
	Out               string
	Files             *answers.Files
	State             run.Checkpoints
	input             inputFlags
	question          questionFlags
	output            format.Output
	algorithm, policy string
	settings          []string
	state             string
	asJSON            bool
	watch             watchFlags
	report            reportFlags
	rescuer           rescuer
}

var (
	policies   = []string{string(policy.Adaptive), string(policy.Ladder)}
	topologies = []string{run.Ring, run.Random, run.NoMigration}
)

func (p *planFlags) add(cmd *cobra.Command, limit time.Duration) {
	p.Time, p.CheckpointInterval, p.Migration = limit, 30*time.Second, run.DefaultMigration
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.VarP((*duration)(&p.Time), "time", "t", "wall-clock limit, loading included, such as 90s or 2h; 0 is none")
	flags.IntVar(&p.StopAt, "stop-at", 0, "stop at `K` colors or fewer")
	flags.IntVar(&p.Colors, "colors", 0, "work on `K` colors alone, until they are reached or shown impossible")
	flags.Int64Var(&p.Iterations, "iterations", 0, "limit on work, summed over workers; one island with one worker then repeats exactly")
	flags.StringVarP(&p.Out, "out", "o", "", "keep the best coloring in `FILE` (text, .csv, .tsv, .json, .dot or .graphml)")
	flags.StringVar(&p.output.Form, "out-format", "", "the form of --out, whatever its ending: "+strings.Join(format.ColoringForms, ", "))
	flags.BoolVar(&p.output.ByColor, "by-color", false, "write --out as a row for each color, with its vertices")
	p.report.add(flags)
	flags.StringVar(&p.state, "state", "", "keep checkpoints in `DIR`, and resume from them")
	flags.Var((*duration)(&p.CheckpointInterval), "checkpoint-interval", "time between two checkpoints of the populations")
	flags.BoolVar(&p.asJSON, "json", false, "print the result as one JSON object")
	flags.StringVarP(&p.algorithm, "algorithm", "a", "auto", "one of "+strings.Join(registry.Names(), ", "))
	flags.StringSliceVar(&p.settings, "set", nil, "set a parameter, as `NAME=VALUE`; see 'atoll algorithms NAME'")
	flags.Uint64Var(&p.Seed, "seed", 0, "seed of the search (default random)")
	flags.StringVar(&p.policy, "policy", policies[0], "how values of k are dealt: adaptive or ladder")
	flags.StringVar(&p.Migration.Topology, "migration", p.Migration.Topology, "where migrants go: ring, random or none")
	flags.Var((*duration)(&p.Migration.Interval), "migration-interval", "time between two migrations from an island")
	flags.IntVar(&p.Migration.Migrants, "migrants", p.Migration.Migrants, "individuals in a migration")
	p.question.add(flags)
	p.input.add(flags)
	p.watch.add(flags)
	for name, words := range map[string][]string{"algorithm": registry.Names(), "policy": policies, "migration": topologies} {
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
	}
}

// randomSeed is short enough to type, and exact in JSON.
func randomSeed() uint64 { return uint64(rand.Uint32()) }

// check completes the plan, but for the graph. It writes nothing.
func (p *planFlags) check(cmd *cobra.Command, graphPath string) (err error) {
	given := cmd.Flags().Changed
	if !given("seed") {
		p.Seed = randomSeed()
	}
	for name, value := range map[string]int64{"stop-at": int64(p.StopAt), "colors": int64(p.Colors), "iterations": p.Iterations} {
		if given(name) && value < 1 {
			return fmt.Errorf("--%s must be at least 1", name)
		}
	}
	p.Policy = policy.Kind(p.policy)
	switch {
	case p.Colors > 0 && p.StopAt > 0:
		return errors.New("--colors stops at its own target, so it does not go with --stop-at")
	case !slices.Contains(policies, p.policy):
		return fmt.Errorf("unknown policy %q: choose adaptive or ladder", p.policy)
	case !slices.Contains(topologies, p.Migration.Topology):
		return fmt.Errorf("unknown migration %q: choose ring, random or none", p.Migration.Topology)
	case p.Migration.Migrants < 1 || p.Migration.Migrants > wire.MaxMigrants:
		return fmt.Errorf("--migrants must be from 1 to %d; --migration none turns migration off", wire.MaxMigrants)
	case min(p.Migration.Interval, p.CheckpointInterval) < 10*time.Millisecond:
		return errors.New("--migration-interval and --checkpoint-interval must be at least 10ms")
	}
	if err := errors.Join(etcd.CheckName(p.Name), p.chooseAlgorithm(), p.question.check(p.Out, graphPath)); err != nil {
		return err
	}
	return cmp.Or(p.checkOut(graphPath), p.checkReport(cmd, graphPath))
}

func (p *planFlags) chooseAlgorithm() (err error) {
	if p.Algorithm, err = registry.Lookup(p.algorithm); err != nil {
		return err
	}
	settings := map[string]string{}
	for _, setting := range p.settings {
		name, value, ok := strings.Cut(setting, "=")
		if !ok {
			return fmt.Errorf("--set takes NAME=VALUE, not %q", setting)
		}
		settings[strings.TrimSpace(name)] = value
	}
	if p.Params, err = p.Algorithm.Params.Resolve(settings); err != nil {
		return fmt.Errorf("--set for %s: %w", p.algorithm, err)
	}
	return nil
}

func (p *planFlags) checkOut(graphPath string) error {
	switch {
	case p.Out == "" && (p.output.ByColor || p.output.Form != ""):
		return errors.New("--by-color and --out-format need --out FILE, or --out - for standard output")
	case p.Out == "":
		return nil
	case p.output.Check(p.Out) != nil:
		return p.output.Check(p.Out)
	case isBzip2(p.Out):
		return fmt.Errorf("cannot write --out: %w", errBzip2)
	case takesStdout(p.Out) && p.asJSON:
		return fmt.Errorf("--out %s and --json both need standard output; write the coloring to a file", p.Out)
	case p.Out == "-":
		return nil
	}
	if isSameFile(graphPath, p.Out) {
		return fmt.Errorf("--out %s is the graph itself", p.Out)
	}
	return p.checkWritable("--out", p.Out)
}

func (p *planFlags) checkWritable(flag, path string) error {
	// The file may be meant for the state's directory, which is made later.
	if p.state != "" && filepath.Dir(path) == filepath.Clean(p.state) {
		if name := filepath.Base(path); name == "lock" || name == "checkpoint" || name == "checkpoint.previous" {
			return fmt.Errorf("%s %s is one of the state's own files", flag, path)
		}
		if _, err := os.Stat(p.state); errors.Is(err, os.ErrNotExist) {
			return nil
		}
	}
	if err := checkOutput(path); err != nil {
		return fmt.Errorf("cannot write %s: %w", flag, err)
	}
	return nil
}

// duration is a flag that also takes plain seconds, and days.
type duration time.Duration

func (d *duration) Type() string   { return "duration" }
func (d *duration) String() string { return time.Duration(*d).String() }

func (d *duration) Set(text string) error {
	number, unit := text, time.Second
	if days, ok := strings.CutSuffix(text, "d"); ok {
		number, unit = days, 24*time.Hour
	}
	value, err := time.ParseDuration(text)
	if x, notNumber := strconv.ParseFloat(number, 64); notNumber == nil && math.Abs(x*float64(unit)) < math.MaxInt64 {
		value, err = time.Duration(x*float64(unit)), nil
	}
	if err != nil || value < 0 {
		return errors.New("expected a time such as 90s, 5m, 1h30m or 3d")
	}
	*d = duration(value)
	return nil
}
