package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/measure/tune"
)

type tuneFlags struct {
	trial   time.Duration
	rounds  int
	asJSON  bool
	layouts []string
	seed    uint64
	solver  *solveSettings
	counts  []int
	remote  remote
}

const (
	maxRounds     = 1000
	maxCandidates = 16
)

// forSolve are the flags that tune hands to its runs on this machine.
var forSolve = slices.Concat([]string{"stop-at", "colors", "algorithm"}, passedOn)

func (a *app) tuneCommand() *cobra.Command {
	f := tuneFlags{trial: 3 * time.Second, solver: newSolveSettings()}
	cmd := &cobra.Command{
		Use: "tune [GRAPH]", Short: "Find the best islands × workers, or the best number of islands", Args: cobra.MaximumNArgs(1),
		Example: "  atoll tune graph.col\n  atoll tune graph.col --layouts 4x2,8x1 --time 30s --stop-at 83\n  atoll tune --join head:7420 --certs certs/",
		RunE: func(cmd *cobra.Command, args []string) error {
			onCluster := len(f.remote.join)+len(f.remote.etcd)+len(f.remote.run) > 0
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
	f.solver.lend(flags, forSolve...)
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
	return f.solver.check()
}

// race tries every candidate in each round. After Ctrl-C it judges the rounds that are whole.
func (a *app) race(ctx context.Context, f *tuneFlags, candidates []tune.Candidate,
	try func(ctx context.Context, candidate, round int) (tune.Trial, error),
) (tune.Report, error) {
	defer a.hideProgress()
	var trials [][]tune.Trial
	total := f.rounds * len(candidates)
rounds:
	for round := range f.rounds {
		results := make([]tune.Trial, len(candidates))
		for turn, i := range tune.Order(round, len(candidates)) {
			done := round*len(candidates) + turn
			a.showProgress(done, total, fmt.Sprintf("trying %s; about %s left", candidates[i].Name, clock(float64(total-done)*f.trial.Seconds())))
			t, err := try(ctx, i, round)
			if ctx.Err() != nil || errors.Is(err, errCutShort) {
				break rounds
			}
			if err != nil {
				return tune.Report{}, err
			}
			if results[i] = t; !a.showsTable() {
				a.log.Info("trial done", "trial", fmt.Sprintf("%d/%d", done+1, total), "candidate", candidates[i].Name, "iterations_per_second", short(t.Rate))
			}
		}
		trials = append(trials, results)
	}
	if len(trials) == 0 {
		return tune.Report{}, errors.New("interrupted before one round was whole, so there is no evidence")
	}
	report := tune.Conclude(candidates, trials)
	report.Complete = len(trials) == f.rounds
	return report, nil
}

func (f *tuneFlags) print(r tune.Report, advice string) error {
	if f.asJSON {
		return printJSON(r)
	}
	return printf("%s\n%s of %s. WINS are rounds won against the leader.\n%s\n\nuse: %s\n",
		r.Evidence(short), count(r.Rounds, "round"), f.trial, r.Reason(), advice)
}
