package clique

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// These numbers were chosen by hand, on the instances of CG:SHOP 2022.
const (
	// One start in so many has the whole graph, and the others the neighborhood of a random vertex.
	wholeEvery = 8
	// A clique is reheated if it has this percentage of the record, until so many tries in a row
	// have not enlarged it.
	promising = 95
	reheats   = 3
)

// Anneal looks for larger cliques in a large dense graph, which must have a matrix. A walk from
// clique to clique does badly there if the graph has structure, as among crossing segments: the
// first few members decide where it ends. So this search starts from a large set that is only nearly
// a clique, which is free to drift to the best region, and then demands more and more of it.
//
// From the whole graph, that leads to the regions with the most near-cliques. The largest clique may
// be in a narrow one, which is why most starts are confined to a neighborhood.
//
// The search reports its work to spend, in about nanoseconds, and ends when spend returns false.
func Anneal(g *graph.Graph, best *Record, spend func(work int) bool) {
	s := &softSet{whole: g.Matrix(), spend: spend}
	everyone := g.ByDegree()
	for start := 0; !s.spent && g.N() > 0; start++ {
		candidates, plan := everyone, schedule{slack: 40, heat: 0.5, sweeps: 10}
		if start%wholeEvery != 0 {
			v := s.rand.Intn(g.N())
			candidates = slices.Concat(g.Neighbors(v), []int32{int32(v)})
			plan = schedule{slack: float64(3 + s.rand.Intn(11)), heat: 0.25, sweeps: 15}
		}
		s.begin(candidates, nil)
		clique := s.cool(plan)
		best.offer(clique)
		for failures := 0; failures < reheats && 100*len(clique) >= promising*len(best.Clique) && !s.spent; {
			s.begin(everyone, clique)
			next := s.cool(schedule{slack: float64(2 + s.rand.Intn(9)), heat: 0.3, sweeps: 60})
			failures++
			if len(next) > len(clique) {
				failures = 0
			}
			if len(next) >= len(clique) {
				clique = next
			}
			best.offer(clique)
		}
	}
}
