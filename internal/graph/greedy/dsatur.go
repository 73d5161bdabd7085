package greedy

import (
	"math/bits"

	"github.com/atoll-solver/atoll/internal/graph"
)

// DSATUR is Brélaz's heuristic (1979). It colors next the vertex with the highest saturation, which
// is the number of different colors among its neighbors, because that vertex is closest to needing
// a new color. Ties go to the one with the most uncolored neighbors, and then to the lowest number.
func DSATUR(g *graph.Graph) graph.Coloring { return DSATURUnless(g, nil) }

// DSATURUnless is DSATUR, but returns nil if abandon reports true before it is done.
func DSATURUnless(g *graph.Graph, abandon Hurry) graph.Coloring {
	if g.BitsOnly() {
		return dsaturOnBits(g, abandon)
	}
	p, t := newFirstFitter(g, graph.Blank(g.N())), newTournament(g.N(), g.MaxDegree())
	for v := range g.N() {
		t.enter(int32(v), g.Degree(v))
	}
	high := highColors{g: g, colors: p.colors}
	for colored := range g.N() {
		if colored%64 == 0 && abandon.Now() {
			return nil
		}
		v := t.pop()
		c := int32(bits.TrailingZeros64(^t.vertices[v].around))
		p.colors[v] = c
		if c == 64 {
			c = p.assign(v)
		}
		bit := uint64(1) << c // 0 for a high color
		for _, u := range g.Neighbors(int(v)) {
			s := &t.vertices[u]
			if s.key == 0 {
				continue
			}
			s.key -= t.neighbor
			isNew := bit&^s.around != 0
			if bit == 0 {
				isNew = high.note(u, v)
			}
			if isNew {
				s.around |= bit
				t.saturate(u)
			}
		}
	}
	return p.colors
}

// fewNeighbors is the degree up to which highColors scans a vertex's neighbors instead of keeping a
// row of bits for it. A large sparse graph with one large clique could not afford a row for every
// vertex.
const fewNeighbors = 64

// highColors knows which colors from 64 up are around each vertex.
type highColors struct {
	g      *graph.Graph
	colors graph.Coloring
	rows   [][]uint64
}

// note reports whether v, which was just colored, is u's first neighbor of its color.
func (h *highColors) note(u, v int32) bool {
	c := h.colors[v]
	if h.g.Degree(int(u)) <= fewNeighbors {
		for _, w := range h.g.Neighbors(int(u)) {
			if h.colors[w] == c && w != v {
				return false
			}
		}
		return true
	}
	if h.rows == nil {
		h.rows = make([][]uint64, h.g.N())
	}
	for len(h.rows[u]) < int(c/64) {
		h.rows[u] = append(h.rows[u], 0)
	}
	word, bit := &h.rows[u][c/64-1], uint64(1)<<(c%64)
	first := *word&bit == 0
	*word |= bit
	return first
}
