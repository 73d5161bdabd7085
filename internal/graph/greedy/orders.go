package greedy

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Sequential gives each vertex, by number, the lowest color that fits.
func Sequential(g *graph.Graph) graph.Coloring { return Finish(g, graph.Blank(g.N())) }

// RandomOrder is Sequential in a random order.
func RandomOrder(g *graph.Graph, seed random.Source) graph.Coloring {
	return FirstFit(g, graph.Blank(g.N()), seed.Perm(g.N()))
}

// LargestFirst is Sequential by falling degree (Welsh and Powell 1967).
func LargestFirst(g *graph.Graph) graph.Coloring {
	return FirstFit(g, graph.Blank(g.N()), g.ByDegree())
}

// SmallestLast colors last a vertex of the lowest degree, and orders the graph without it
// in the same way (Matula and Beck 1983). The graph's Degeneracy order would not do: it
// treats all degrees below the current core number as equal.
func SmallestLast(g *graph.Graph) graph.Coloring {
	t, order := newTournament(g.N(), 0), make([]int32, g.N())
	for v := range g.N() {
		t.enter(int32(v), g.MaxDegree()-g.Degree(v))
	}
	var scratch graph.Scratch
	for i := g.N() - 1; i >= 0; i-- {
		order[i] = t.pop()
		for _, u := range g.NeighborsWith(int(order[i]), &scratch) {
			t.raise(u)
		}
	}
	return FirstFit(g, graph.Blank(g.N()), order)
}

// Finish gives each uncolored vertex, by number, the lowest color that fits. It changes
// colors, and returns them.
func Finish(g *graph.Graph, colors graph.Coloring) graph.Coloring {
	p := newFirstFitter(g, colors)
	for v, c := range colors {
		if c == graph.Uncolored {
			p.assign(int32(v))
		}
	}
	return colors
}
