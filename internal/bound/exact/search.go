package exact

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

type exact struct {
	env     search.Env
	k       int
	lots    random.Source
	solvers []*solver
	best    search.Individual // of the current state; empty until asked for
}

// New returns the search of one island, whose unit of work is a node of the tree. Each
// worker walks a whole tree with ties broken in its own way, because the time to a coloring
// varies widely with them. An attempt ends when one of them has refuted k.
func New(env search.Env) search.Search { return &exact{env: env, lots: env.Seed} }

// Start has no use for founders.
func (x *exact) Start(k int, _ []graph.Coloring) {
	x.k, x.best, x.solvers = k, search.Individual{}, make([]*solver, x.env.Crew.Size())
	for i := range x.solvers {
		x.solvers[i] = newSolver(x.env.Graph, k, nil, random.Source(x.lots.At(uint64(i))))
	}
}

func (x *exact) reached(v Verdict) bool {
	return slices.ContainsFunc(x.solvers, func(s *solver) bool { return s.verdict == v })
}

func (x *exact) Advance(work int64) (done int64) {
	if x.reached(Colorable) || x.Ended() {
		return 0
	}
	x.best = search.Individual{}
	counts := make([]int64, len(x.solvers))
	x.env.Crew.Run(len(x.solvers), func(job int, _ *search.Worker) {
		s, nodes := x.solvers[job], int64(0)
		for share := search.Share(work, job, len(x.solvers)); nodes < share && s.verdict == Unknown; nodes++ {
			s.step()
		}
		counts[job] = nodes
	})
	for _, nodes := range counts {
		done += nodes
	}
	return done
}

// Best is the longest path, with the other vertices where they conflict least.
func (x *exact) Best() search.Individual {
	if x.best.Colors == nil {
		deepest := slices.MaxFunc(x.solvers, func(a, b *solver) int { return len(a.path) - len(b.path) })
		r := x.lots
		x.best = search.Rate(x.env.Graph, search.Project(x.env.Graph, deepest.colors, x.k, &r), x.k)
	}
	return x.best
}

func (x *exact) Ended() bool { return x.reached(Impossible) }

func (x *exact) Population() []graph.Coloring { return []graph.Coloring{x.Best().Colors} }

// Accept ignores migrants, which have no place in a tree.
func (x *exact) Accept(graph.Coloring) {}

type saved struct {
	K       int           `json:"k"`
	Lots    random.Source `json:"lots"`
	Paths   [][]int32     `json:"paths"` // the colors in the order in which they were given
	Refuted bool          `json:"refuted"`
}

func (x *exact) Save() ([]byte, error) {
	state := saved{K: x.k, Lots: x.lots, Paths: make([][]int32, len(x.solvers)), Refuted: x.Ended()}
	for i, s := range x.solvers {
		for _, n := range s.path {
			state.Paths[i] = append(state.Paths[i], s.colors[n.v])
		}
	}
	return json.Marshal(state)
}

func (x *exact) Restore(k int, data []byte) error {
	var state saved
	if err := json.Unmarshal(data, &state); err != nil {
		return err
	}
	if state.K != k || len(state.Paths) != x.env.Crew.Size() {
		return search.ErrUnfit
	}
	y := exact{env: x.env, lots: state.Lots}
	y.Start(k, nil)
	for i, s := range y.solvers {
		for _, c := range state.Paths[i] {
			v := s.next()
			if s.verdict != Unknown || c < 0 || c > s.used() || int(c) >= k || !s.allows(v, c) {
				return search.ErrUnfit
			}
			s.push(v, c)
		}
		if state.Refuted && s.verdict == Unknown {
			s.verdict = Impossible
		}
	}
	*x = y
	return nil
}
