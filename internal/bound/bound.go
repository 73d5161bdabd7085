package bound

import (
	"math"

	"github.com/atoll-solver/atoll/internal/bound/clique"
	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/check"
)

// The kinds of proof.
const (
	ByClique     = "clique"
	ByOddCycle   = "odd-cycle"
	ByExhaustion = "exact"
)

// Bound is a number of colors that the graph needs, and why. It is stored with a run, as JSON.
type Bound struct {
	Colors int     `json:"colors"`
	Proof  string  `json:"proof"`
	Clique []int32 `json:"clique"` // the largest found, whatever the proof
	// Coloring has just that many colors, if the exact search came upon one.
	Coloring graph.Coloring `json:"-"`
}

// Merge returns the higher of two bounds with the larger of their cliques. Of equal bounds it
// prefers one that a clique proves, and otherwise the receiver.
func (b Bound) Merge(other Bound) Bound {
	merged := Bound{Colors: b.Colors, Proof: b.Proof, Clique: b.Clique}
	if other.Colors > b.Colors {
		merged.Colors, merged.Proof = other.Colors, other.Proof
	}
	if len(other.Clique) > len(b.Clique) {
		merged.Clique = other.Clique
	}
	if len(merged.Clique) == merged.Colors {
		merged.Proof = ByClique
	}
	return merged
}

// Holds checks as much of a bound as can be checked quickly. An exact search leaves no certificate,
// so its verdict is believed.
func (b Bound) Holds(g *graph.Graph) bool {
	if !check.Clique(g, b.Clique) || b.Colors < len(b.Clique) {
		return false
	}
	switch b.Proof {
	case ByClique:
		return b.Colors == len(b.Clique)
	case ByOddCycle:
		return b.Colors == 3 && !bipartite(g)
	}
	return b.Proof == ByExhaustion
}

// Quick returns a bound within milliseconds. upper is the size of a known coloring.
func Quick(g *graph.Graph, upper int) Bound {
	found := clique.Greedy(g, upper)
	b := Bound{Colors: len(found), Proof: ByClique, Clique: found}
	if b.Colors == 2 && upper > 2 && !bipartite(g) {
		b.Colors, b.Proof = 3, ByOddCycle
	}
	return b
}

// cliqueWork is the most work that each of the two searches for cliques gets, however long the
// exact search goes on.
const cliqueWork = 1e9

// Work is how much work, in about nanoseconds, the bound of a graph deserves in a long run: a second,
// or a millisecond for each vertex of a graph that is BitsOnly.
func Work(g *graph.Graph) int {
	if g.BitsOnly() {
		return g.N() * 1e6
	}
	return 1e9
}

// Improve raises the bound of a problem for as long as it is wanted, and reports each better one.
// standing returns the run's bound, and the highest k that is still open.
func Improve(p *problem.Problem, standing func() (Bound, int), wanted func(lower, work int) bool, report func(Bound)) {
	first, _ := standing()
	Raise(p.Search, first, wanted, report)
	if p.Lists != nil {
		b, k := standing()
		descendLists(p, b, k, wanted, report)
	}
}

// Raise looks for better bounds than b, and reports each. Three searches take turns, because it is
// not known beforehand which can succeed: two for larger cliques, and an exact one that tries to
// refute the current number of colors. On a graph that is BitsOnly those two would take too long to
// begin, and the exact one is all but hopeless, so annealing has the first Work to itself.
//
// Before each turn it calls wanted with the bound, and the total work that the turn would bring it
// to. It returns when that is false, or when the searches have no more to find.
func Raise(g *graph.Graph, b Bound, wanted func(lower, work int) bool, report func(Bound)) {
	best := &clique.Record{Clique: b.Clique}
	var all turns
	defer all.stop()
	if !g.BitsOnly() {
		var walker *coroutine
		all.add(cliqueWork, func(spend func(int) bool) {
			clique.Branch(g, best, spend)
			walker.limit = 0 // branching has finished, so the tabu search need not go on
		})
		walker = all.add(cliqueWork, func(spend func(int) bool) { clique.Walk(g, best, spend) })
	}
	all.add(math.MaxInt, func(spend func(int) bool) {
		if left := Work(g); g.BitsOnly() {
			clique.Anneal(g, best, func(work int) bool {
				left -= work
				return spend(work) && left > 0
			})
		}
		for b.Coloring == nil {
			// A larger clique is worth a new start, as it fixes more colors.
			k, size := b.Colors, len(b.Clique)
			outdated := func() bool { return len(b.Clique) > size }
			colors, verdict := exact.Decide(g, k, b.Clique, func(work int) bool { return spend(work) && !outdated() })
			switch {
			case verdict == exact.Impossible:
				b.Colors, b.Proof = k+1, ByExhaustion
			case verdict == exact.Colorable:
				b.Coloring = colors
			case outdated():
				continue
			default:
				return
			}
			report(b)
		}
	})
	for b.Coloring == nil && wanted(b.Colors, all.spent()+turnWork) {
		if resumed := all.next(); !resumed {
			return
		}
		if len(best.Clique) > len(b.Clique) {
			b.Clique = best.Clique
			if len(b.Clique) >= b.Colors {
				b.Colors, b.Proof = len(b.Clique), ByClique
			}
			report(b)
		}
	}
}

// bipartite reports whether two colors suffice, by breadth-first search.
func bipartite(g *graph.Graph) bool {
	side := graph.Blank(g.N())
	var queue []int32
	for root := range side {
		if side[root] != graph.Uncolored {
			continue
		}
		side[root], queue = 0, append(queue[:0], int32(root))
		for i := 0; i < len(queue); i++ {
			for _, u := range g.Neighbors(int(queue[i])) {
				if side[u] == side[queue[i]] {
					return false
				}
				if side[u] == graph.Uncolored {
					side[u], queue = 1-side[queue[i]], append(queue, u)
				}
			}
		}
	}
	return true
}
