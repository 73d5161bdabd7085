// Package weighting is the conflict optimizer of the CG:SHOP 2022 challenge. It keeps a
// legal partial coloring, gives a random uncolored vertex the color whose members among
// its neighbors weigh least, and uncolors those, making each heavier. It needs no table
// of vertices by colors. Its unit of work is one such step.
package weighting

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
)

type weighting struct {
	env     search.Env
	k       int
	walkers []walker
	best    search.Individual // of the current state; empty until asked for
}

// New returns the search of one island: an independent walker on each worker.
func New(env search.Env) search.Search {
	s := &weighting{env: env, walkers: make([]walker, env.Crew.Size())}
	for i := range s.walkers {
		s.walkers[i].Rand = random.Source(env.Seed.At(uint64(i)))
	}
	return s
}

// Start gives every walker the first founder, and keeps what the weights have learned.
func (s *weighting) Start(k int, founders []graph.Coloring) {
	s.k, s.best = k, search.Individual{}
	s.env.Crew.Run(len(s.walkers), func(job int, _ *search.Worker) {
		w, colors := &s.walkers[job], graph.Blank(s.env.Graph.N())
		if len(founders) > 0 {
			colors = search.Largest(founders[0], k, &w.Rand)
		}
		w.adopt(s.env.Graph, colors)
	})
}

func (s *weighting) Advance(work int64) (done int64) {
	if len(s.leader().Pool) == 0 {
		return 0
	}
	s.best = search.Individual{}
	s.env.Crew.Race(func(job int, _ *search.Worker) {
		s.walkers[job].run(s.env.Graph, s.k, search.Share(work, job, len(s.walkers)))
	}, func(job int, _ *search.Worker) bool {
		return s.walkers[job].run(s.env.Graph, s.k, search.OvertimeSteps) > 0
	})
	for i := range s.walkers {
		done, s.walkers[i].steps = done+s.walkers[i].steps, 0
	}
	return done
}

// leader is the walker with the fewest uncolored vertices.
func (s *weighting) leader() *walker {
	leader := &s.walkers[0]
	for i := range s.walkers {
		if len(s.walkers[i].Pool) < len(leader.Pool) {
			leader = &s.walkers[i]
		}
	}
	return leader
}

func (s *weighting) Best() search.Individual {
	if s.best.Colors == nil {
		s.best = s.leader().complete(s.env.Graph, s.k)
	}
	return s.best
}

func (s *weighting) Ended() bool { return false }

func (s *weighting) Population() []graph.Coloring { return []graph.Coloring{s.Best().Colors} }

// Accept hands a migrant to the last walker, if it has fewer conflicts than that one has
// uncolored vertices.
func (s *weighting) Accept(migrant graph.Coloring) {
	g, w := s.env.Graph, &s.walkers[len(s.walkers)-1]
	if colors := search.Project(g, migrant, s.k, &w.Rand); search.Rate(g, colors, s.k).Conflicts < len(w.Pool) {
		w.adopt(g, colors)
		s.best = search.Individual{}
	}
}

func (s *weighting) Save() ([]byte, error) { return json.Marshal(s.walkers) }

func (s *weighting) Restore(k int, saved []byte) error {
	var walkers []walker
	if err := json.Unmarshal(saved, &walkers); err != nil {
		return err
	}
	if len(walkers) != len(s.walkers) || slices.ContainsFunc(walkers, func(w walker) bool {
		w.Pool = slices.Clone(w.Pool)
		return !w.sound(s.env.Graph, k)
	}) {
		return search.ErrUnfit
	}
	s.k, s.walkers, s.best = k, walkers, search.Individual{}
	return nil
}
