package ants

import (
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// conflictTable is a coloring that knows what each change of a color would cost. Unlike the tabu
// kernel's tables, it answers for every vertex, in conflict or not.
type conflictTable struct {
	g          *graph.Graph
	colors     graph.Coloring
	counts     []int32 // a row for each color: the neighbors of each vertex that have it
	own        []int32 // for each vertex, how many neighbors have its color
	conflicted set
	conflicts  int // the number of conflicting edges
	scratch    graph.Scratch
}

// load starts from a copy of colors, all below k.
func (b *conflictTable) load(g *graph.Graph, colors graph.Coloring, k int) {
	n := g.N()
	*b = conflictTable{g: g, colors: slices.Clone(colors), counts: make([]int32, n*k), own: make([]int32, n), conflicted: newSet(n)}
	for v, c := range colors {
		row := b.row(c)
		for _, u := range g.Neighbors(v) {
			row[u]++
		}
	}
	for v, c := range colors {
		b.setOwn(int32(v), b.row(c)[v])
		b.conflicts += int(b.own[v])
	}
	b.conflicts /= 2
}

func (b *conflictTable) row(c int32) []int32 { return b.counts[int(c)*len(b.own):][:len(b.own)] }

// conflictsWith fills costs with the conflict that v would have in each color.
func (b *conflictTable) conflictsWith(v int32, costs []int32) []int32 {
	counts, n := b.counts[v:], len(b.own)
	for c := range costs {
		costs[c] = counts[c*n]
	}
	return costs
}

func (b *conflictTable) setOwn(v, own int32) {
	b.own[v] = own
	if own > 0 {
		b.conflicted.add(v)
	} else {
		b.conflicted.remove(v)
	}
}

func (b *conflictTable) paint(v, to int32) {
	from := b.colors[v]
	if from == to {
		return
	}
	left, joined, neighbors := b.row(from), b.row(to), b.g.NeighborsWith(int(v), &b.scratch)
	b.colors[v] = to
	if left[v] == 0 && joined[v] == 0 {
		for _, u := range neighbors {
			left[u]--
			joined[u]++
		}
		return
	}
	colors := b.colors[:len(left)]
	for _, u := range neighbors {
		left[u]--
		joined[u]++
		if c := colors[u]; c == from {
			b.setOwn(u, left[u])
		} else if c == to {
			b.setOwn(u, joined[u])
		}
	}
	b.setOwn(v, joined[v])
	b.conflicts += int(joined[v] - left[v])
}

// set has a bit for each vertex, like a row of the adjacency matrix.
type set []uint64

func newSet(n int) set { return make(set, (n+63)/64) }

func (s set) add(v int32)      { s[v>>6] |= 1 << (v & 63) }
func (s set) remove(v int32)   { s[v>>6] &^= 1 << (v & 63) }
func (s set) has(v int32) bool { return s[v>>6]>>(v&63)&1 != 0 }

// fill adds all n vertices.
func (s set) fill(n int) {
	for i := range s {
		s[i] = math.MaxUint64 >> max(0, 64*(i+1)-n)
	}
}

// removeAround removes v and its neighbors.
func (s set) removeAround(g *graph.Graph, v int32) {
	s.remove(v)
	if m := g.Matrix(); m != nil {
		for i, word := range m.Row(int(v)) {
			s[i] &^= word
		}
		return
	}
	for _, u := range g.Neighbors(int(v)) {
		s.remove(u)
	}
}

// list overwrites into with the members, in ascending order.
func (s set) list(into []int32) []int32 {
	into = into[:0]
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			into = append(into, int32(i<<6|bits.TrailingZeros64(word)))
		}
	}
	return into
}

// neighborhood lists the vertices that are adjacent to any of the given ones.
func neighborhood(g *graph.Graph, vertices []int32) []int32 {
	around := newSet(g.N())
	for _, v := range vertices {
		for _, u := range g.Neighbors(int(v)) {
			around.add(u)
		}
	}
	return around.list(nil)
}

// portion is a fraction of n, rounded up, and at least 1. The conversion of the product keeps it
// from being fused with the subtraction, which would round differently on arm64.
func portion(fraction float64, n int) int {
	return max(1, int(math.Ceil(float64(fraction*float64(n))-1e-9)))
}
