// Package tabucol is the tabu search of Hertz and de Werra (1987). Each step gives a conflicting
// vertex the color that lowers the conflicts most, or raises them least, and forbids the way back
// for a while. That lets the search leave a local optimum without falling straight back into it. The
// length of that while, the tenure, is that of Galinier and Hao (1999).
//
// The steps are made by package kernel, and are the unit of work. This package only keeps one
// endless walk on each worker.
package tabucol

import (
	"encoding/json"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

type tabucol struct {
	env   search.Env
	k     int
	rand  random.Source
	walks []kernel.Walk
}

// newSearch returns the search of one island.
func newSearch(env search.Env) search.Search {
	return &tabucol{env: env, rand: env.Seed, walks: make([]kernel.Walk, env.Workers.Size())}
}

func (t *tabucol) Start(k int, founders []graph.Coloring) {
	t.k = k
	for i := range t.walks {
		t.reset(&t.walks[i], search.Founder(t.env.Graph, founders, i, k, &t.rand))
	}
	t.Advance(0) // counts the conflicts of the new start
}

func (t *tabucol) reset(w *kernel.Walk, colors graph.Coloring) {
	w.Reset(colors, t.k, t.env.Params.Tenure(), t.rand.Split())
}

func (t *tabucol) Advance(work int64) int64 {
	before := t.steps()
	t.env.Workers.Race(func(job int, w *search.Worker) {
		w.Tabu.Run(&t.walks[job], search.Portion(work, job, len(t.walks)))
	}, func(job int, w *search.Worker) bool {
		return work > 0 && w.Tabu.Run(&t.walks[job], search.OvertimeSteps) > 0
	})
	return t.steps() - before
}

func (t *tabucol) steps() (sum int64) {
	for i := range t.walks {
		sum += t.walks[i].Steps()
	}
	return sum
}

// extremes returns the walks with the fewest and the most conflicts at their best.
func (t *tabucol) extremes() (best, worst *kernel.Walk) {
	best, worst = &t.walks[0], &t.walks[0]
	for i := range t.walks {
		if w := &t.walks[i]; w.Fewest() < best.Fewest() {
			best = w
		} else if w.Fewest() >= worst.Fewest() {
			worst = w
		}
	}
	return best, worst
}

func (t *tabucol) Best() search.Individual {
	best, _ := t.extremes()
	return search.BestOf(best)
}

func (t *tabucol) Ended() bool { return false }

func (t *tabucol) Population() []graph.Coloring {
	all := make([]search.Individual, len(t.walks))
	for i := range all {
		all[i] = search.BestOf(&t.walks[i])
	}
	return search.Ranked(all)
}

// Accept restarts the worst walk from a migrant that beats it.
func (t *tabucol) Accept(migrant graph.Coloring) {
	a := search.Rate(t.env.Graph, search.Project(t.env.Graph, migrant, t.k, &t.rand), t.k)
	if _, worst := t.extremes(); a.Conflicts < worst.Fewest() {
		t.reset(worst, a.Colors)
		t.Advance(0) // counts the conflicts of the new start
	}
}

type state struct {
	Rand  random.Source      `json:"rand"`
	Walks []kernel.SavedWalk `json:"walks"`
}

func (t *tabucol) Save() ([]byte, error) {
	s := state{Rand: t.rand}
	for i := range t.walks {
		s.Walks = append(s.Walks, t.walks[i].Save())
	}
	return json.Marshal(s)
}

func (t *tabucol) Restore(k int, saved []byte) error {
	var s state
	if err := json.Unmarshal(saved, &s); err != nil {
		return err
	}
	if len(s.Walks) != len(t.walks) {
		return search.ErrUnfit
	}
	for i, walk := range s.Walks {
		if err := t.walks[i].Restore(t.env.Graph, k, t.env.Params.Tenure(), walk); err != nil {
			return err
		}
	}
	t.k, t.rand = k, s.Rand
	return nil
}
