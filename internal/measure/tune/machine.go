package tune

import (
	"context"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/cores"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// OnMachine races layouts of this machine, each trial a run of the prepared Spec in a child process.
// The rounds' seeds count up from the Spec's.
func (r Race) OnMachine(ctx context.Context, prepared *launch.Prepared, layouts []Layout) (Report, error) {
	self, err := launch.ThisProgram()
	if err != nil {
		return Report{}, err
	}
	spec, first := prepared.Spec, map[uint64]int{} // the colors that each seed starts with
	report, err := r.run(ctx, candidatesOf(layouts), func(i, round int) (Trial, error) {
		trial := spec
		trial.Layout, trial.Time, trial.Seed = run.Layout(layouts[i]), r.Trial, spec.Seed+uint64(round)
		result, err := measure.Solve(ctx, self, trial)
		if err != nil {
			return Trial{}, err
		}
		searched := result.Iterations > 0 && result.Colors > 0
		if searched && first[trial.Seed] == 0 {
			first[trial.Seed] = firstColors(prepared.Plan, trial.Seed)
		}
		// To pass a target by luck is no better than to reach it.
		colors := max(result.Colors, spec.StopAt, spec.Colors)
		return Trial{
			Seed: result.Seed, Colors: result.Colors, SecondsToBest: result.SecondsToBest, Rate: float64(result.Iterations) / result.Seconds,
			Cost:     SolveCost(colors, result.SecondsToBest, r.Trial.Seconds()),
			Improved: searched && result.Colors < first[trial.Seed],
		}, nil
	})
	if err == nil && !report.Improved {
		report.decline(noImprovement)
	}
	return report, err
}

// firstColors is the number of colors that a run has before it searches.
func firstColors(plan run.Plan, seed uint64) int {
	classes, _ := plan.Problem.First(func(g *graph.Graph) graph.Coloring {
		colors, _ := plan.Algorithm.First(search.Construction{Graph: g, Params: plan.Params, Seed: random.Source(seed)})
		return colors
	})
	classes = classes.Compact()
	if _, keepsToLists := plan.Problem.Answer(classes); !keepsToLists {
		return math.MaxInt
	}
	return classes.Span()
}

// ChooseLayouts reads layouts such as 4x2. Given none, it returns those worth trying on this machine.
func ChooseLayouts(words []string) (layouts []Layout, err error) {
	if len(words) == 0 {
		usable := cores.Usable()
		workers := run.Layout{}.Divide(usable)
		usual := Layout{Islands: len(workers)}
		if slices.Min(workers) == slices.Max(workers) {
			usual.Workers = workers[0]
		}
		return Layouts(usual, usable), nil
	}
	return readLayouts(words, "--layouts", "ISLANDSxWORKERS, such as 4x2", map[string]int{"xauto": 0})
}
