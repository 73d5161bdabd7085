// Package walkers makes a search of any local search that needs no company: each worker
// has a walker of its own, and the best of them speaks for the island.
package walkers

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Walker is one local search. Its JSON is all of its state.
type Walker interface {
	// Adopt takes over some colors below k, and keeps what the walker has learned. Any
	// vertex may be uncolored.
	Adopt(colors graph.Coloring, k int)
	// Run makes some steps, or fewer if it reaches a legal coloring.
	Run(steps int64) int64
	// Faults is 0 for a legal coloring, and grows with the distance from one.
	Faults() int
	// Complete returns the current state with every vertex colored.
	Complete() search.Individual
	// Revive checks a state that was just read, and prepares to go on from it.
	Revive(k int) bool
}

type team struct {
	env     search.Env
	create  func(seed random.Source) Walker
	k       int
	walkers []Walker
	steps   []counter
	best    search.Individual // of the current state; empty until asked for
}

type counter struct {
	steps int64
	_     [120]byte // keeps two workers off one cache line
}

// New returns the search of one island.
func New(env search.Env, create func(seed random.Source) Walker) search.Search {
	t := &team{env: env, create: create, steps: make([]counter, env.Workers.Size())}
	for i := range env.Workers.Size() {
		t.walkers = append(t.walkers, create(random.Source(env.Seed.At(uint64(i)))))
	}
	return t
}

// Start gives every walker the first founder.
func (t *team) Start(k int, founders []graph.Coloring) {
	t.k, t.best = k, search.Individual{}
	t.env.Workers.Run(len(t.walkers), func(job int, _ *search.Worker) {
		colors, r := graph.Blank(t.env.Graph.N()), random.Source(k<<16+job)
		if len(founders) > 0 {
			colors = search.Largest(founders[0], k, &r)
		}
		t.walkers[job].Adopt(colors, k)
	})
}

func (t *team) Advance(work int64) (done int64) {
	if t.leader().Faults() == 0 {
		return 0
	}
	t.best = search.Individual{}
	t.env.Workers.Race(func(job int, _ *search.Worker) {
		t.steps[job].steps = t.walkers[job].Run(search.Portion(work, job, len(t.walkers)))
	}, func(job int, _ *search.Worker) bool {
		steps := t.walkers[job].Run(search.OvertimeSteps)
		t.steps[job].steps += steps
		return steps > 0
	})
	for i := range t.steps {
		done += t.steps[i].steps
	}
	return done
}

func (t *team) leader() Walker {
	return slices.MinFunc(t.walkers, func(a, b Walker) int { return a.Faults() - b.Faults() })
}

func (t *team) Best() search.Individual {
	if t.best.Colors == nil {
		t.best = t.leader().Complete()
	}
	return t.best
}

func (t *team) Ended() bool { return false }

func (t *team) Population() []graph.Coloring { return []graph.Coloring{t.Best().Colors} }

// Accept hands a migrant to the last walker, if it has fewer conflicts than that one has faults.
func (t *team) Accept(migrant graph.Coloring) {
	g, w, r := t.env.Graph, t.walkers[len(t.walkers)-1], random.Source(t.k)
	if colors := search.Project(g, migrant, t.k, &r); search.Rate(g, colors, t.k).Conflicts < w.Faults() {
		w.Adopt(colors, t.k)
		t.best = search.Individual{}
	}
}

func (t *team) Save() ([]byte, error) { return json.Marshal(t.walkers) }

func (t *team) Restore(k int, saved []byte) error {
	var states []json.RawMessage
	if err := json.Unmarshal(saved, &states); err != nil {
		return err
	}
	if len(states) != len(t.walkers) {
		return search.ErrUnfit
	}
	var all []Walker
	for _, state := range states {
		w := t.create(0)
		if err := json.Unmarshal(state, w); err != nil {
			return err
		}
		fits := w.Revive(k)
		if !fits {
			return search.ErrUnfit
		}
		all = append(all, w)
	}
	t.k, t.walkers, t.best = k, all, search.Individual{}
	return nil
}
