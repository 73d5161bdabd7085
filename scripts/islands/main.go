// Islands simulates runs with several numbers of islands in lockstep, and prints the time to a target.
//
//	go run ./scripts/islands -stop-at 28 -counts 1,8 -seeds 5 graph.col
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/measure/lockstep"
	"github.com/atoll-solver/atoll/internal/run"
)

func main() {
	if err := measure(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func measure() error {
	spec := run.Spec{Params: map[string]string{}}
	flag.IntVar(&spec.StopAt, "stop-at", 0, "the target")
	flag.DurationVar(&spec.Time, "time", time.Minute, "the simulated limit of a run")
	flag.StringVar(&spec.Algorithm, "algorithm", "auto", "the algorithm")
	flag.Func("set", "a parameter, as NAME=VALUE", func(s string) error {
		name, value, _ := strings.Cut(s, "=")
		spec.Params[name] = value
		return nil
	})
	counts, seeds := flag.String("counts", "1,8", "the numbers of islands"), flag.Int("seeds", 5, "runs of each")
	pilot := flag.Duration("calibrate", 2*time.Second, "the CPU time for measuring rates; 0 for nominal ones")
	flag.Parse()
	spec.Graph = flag.Arg(0)
	prepared, err := launch.Load(spec, time.Now(), hclog.NewNullLogger())
	if err != nil {
		return err
	}
	config := lockstep.Config{Plan: prepared.Plan, Layout: run.Layout{Workers: 1}}
	config.ISA, _ = kernel.Select("")
	if config.Rates, err = lockstep.Calibrate(context.Background(), config, *pilot); err != nil {
		return err
	}
	fmt.Println("ns:", config.Rates)
	for count := range strings.SplitSeq(*counts, ",") {
		if config.Layout.Islands, err = strconv.Atoi(count); err != nil {
			return err
		}
		var times []time.Duration
		for seed := range *seeds {
			config.Plan.Seed = uint64(seed + 1)
			o, err := lockstep.Run(context.Background(), config)
			if err != nil {
				return err
			}
			fmt.Printf("islands %s seed %d: %d colors at %.2f s (%s); CPU/counted %.2f\n", count, seed+1, o.Best.Colors, o.TimeToBest.Seconds(), o.StopReason, o.Usage.CPU().Seconds()/o.Counted.Seconds())
			times = append(times, o.Elapsed)
		}
		slices.Sort(times)
		fmt.Printf("islands %s: median %.2f s\n", count, times[len(times)/2].Seconds())
	}
	return nil
}
