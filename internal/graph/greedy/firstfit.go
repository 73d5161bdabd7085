package greedy

import "github.com/atoll-solver/atoll/internal/graph"

// FirstFit gives each vertex of the order, which must be uncolored, the lowest color that
// none of its neighbors has. It changes colors, and returns them.
func FirstFit(g *graph.Graph, colors graph.Coloring, order []int32) graph.Coloring {
	p := newFirstFitter(g, colors)
	for _, v := range order {
		p.assign(v)
	}
	return colors
}

// firstFitter gives vertices the lowest color that none of their neighbors has.
type firstFitter struct {
	g      *graph.Graph
	colors graph.Coloring
	seenBy []int32 // entry c+1 is v+1 if a neighbor of v has color c, so it needs no clearing
}

func newFirstFitter(g *graph.Graph, colors graph.Coloring) *firstFitter {
	return &firstFitter{g, colors, make([]int32, max(g.MaxDegree(), colors.Span())+2)}
}

func (p *firstFitter) assign(v int32) int32 {
	for _, u := range p.g.Neighbors(int(v)) {
		p.seenBy[p.colors[u]+1] = v + 1
	}
	c := int32(0)
	for p.seenBy[c+1] == v+1 {
		c++
	}
	p.colors[v] = c
	return c
}
