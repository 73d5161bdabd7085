package tune

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// OnMachine races layouts of this machine, each trial a run of the Spec in a child process. The
// rounds' seeds count up from the Spec's.
func (r Race) OnMachine(ctx context.Context, spec run.Spec, layouts []Layout) (Report, error) {
	self, err := launch.ThisProgram()
	if err != nil {
		return Report{}, err
	}
	var candidates []Candidate
	for _, l := range layouts {
		candidates = append(candidates, Candidate{Name: l.String(), Islands: l.Islands, Flags: l.Flags()})
	}
	return r.run(ctx, candidates, func(i, round int) (Trial, error) {
		trial := spec
		trial.Layout, trial.Time, trial.Seed = run.Layout(layouts[i]), r.Trial, spec.Seed+uint64(round)
		result, err := measure.Solve(ctx, self, trial)
		// To pass a target by luck is no better than to reach it.
		colors := max(result.Colors, spec.StopAt, spec.Colors)
		return Trial{
			Seed: result.Seed, Colors: result.Colors, SecondsToBest: result.SecondsToBest, Rate: float64(result.Iterations) / result.Seconds,
			Cost: SolveCost(colors, result.SecondsToBest, r.Trial.Seconds()),
		}, err
	})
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
	for _, word := range words {
		left, right, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(word), "×", "x"), "x")
		islands, _ := strconv.Atoi(strings.TrimSpace(left))
		workers, _ := strconv.Atoi(strings.TrimSpace(right))
		l := Layout{Islands: islands, Workers: workers}
		if islands < 1 || islands > run.MaxIslands || workers < 1 && right != "auto" || workers > run.MaxWorkers {
			return nil, fmt.Errorf("--layouts takes ISLANDSxWORKERS, such as 4x2, with numbers from 1 to %d; not %q", run.MaxIslands, word)
		}
		if slices.Contains(layouts, l) {
			return nil, fmt.Errorf("--layouts has %s twice", l)
		}
		layouts = append(layouts, l)
	}
	return layouts, nil
}
