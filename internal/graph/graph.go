package graph

import (
	"math/bits"
	"slices"
	"sync"
)

// Capacity is the most vertices that a Graph can hold, and the most edges that it can hold as lists.
const Capacity = 2_000_000_000

// These are the default limits on the size of a graph. Users can raise them up to Capacity.
const (
	MaxVertices = 50_000_000
	MaxEdges    = 1_000_000_000
)

// Graph has the vertices 0 to N-1, no loops and no repeated edges. It is stored as lists of
// neighbors or, if it is large and dense, only as a Matrix: see BitsOnly.
type Graph struct {
	start     []int // v's neighbors are adjacent[start[v]:start[v+1]]
	adjacent  []int32
	bitsOnly  bool // adjacent is nil, and start gives only the degrees
	maxDegree int

	knownClique []int32

	matrixOnce sync.Once
	matrix     *Matrix

	coresOnce   sync.Once
	order, core []int32
}

// N is the number of vertices.
func (g *Graph) N() int { return len(g.start) - 1 }

// M is the number of edges.
func (g *Graph) M() int { return g.start[g.N()] / 2 }

// Neighbors returns v's neighbors in ascending order. The caller must not change them. A graph that
// is BitsOnly allocates them at each call, so a loop that must be quick uses NeighborsWith.
func (g *Graph) Neighbors(v int) []int32 {
	if g.bitsOnly { // a call of NeighborsWith would keep the compiler from inlining this
		return g.list(v, nil)
	}
	return g.adjacent[g.start[v]:g.start[v+1]]
}

// NeighborsWith is Neighbors with memory to reuse. The result is valid until the next call with the
// same Scratch.
func (g *Graph) NeighborsWith(v int, s *Scratch) []int32 {
	if g.bitsOnly {
		return g.list(v, s)
	}
	return g.adjacent[g.start[v]:g.start[v+1]]
}

// Neighbor is Neighbors(v)[i], without the list.
func (g *Graph) Neighbor(v, i int) int32 {
	if g.bitsOnly {
		return nthBit(g.matrix.Row(v), i)
	}
	return g.Neighbors(v)[i]
}

// Place is the number of v's neighbors that are smaller than u, and so u's place among them if it
// is one.
func (g *Graph) Place(v int, u int32) int {
	if g.bitsOnly {
		row := g.matrix.Row(v)
		return count(row[:u>>6]) + bits.OnesCount64(row[u>>6]&(1<<(u&63)-1))
	}
	i, _ := slices.BinarySearch(g.Neighbors(v), u)
	return i
}

// Later returns the neighbors of v that are larger than v. A loop over the Later of all vertices
// meets each edge once.
func (g *Graph) Later(v int) []int32 {
	all := g.Neighbors(v)
	i, _ := slices.BinarySearch(all, int32(v))
	return all[i:]
}

// Degree is the number of v's neighbors.
func (g *Graph) Degree(v int) int { return g.start[v+1] - g.start[v] }

// MaxDegree is the largest degree, or 0 for the empty graph.
func (g *Graph) MaxDegree() int { return g.maxDegree }

// Density is the fraction of vertex pairs that are edges.
func (g *Graph) Density() float64 {
	if g.N() < 2 {
		return 0
	}
	return float64(2*g.M()) / float64(g.N()) / float64(g.N()-1)
}

// Adjacent reports whether u and v share an edge.
func (g *Graph) Adjacent(u, v int) bool {
	if g.bitsOnly {
		return g.matrix.Bit(u, v) == 1
	}
	_, found := slices.BinarySearch(g.Neighbors(u), int32(v))
	return found
}

// ByDegree returns the vertices by falling degree, and equal degrees by number.
func (g *Graph) ByDegree() []int32 {
	order, next := make([]int32, g.N()), make([]int32, g.maxDegree+2)
	for v := range order {
		next[g.maxDegree-g.Degree(v)+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	for v := range order {
		at := &next[g.maxDegree-g.Degree(v)]
		order[*at] = int32(v)
		*at++
	}
	return order
}
