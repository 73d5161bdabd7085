package tune

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/measure/lockstep"
	"github.com/atoll-solver/atoll/internal/run"
)

// Question is what a forecast is asked. The plan's target, if it has one, makes it a question of
// time, and otherwise it is one of colors. The rounds' seeds count up from the plan's.
type Question struct {
	Plan    run.Plan
	Layouts []Layout
	ISA     kernel.ISA
	// Budget is the processor time that all trials together may count.
	Budget time.Duration
	// RatesFile, unless "", keeps the measured rates for later forecasts.
	RatesFile string
}

func (q Question) target() int { return max(q.Plan.StopAt, q.Plan.Colors) }

// roundCost is the processor time, in seconds, of a round in which every trial lasts to its limit.
func (q Question) roundCost() (seconds float64) {
	for _, l := range q.Layouts {
		seconds += float64(l.cores()) * q.Plan.Time.Seconds()
	}
	return seconds
}

// Forecast races layouts of any size, each trial a simulation.
func (r Race) Forecast(ctx context.Context, q Question, log hclog.Logger) (report Report, err error) {
	q.Layouts = slices.SortedStableFunc(slices.Values(q.Layouts), func(a, b Layout) int { return cmp.Compare(a.cores(), b.cores()) })
	f := &Forecast{Target: q.target(), Seconds: q.Plan.Time.Seconds(), Budget: q.Budget.Seconds(), RoundCost: q.roundCost()}
	if f.affords(1) {
		if f.Rates, err = q.rates(ctx, log); err != nil {
			return Report{}, err
		}
	}
	candidates := candidatesOf(q.Layouts)
	report, err = r.run(ctx, candidates, func(i, round int) (Trial, error) { return f.try(ctx, q, q.Layouts[i], round) })
	if errors.Is(err, errNoRound) && f.OutOfBudget {
		report, err = Report{Candidates: candidates, Noise: true}, nil
	}
	if err != nil {
		return Report{}, err
	}
	return f.conclude(report), nil
}

// affords reports whether the budget may last to the end of so many rounds. That is known beforehand
// only without a target, where every trial lasts to its limit.
func (f *Forecast) affords(rounds int) bool {
	if f.Target > 0 {
		return f.Counted < f.Budget
	}
	return float64(rounds)*f.RoundCost <= f.Budget
}

// try makes one trial, and takes its work out of the budget.
func (f *Forecast) try(ctx context.Context, q Question, l Layout, round int) (Trial, error) {
	if !f.affords(round + 1) {
		f.OutOfBudget = true
		return Trial{}, measure.ErrCutShort
	}
	config := lockstep.Config{Plan: q.Plan, Layout: run.Layout(l), ISA: q.ISA, Rates: f.Rates}
	config.Plan.Seed += uint64(round)
	if f.Target > 0 {
		config.Budget = max(time.Duration((f.Budget-f.Counted)*float64(time.Second)), 1)
	}
	o, err := lockstep.Run(ctx, config)
	if err != nil {
		return Trial{}, err
	}
	f.Counted, f.CPU = f.Counted+o.Counted.Seconds(), f.CPU+o.Usage.CPU().Seconds()
	if o.StopReason == lockstep.OverBudget {
		f.OutOfBudget = true
		return Trial{}, measure.ErrCutShort
	}
	return f.trial(config.Plan.Seed, o), nil
}

// noColoring is more colors than any run has.
const noColoring = 1 << 31

// trial scores a run. Times to a target vary by factors, so their logarithms are compared. A miss
// is behind every hit, and further behind for each color that it lacks.
func (f *Forecast) trial(seed uint64, o lockstep.Outcome) Trial {
	t := Trial{
		Seed: seed, Colors: o.Best.Colors, SecondsToBest: o.TimeToBest.Seconds(), Improved: o.Improved,
		Rate: float64(o.Iterations) / o.Elapsed.Seconds(), Cost: float64(o.Best.Colors),
	}
	if o.Best.Coloring == nil { // none kept to the lists
		t.Cost = noColoring
	}
	switch {
	case f.Target == 0:
	case t.Colors == 0 || t.Colors > f.Target:
		t.Missed, t.Cost = true, math.Log(f.Seconds)+t.Cost-float64(f.Target)
	default:
		t.Cost = math.Log(t.SecondsToBest)
	}
	return t
}
