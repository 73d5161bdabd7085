package cli

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/measure/tune"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

func (a *app) tuneMachine(f *tuneFlags, graphPath string) error {
	layouts, err := chooseLayouts(f.layouts)
	if err != nil {
		return misuse(err)
	}
	if _, err := selectKernel(); err != nil {
		return err
	}
	if _, err := readRepeatable(graphPath); err != nil {
		return err
	}
	self, err := thisProgram()
	if err != nil {
		return err
	}
	var candidates []tune.Candidate
	for _, l := range layouts {
		candidates = append(candidates, tune.Candidate{Name: l.String(), Islands: l.Islands, Flags: l.Flags()})
	}
	common := append(f.solver.args(), "--time="+f.trial.String())
	ctx, _ := untilSignal()
	report, err := a.race(ctx, f, candidates, func(ctx context.Context, i, round int) (tune.Trial, error) {
		r, err := self.solve(ctx, graphPath, f.seed+uint64(round), slices.Concat(common, candidates[i].Flags)...)
		// To pass a target by luck is no better than to reach it.
		colors := max(r.Colors, f.solver.plan.StopAt, f.solver.plan.Colors)
		return tune.Trial{
			Seed: r.Seed, Colors: r.Colors, SecondsToBest: r.SecondsToBest, Rate: float64(r.Iterations) / r.Seconds,
			Cost: tune.SolveCost(colors, r.SecondsToBest, f.trial.Seconds()),
		}, err
	})
	if err != nil {
		return err
	}
	return f.print(report, strings.Join(report.Flags, " "))
}

func chooseLayouts(words []string) (layouts []tune.Layout, err error) {
	if len(words) == 0 {
		usable := cores.Usable()
		workers := layout{}.complete(usable)
		usual := tune.Layout{Islands: len(workers)}
		if slices.Min(workers) == slices.Max(workers) {
			usual.Workers = workers[0]
		}
		return tune.Layouts(usual, usable), nil
	}
	for _, word := range words {
		left, right, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(word), "×", "x"), "x")
		islands, _ := strconv.Atoi(strings.TrimSpace(left))
		workers, _ := strconv.Atoi(strings.TrimSpace(right))
		l := tune.Layout{Islands: islands, Workers: workers}
		if islands < 1 || islands > maxIslands || workers < 1 && right != "auto" || workers > maxWorkers {
			return nil, fmt.Errorf("--layouts takes ISLANDSxWORKERS, such as 4x2, with numbers from 1 to %d; not %q", maxIslands, word)
		}
		if slices.Contains(layouts, l) {
			return nil, fmt.Errorf("--layouts has %s twice", l)
		}
		layouts = append(layouts, l)
	}
	return layouts, nil
}
