package lockstep

import (
	"context"
	"strings"
	"time"
)

// Rates are the nanoseconds that one worker takes for a unit of each kind of work: the first coloring,
// the start of an attempt, or a step of an algorithm in one of its phases.
type Rates map[string]float64

// phaseMark stands between a kind of step and its phase. The kind without it is the mean of all phases.
const phaseMark = ", "

// otherPhase is that of the steps for which a search names none.
const otherPhase = "other"

// of falls back on the mean of all phases for one that was not measured, and then on the nominal time.
func (r Rates) of(kind string, nominal time.Duration) float64 {
	general, _, _ := strings.Cut(kind, phaseMark)
	for _, k := range []string{kind, general} {
		if r[k] > 0 {
			return r[k]
		}
	}
	return float64(nominal)
}

// Use is some units of work, and the CPU time that they took.
type Use struct {
	Units int64
	CPU   time.Duration
}

// Usage is the Use of each kind of work.
type Usage map[string]Use

func (u Usage) note(kind string, use Use) {
	u[kind] = Use{u[kind].Units + use.Units, u[kind].CPU + use.CPU}
}

// Add includes another's work.
func (u Usage) Add(other Usage) {
	for kind, use := range other {
		u.note(kind, use)
	}
}

// CPU is the time of all the work.
func (u Usage) CPU() (total time.Duration) {
	for _, use := range u {
		total += use.CPU
	}
	return total
}

// Rates are those at which the work was done.
func (u Usage) Rates() Rates {
	all := Usage{}
	for kind, use := range u {
		all.note(kind, use)
		if general, _, phased := strings.Cut(kind, phaseMark); phased {
			all.note(general, use)
		}
	}
	rates := Rates{}
	for kind, use := range all {
		rates[kind] = float64(use.CPU) / float64(use.Units)
	}
	return rates
}

// Calibrate measures the rates of a plan on this machine, in about the given CPU time. It simulates
// the plan itself, since a step's cost depends on the graph, on k and on the search that has the
// turn. Each pilot run is twice as long as the last and goes by the rates so far, because those
// decide in turn how long slices and probes are. Two islands make it include their messages.
func Calibrate(ctx context.Context, config Config, cpu time.Duration) (Rates, error) {
	const pilots = 5
	usage := Usage{}
	config.Layout.Islands, config.Rates, config.Budget = 2, nil, cpu>>pilots
	for usage.CPU() < cpu*3/4 && ctx.Err() == nil {
		config.Budget = max(min(2*config.Budget, cpu-usage.CPU()), 1)
		outcome, err := Run(ctx, config)
		if err != nil {
			return nil, err
		}
		usage.Add(outcome.Usage)
		config.Rates = usage.Rates()
		config.Plan.Seed++
		if outcome.Iterations == 0 && outcome.StopReason != OverBudget {
			break // the first coloring is all that the plan needs
		}
	}
	return config.Rates, nil
}
