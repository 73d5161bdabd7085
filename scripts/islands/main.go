// Islands measures what more islands buy: the seconds to a target, simulated in lockstep and with
// real processes, all with one worker an island.
//
//	go run ./scripts/islands -stop-at 83 -counts 1,2,4,8,16,32,64 -real 1,2,4,8 -results runs.jsonl DSJC1000.5.col
//	go run ./scripts/islands -results runs.jsonl -plot docs/islands.png
//
// A real run's figure is the CPU time of its busiest process, so its islands may share cores. That
// needs Linux, and a binary that was built from the same source as this script.
//
// With -results, each run is kept as it ends, and the same command makes only those that are missing.
// The file does not know the build, so start another after a change to the search. The table and the
// plot show all that it holds.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/measure/lockstep"
	"github.com/atoll-solver/atoll/internal/run"
)

var (
	atoll      = flag.String("atoll", "bin/atoll", "the binary, for real runs")
	stopAt     = flag.Int("stop-at", 0, "the target")
	algorithm  = flag.String("algorithm", run.DefaultAlgorithm, "the algorithm")
	horizon    = flag.Duration("time", 0, "the time limit that the search is told of and plans by, on a core of its own; 0 for none")
	limit      = flag.Duration("limit", 10*time.Minute, "the time of an island after which a run is a miss")
	seeds      = flag.Int("seeds", 5, "runs of each count, with seeds from 1")
	pilot      = flag.Duration("calibrate", 2*time.Minute, "the most CPU time for measuring the rates of the lockstep; 0 for nominal ones")
	resultFile = flag.String("results", "", "keep the runs in this file")
	plotFile   = flag.String("plot", "", "draw the runs in this .png or .svg")

	simulatedCounts, realCounts []int
	params                      []string
)

func main() {
	lists := pflag.NewFlagSet("", pflag.ExitOnError) // package flag has no lists
	lists.IntSliceVar(&simulatedCounts, "counts", nil, "the `numbers` of islands to simulate")
	lists.IntSliceVar(&realCounts, "real", nil, "the `numbers` of real islands to run")
	lists.StringSliceVar(&params, "set", nil, "a parameter, as `NAME=VALUE`")
	lists.VisitAll(func(f *pflag.Flag) { flag.Var(f.Value, f.Name, f.Usage) })
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := campaign(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "islands:", err)
		os.Exit(1)
	}
}

func campaign(ctx context.Context) error {
	all, err := openResults(*resultFile)
	if err != nil {
		return err
	}
	for _, path := range flag.Args() {
		if err := measureGraph(ctx, path, all); err != nil {
			return err
		}
	}
	cases := all.cases()
	if len(cases) == 0 {
		return errors.New("there are no runs: give -stop-at, -counts or -real, and a graph")
	}
	printTable(os.Stdout, cases)
	if *plotFile == "" {
		return nil
	}
	return writePlot(*plotFile, cases)
}

// measureGraph goes seed by seed, so that a campaign that is cut short has some of every count.
func measureGraph(ctx context.Context, path string, all *results) error {
	if *stopAt < 1 {
		return errors.New("-stop-at must name the target")
	}
	name := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(filepath.Base(path), ".gz"), ".b"), ".col")
	s := setting{Graph: name, Target: *stopAt, Algorithm: *algorithm, Params: strings.Join(params, ","), Time: horizon.Seconds(), Limit: limit.Seconds()}
	simulator := &simulator{path: path, rates: all.ratesOf(s)}
	for seed := 1; seed <= *seeds; seed++ {
		for _, kind := range []struct {
			real    bool
			counts  []int
			measure func(context.Context, result) (result, error)
		}{
			{false, simulatedCounts, simulator.run},
			{true, realCounts, func(ctx context.Context, r result) (result, error) { return runReal(ctx, path, r) }},
		} {
			for _, islands := range kind.counts {
				r := result{key: key{s, kind.real, islands, seed}}
				if islands < 1 || islands > run.MaxIslands {
					return fmt.Errorf("a count must be from 1 to %d", run.MaxIslands)
				}
				if all.has(r.key) {
					continue
				}
				r, err := kind.measure(ctx, r)
				if err := errors.Join(ctx.Err(), err); err != nil {
					return err
				}
				fmt.Fprintln(os.Stderr, r)
				if err := all.add(r); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// simulator reads its graph and measures its rates when the first run needs them.
type simulator struct {
	path   string
	rates  lockstep.Rates
	config *lockstep.Config
}

func (s *simulator) prepare(ctx context.Context) error {
	spec := run.Spec{Graph: s.path, Algorithm: *algorithm, Params: map[string]string{}, Limits: run.Limits{StopAt: *stopAt}}
	for _, param := range params {
		name, value, _ := strings.Cut(param, "=")
		spec.Params[name] = value
	}
	prepared, err := launch.Load(spec, time.Now(), hclog.NewNullLogger())
	if err != nil {
		return err
	}
	s.config = &lockstep.Config{Plan: prepared.Plan, Layout: run.Layout{Workers: 1}, Rates: s.rates}
	s.config.Plan.Time = *horizon
	s.config.ISA, err = kernel.Select(os.Getenv(launch.KernelVariable))
	if err == nil && s.rates == nil && *pilot > 0 {
		s.config.Rates, err = lockstep.Calibrate(ctx, *s.config, min(*pilot, 2**limit))
	}
	return err
}

func (s *simulator) run(ctx context.Context, r result) (result, error) {
	if s.config == nil {
		if err := s.prepare(ctx); err != nil {
			return r, err
		}
	}
	config := *s.config
	config.Plan.Seed, config.Layout.Islands, config.Budget = uint64(r.Seed), r.Islands, time.Duration(r.Islands)**limit
	o, err := lockstep.Run(ctx, config)
	r.Colors, r.Seconds, r.Iterations = o.Best.Colors, o.TimeToBest.Seconds(), o.Iterations
	r.Rates, r.Drift = config.Rates, o.Usage.CPU().Seconds()/o.Counted.Seconds()
	return r, err
}
