package greedy

import "github.com/atoll-solver/atoll/internal/graph"

// painter gives vertices the lowest color that none of their neighbors has.
type painter struct {
	g      *graph.Graph
	colors graph.Coloring
	seenBy []int32 // entry c+1 is v+1 while color c is around vertex v
}

func newPainter(g *graph.Graph) *painter {
	return &painter{g, graph.Blank(g.N()), make([]int32, g.MaxDegree()+2)}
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
