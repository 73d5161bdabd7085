package lockstep

import (
	"context"
	"time"
)

// The constants were chosen by hand.
const (
	firstPilot  = 50 * time.Millisecond
	pilotGrowth = 4
	// longestPilot bounds the calibration of a run of hours.
	longestPilot = 4 * time.Minute
	// steady is enough CPU time for rates that a single hiccup does not spoil.
	steady = 500 * time.Millisecond
)

// Calibrate measures a plan's rates on this machine, in about the given CPU time at most. It
// simulates the plan itself, since a step's cost depends on the graph, on k and on the searches that
// auto gives its turns to. Two islands make it include the cost of their messages.
//
// The rates decide in turn how long slices and probes are. So each pilot run goes by the rates so far,
// and is longer than the last, until one has run from start to end.
func Calibrate(ctx context.Context, config Config, most time.Duration) (Rates, error) {
	usage := Usage{}
	config.Layout.Islands, config.Rates = 2, nil
	for length := firstPilot; ; length = min(pilotGrowth*length, longestPilot) {
		left := most - usage.CPU()
		config.Budget = max(min(length, left), 1)
		outcome, err := Run(ctx, config)
		if err != nil {
			return nil, err
		}
		usage.Add(outcome.Usage)
		config.Rates = usage.Rates()
		config.Plan.Seed++
		whole := outcome.StopReason != OverBudget
		if whole && (usage.CPU() >= steady || outcome.Iterations == 0) || length >= min(left, longestPilot) || ctx.Err() != nil {
			return config.Rates, ctx.Err()
		}
	}
}
