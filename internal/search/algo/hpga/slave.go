package hpga

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// subpopulation is what one slave evolves.
type subpopulation struct {
	Members []search.Individual `json:"members"` // best first; their memory is reused
	Rand    random.Source       `json:"rand"`

	parents []graph.Coloring
	cuts    []int
	counts  []int32
	_       [64]byte // keeps two slaves off one cache line
}

// reproduce makes one generation (sections 5.3 and 5.4). The fittest members and a few lucky ones,
// picked at random, survive. They and the guests from the master are the parents, and their children
// replace all other members.
func (s *subpopulation) reproduce(g *graph.Graph, k int, p *params, guests []graph.Coloring, w *search.Worker) {
	r, kept := &s.Rand, p.top+p.lucky
	for i := p.top; i < kept; i++ {
		j := i + r.Intn(len(s.Members)-i)
		s.Members[i], s.Members[j] = s.Members[j], s.Members[i]
	}
	s.parents = append(s.parents[:0], guests...)
	for _, a := range s.Members[:kept] {
		s.parents = append(s.parents, a.Colors)
	}
	for i := kept; i < len(s.Members); i++ {
		child := s.Members[i].Colors
		s.cuts = s.cuts[:0]
		for range 1 + r.Intn(p.points) {
			s.cuts = append(s.cuts, r.Intn(len(child)+1))
		}
		crossover(child, s.parents[r.Intn(len(s.parents))], s.parents[r.Intn(len(s.parents))], s.cuts)
		if r.Float64() < p.mutation {
			s.mutate(g, k, p, child)
		}
		s.Members[i].Conflicts = w.Counter.Conflicts(g, child, k)
	}
	// Children go before parents of equal fitness, so the search drifts on plateaus.
	slices.Reverse(s.Members)
	slices.SortStableFunc(s.Members, search.ByConflicts)
}

func (s *subpopulation) mutate(g *graph.Graph, k int, p *params, child graph.Coloring) {
	r := &s.Rand
	s.counts = slices.Grow(s.counts[:0], k)[:k]
	minimizing := r.Float64() < p.minimizing
	for range min(p.mutated, len(child)) {
		if v := r.Intn(len(child)); minimizing {
			minimizeConflicts(g, child, v, p.recolorRandomly, s.counts, r)
		} else {
			child[v] = int32(r.Intn(k))
		}
	}
}

// admit puts a newcomer in place of the worst member.
func (s *subpopulation) admit(a search.Individual) {
	last := len(s.Members) - 1
	at, _ := slices.BinarySearchFunc(s.Members[:last], a, search.ByConflicts)
	a.Colors = append(s.Members[last].Colors[:0], a.Colors...)
	s.Members = slices.Insert(s.Members[:last], at, a)
}
