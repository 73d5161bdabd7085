// Package proof raises the lower bound on the number of colors, on a budget of work
// that is the same on every machine.
package proof

import (
	"github.com/atoll-solver/atoll/internal/clique"
	"github.com/atoll-solver/atoll/internal/exact"
	"github.com/atoll-solver/atoll/internal/graph"
)

// The kinds of proof.
const (
	ByClique     = "clique"
	ByOddCycle   = "odd-cycle"
	ByExhaustion = "exact"
)

// Bound is a number of colors that the graph needs, and why.
type Bound struct {
	Colors int
	Proof  string
	Clique []int32 // the largest found, whatever the proof
	// Coloring has just that many colors, if the exact search came upon one.
	Coloring graph.Coloring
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

// Raise reports each better bound that it finds. It returns when its work is spent, in
// about nanoseconds, or when wanted, which it asks often, is false of the bound that it has.
func Raise(g *graph.Graph, b Bound, work int, wanted func(lower int) bool, report func(Bound)) {
	budget := func(left int) func(int) bool {
		return func(work int) bool {
			before := left
			if left -= work; left>>20 != before>>20 && !wanted(b.Colors) {
				left = 0
			}
			return left > 0
		}
	}
	if b.Clique = clique.Improve(g, b.Clique, budget(work/2)); len(b.Clique) > b.Colors {
		b.Colors, b.Proof = len(b.Clique), ByClique
		report(b)
	}
	for spend := budget(work / 2); wanted(b.Colors) && spend(10*(g.N()+g.M())); report(b) {
		switch colors, verdict := exact.Decide(g, b.Colors, b.Clique, spend); verdict {
		case exact.Impossible:
			b.Colors, b.Proof = b.Colors+1, ByExhaustion
		case exact.Colorable:
			b.Coloring = colors
			report(b)
			return
		default:
			return
		}
	}
}

// bipartite gives each vertex the other side than the one that it was reached from.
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
