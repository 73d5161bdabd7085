// Package reduce leaves out what has no bearing on whether k colors will do: vertices
// that always find a color afterwards, and the ties between components.
package reduce

import (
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
	removed []int32 // the last first
}

// For peels vertices with fewer than k neighbors, and drops those whose neighbors all
// belong to one other vertex, until neither is left or the search for the latter has used
// its budget. Saved searches rely on getting the same parts again.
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
		for _, u := range s.g.Neighbors(int(s.removed[next])) {
			if s.has(u) {
				s.settled[u] = false
				if s.degree[u]--; int(s.degree[u]) < s.k {
					take(u)
				}
			}
		}
	}
}

// components uses up the vertices that are present.
func (s *shrinker) components() (parts [][]int32) {
	left := s.g.N() - len(s.removed)
	for root := range int32(s.g.N()) {
		if !s.has(root) {
			continue
		}
		part := []int32{root}
		s.present[root>>6] &^= 1 << (root & 63)
		for i := 0; i < len(part) && len(part) < left; i++ {
			for _, u := range s.g.Neighbors(int(part[i])) {
				if s.has(u) {
					s.present[u>>6] &^= 1 << (u & 63)
					part = append(part, u)
				}
			}
		}
		slices.Sort(part)
		parts, left = append(parts, part), left-len(part)
	}
	slices.SortStableFunc(parts, func(a, b []int32) int { return len(a) - len(b) })
	return parts
}
