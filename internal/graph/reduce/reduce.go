// Package reduce shrinks a graph without changing whether k colors suffice. A vertex with fewer
// than k neighbors always finds a free color, and so does one whose neighbors are all adjacent to
// one other vertex. Such vertices are removed, and colored last. What remains is split into
// connected components, which can be searched separately.
package reduce

import (
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
)

// Reduction is what remains of a graph. If each part has a coloring with k colors, or
// with any higher number, then so has the graph.
type Reduction struct {
	// Parts are the connected components of the rest, each sorted, the smallest first.
	Parts [][]int32

	g       *graph.Graph
	removed []int32 // in the reverse order of their removal
}

// For reduces g for k colors. It removes vertices of low degree and dominated ones, until neither
// kind is left or the search for the latter has used its budget. The result must stay the same from
// release to release, since saved searches rely on getting the same parts again.
func For(g *graph.Graph, k int) *Reduction {
	s := newShrinker(g, k)
	for v := range int32(g.N()) {
		if s.has(v) && int(s.degree[v]) < k {
			s.remove(v)
		}
	}
	s.dropDominated()
	slices.Reverse(s.removed)
	return &Reduction{Parts: s.components(), g: g, removed: s.removed}
}

// Removed is the number of vertices that are in no part.
func (r *Reduction) Removed() int { return len(r.removed) }

// Undo joins a coloring of each part into one of the graph. A removed vertex adds no
// conflict, and if the parts have none, it needs no color beyond k and theirs.
func (r *Reduction) Undo(parts []graph.Coloring) graph.Coloring {
	colors := graph.Blank(r.g.N())
	for p, vertices := range r.Parts {
		for i, v := range vertices {
			colors[v] = parts[p][i]
		}
	}
	return greedy.FirstFit(r.g, colors, r.removed)
}

// shrinker is a graph from which vertices are being removed.
type shrinker struct {
	g       *graph.Graph
	k       int
	present []uint64
	degree  []int32 // among those present
	removed []int32

	settled []bool   // found not to be dominated, and has lost no neighbor since
	common  []uint64 // scratch
	scratch graph.Scratch
	work    int
}

func newShrinker(g *graph.Graph, k int) *shrinker {
	n := g.N()
	s := &shrinker{g: g, k: k, present: make([]uint64, (n+63)/64), degree: make([]int32, n), settled: make([]bool, n)}
	for v := range n {
		s.present[v>>6] |= 1 << (v & 63)
		s.degree[v] = int32(g.Degree(v))
	}
	return s
}

func (s *shrinker) has(v int32) bool { return s.present[v>>6]>>(v&63)&1 == 1 }

// remove takes v out, and then peels every vertex that falls below k neighbors.
func (s *shrinker) remove(v int32) {
	take := func(v int32) {
		s.present[v>>6] &^= 1 << (v & 63)
		s.removed = append(s.removed, v)
	}
	next := len(s.removed)
	for take(v); next < len(s.removed); next++ {
		for _, u := range s.g.NeighborsWith(int(s.removed[next]), &s.scratch) {
			if s.has(u) {
				s.settled[u] = false
				s.degree[u]--
				if int(s.degree[u]) < s.k {
					take(u)
				}
			}
		}
	}
}

// components returns the connected components of the vertices that are present, and leaves none
// present.
func (s *shrinker) components() (parts [][]int32) {
	left := s.g.N() - len(s.removed)
	for root := range int32(s.g.N()) {
		if !s.has(root) {
			continue
		}
		part := []int32{root}
		s.present[root>>6] &^= 1 << (root & 63)
		for i := 0; i < len(part) && len(part) < left; i++ {
			part = s.takeNeighbors(part, part[i])
		}
		slices.Sort(part)
		parts, left = append(parts, part), left-len(part)
	}
	slices.SortStableFunc(parts, func(a, b []int32) int { return len(a) - len(b) })
	return parts
}

// takeNeighbors moves the neighbors of v that are present to a part.
func (s *shrinker) takeNeighbors(part []int32, v int32) []int32 {
	if s.g.BitsOnly() {
		for i, neighbors := range s.g.Matrix().Row(int(v)) {
			for found := neighbors & s.present[i]; found != 0; found &= found - 1 {
				part = append(part, int32(i<<6|bits.TrailingZeros64(found)))
			}
			s.present[i] &^= neighbors
		}
		return part
	}
	for _, u := range s.g.Neighbors(int(v)) {
		if s.has(u) {
			s.present[u>>6] &^= 1 << (u & 63)
			part = append(part, u)
		}
	}
	return part
}
