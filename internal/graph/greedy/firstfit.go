package greedy

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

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

	// around has, for each color, the uncolored vertices with a neighbor of that color. It is used
	// instead of seenBy where a graph that is BitsOnly is colored from the start.
	around  []bitSet
	scratch graph.Scratch
}

func newFirstFitter(g *graph.Graph, colors graph.Coloring) *firstFitter {
	p, span := &firstFitter{g: g, colors: colors}, colors.Span()
	if !g.BitsOnly() || span > 0 {
		p.seenBy = make([]int32, max(g.MaxDegree(), span)+2)
	}
	return p
}

func (p *firstFitter) lowestOnBits(v int32) int32 {
	c := slices.IndexFunc(p.around, func(s bitSet) bool { return !s.has(v) })
	if c < 0 {
		c, p.around = len(p.around), append(p.around, make(bitSet, p.g.Matrix().Words()))
	}
	return int32(c)
}

func (p *firstFitter) assign(v int32) int32 {
	if p.seenBy == nil {
		p.colors[v] = p.lowestOnBits(v)
		around := p.around[p.colors[v]]
		for i, neighbors := range p.g.Matrix().Row(int(v)) {
			around[i] |= neighbors
		}
		return p.colors[v]
	}
	for _, u := range p.g.NeighborsWith(int(v), &p.scratch) {
		p.seenBy[p.colors[u]+1] = v + 1
	}
	c := int32(0)
	for p.seenBy[c+1] == v+1 {
		c++
	}
	p.colors[v] = c
	return c
}
