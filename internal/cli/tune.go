package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/measure/tune"
	"github.com/atoll-solver/atoll/internal/run"
)

type tuneFlags struct {
	trial   time.Duration
	rounds  int
	asJSON  bool
	layouts []string
	seed    uint64
	solver  *specFlags
	counts  []int
	remote  launch.Remote
}

const (
	maxRounds     = 1000
	maxCandidates = 16
)

// forSolve are the flags that tune hands to its runs on this machine.
var forSolve = slices.Concat([]string{"stop-at", "colors", "algorithm", "set"}, policyFlags)

func (a *app) tuneCommand() *cobra.Command {
	f := tuneFlags{trial: 3 * time.Second, solver: newSpecFlags(0)}
	cmd := &cobra.Command{
		Use: "tune [GRAPH]", Short: "Find the best islands × workers, or the best number of islands", Args: cobra.MaximumNArgs(1),
		Example: "  atoll tune graph.col\n  atoll tune graph.col --layouts 4x2,8x1 --time 30s --stop-at 83\n  atoll tune --join head:7420 --certs certs/",
		RunE: func(cmd *cobra.Command, args []string) error {
			onCluster := len(f.remote.Join)+len(f.remote.Etcd)+len(f.remote.Run) > 0
			if err := f.check(cmd, onCluster, len(args) > 0); err != nil {
				return misuse(err)
			}
			if onCluster {
				return a.tuneCluster(&f, args)
			}
			return a.tuneMachine(&f, args[0])
		},
	}
	flags := cmd.Flags()
	flags.VarP((*duration)(&f.trial), "time", "t", "the length of one trial")
	flags.IntVar(&f.rounds, "rounds", 10, "trials of each candidate")
	flags.BoolVar(&f.asJSON, "json", false, "print one JSON object")
	flags.StringSliceVar(&f.layouts, "layouts", nil, "try these `LAYOUTS`, such as 4x2,8x1; the first stays unless it is clearly beaten")
	flags.Uint64Var(&f.seed, "first-seed", 1, "the rounds' seeds count up from this one")
	f.solver.add(cmd, forSolve...)
	flags.IntSliceVar(&f.counts, "counts", nil, "on a cluster, try these `NUMBERS` of islands besides all of them")
	a.addRemote(cmd, &f.remote)
	cmd.Long = `Try layouts of islands × workers on this machine: fewer colors win, and then the time to them.

With --join, --etcd or --run, try numbers of islands on a running cluster instead: more
iterations a second win. Islands are suspended for that, and resumed at the end, also after Ctrl-C.

The candidates take turns, and a permutation test says which differences are only noise.`
	return cmd
}

func (f *tuneFlags) check(cmd *cobra.Command, onCluster, hasGraph bool) error {
	given := cmd.Flags().Changed
	switch {
	case !onCluster && !hasGraph:
		return errors.New("tune needs a GRAPH, or a running cluster by --join, --etcd or --run")
	case f.rounds < 1 || f.rounds > maxRounds:
		return fmt.Errorf("--rounds must be from 1 to %d", maxRounds)
	case f.trial < 10*time.Millisecond:
		return errors.New("--time must be at least 10ms")
	case len(f.layouts) > maxCandidates || len(f.counts) > maxCandidates:
		return fmt.Errorf("tune compares at most %d candidates", maxCandidates)
	case !onCluster && given("counts"):
		return errors.New("--counts is for a running cluster; on this machine, use --layouts")
	}
	for _, name := range append([]string{"layouts", "first-seed"}, forSolve...) {
		if onCluster && given(name) {
			return fmt.Errorf("--%s is for trials on this machine, and cannot change a running cluster", name)
		}
	}
	return f.solver.complete()
}

// race returns the rules for the trials, with the progress shown as a bar or in the log.
func (a *app) race(f *tuneFlags) tune.Race {
	return tune.Race{
		Rounds: f.rounds, Trial: f.trial,
		Before: func(done, total int, c tune.Candidate) {
			a.showProgress(done, total, fmt.Sprintf("trying %s; about %s left", c.Name, clock(float64(total-done)*f.trial.Seconds())))
		},
		After: func(done, total int, c tune.Candidate, t tune.Trial) {
			if !a.showsTable() {
				a.log.Info("trial done", "trial", fmt.Sprintf("%d/%d", done+1, total), "candidate", c.Name, "iterations_per_second", short(t.Rate))
			}
		},
	}
}

func (a *app) tuneMachine(f *tuneFlags, graphPath string) error {
	layouts, err := tune.ChooseLayouts(f.layouts)
	if err != nil {
		return misuse(err)
	}
	if _, err := selectKernel(); err != nil {
		return err
	}
	if _, err := measure.ReadRepeatable(graphPath); err != nil {
		return err
	}
	spec := f.solver.spec
	spec.Graph, spec.Seed = graphPath, f.seed
	ctx := untilSignal()
	report, err := a.race(f).OnMachine(ctx, spec, layouts)
	a.hideProgress()
	if err != nil {
		return err
	}
	return f.print(report, strings.Join(report.Flags, " "))
}

func (a *app) tuneCluster(f *tuneFlags, graphs []string) error {
	ctx := untilSignal()
	cluster, s, err := tune.FindCluster(ctx, &f.remote)
	if err != nil {
		return err
	}
	for _, path := range graphs {
		in, err := a.readGraph(path, run.Reading{})
		if err != nil {
			return err
		}
		if int64(in.Graph.N()) != s.GetVertices() || int64(in.Graph.M()) != s.GetEdges() {
			return run.Misusef("the run %s works on %s, not on %s; on a cluster, tune needs no GRAPH", s.GetRun(), s.GetGraph(), path)
		}
	}
	report, err := a.race(f).OnCluster(ctx, cluster, f.counts, a.log)
	a.hideProgress()
	unrestored := cluster.Restore()
	if err == nil {
		advice := fmt.Sprintf("%s, as now", count(report.Islands, "island"))
		if len(report.Suspend) > 0 {
			advice = fmt.Sprintf("%s; 'atoll suspend' or 'atoll stop' each of: %s", count(report.Islands, "island"), strings.Join(report.Suspend, " "))
		}
		err = f.print(report, advice)
	}
	return errors.Join(err, unrestored)
}

func (f *tuneFlags) print(r tune.Report, advice string) error {
	if f.asJSON {
		return printJSON(r)
	}
	return printf("%s\n%s of %s. WINS are rounds won against the leader.\n%s\n\nuse: %s\n",
		r.Evidence(short), count(r.Rounds, "round"), f.trial, r.Reason(), advice)
}
