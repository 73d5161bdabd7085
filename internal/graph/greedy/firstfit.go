package greedy

import "github.com/atoll-solver/atoll/internal/graph"

// FirstFit gives each vertex of the order, which must be uncolored, the lowest color that
// none of its neighbors has. It changes colors, and returns them.
func FirstFit(g *graph.Graph, colors graph.Coloring, order []int32) graph.Coloring {
	p := newPainter(g, colors)
	for _, v := range order {
		p.paint(v)
	}
	return colors
}

// painter gives vertices the lowest color that none of their neighbors has.
type painter struct {
	g      *graph.Graph
	colors graph.Coloring
	seenBy []int32 // entry c+1 is v+1 while color c is around vertex v
}

func newPainter(g *graph.Graph, colors graph.Coloring) *painter {
	return &painter{g, colors, make([]int32, max(g.MaxDegree(), colors.Span())+2)}
}

func (p *painter) paint(v int32) int32 {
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
