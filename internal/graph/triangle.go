package graph

import (
	"math/bits"
	"slices"
)

// AddEarlier records the edges from the next vertex, counting from 0, to itself and to earlier ones.
// Bit u%64 of word u/64 stands for vertex u, and higher bits than the vertex's own are ignored. A
// dense graph that comes as such rows is built several times as quickly as from its single edges.
func (b *Builder) AddEarlier(row []uint64) {
	v := b.rows
	b.rows++
	b.growTriangle(b.rows)
	b.loops += int(row[v/64] >> (v % 64) & 1)
	for i, word := range row[:v/64+1] {
		if i == v/64 {
			word &= 1<<(v%64) - 1
		}
		b.triangle[v][i] |= word
		b.inTriangle += bits.OnesCount64(word)
	}
}

func eachBit(row []uint64, visit func(int)) {
	for i, word := range row {
		for ; word != 0; word &= word - 1 {
			visit(i<<6 | bits.TrailingZeros64(word))
		}
	}
}

// spillTriangle turns the rows into single edges, for a graph that has other edges too.
func (b *Builder) spillTriangle() {
	before := len(b.open)
	for v, row := range b.triangle {
		eachBit(row, func(u int) { b.open = append(b.open, edge{int32(u), int32(v)}) })
	}
	b.added += len(b.open) - before
	b.triangle, b.inTriangle = nil, 0
}

// buildTriangle lists the neighbors of 64 vertices at a time. Their later neighbors are one word of
// each later row, so all writes go to 64 lists and stay in the cache.
func (b *Builder) buildTriangle() *Graph {
	n := len(b.triangle)
	g := &Graph{start: make([]int, n+1), adjacent: make([]int32, 0, 2*b.inTriangle)}
	var later [64][]int32
	for first := 0; first < n; first += 64 {
		for u := first; u < n; u++ {
			for word := b.triangle[u][first/64]; word != 0; word &= word - 1 {
				list := &later[bits.TrailingZeros64(word)]
				*list = append(*list, int32(u))
			}
		}
		for v := first; v < min(first+64, n); v++ {
			adjacent := g.adjacent
			eachBit(b.triangle[v], func(u int) { adjacent = append(adjacent, int32(u)) })
			adjacent = append(adjacent, later[v-first]...)
			g.adjacent, later[v-first] = adjacent, later[v-first][:0]
			g.start[v+1] = len(g.adjacent)
			g.maxDegree = max(g.maxDegree, g.Degree(v))
		}
	}
	return g
}

// packIfSmaller moves the edges of the full chunks into the triangle, if the graph so far would be
// BitsOnly, and reports whether it did. A large dense graph thus never exists as pairs.
func (b *Builder) packIfSmaller() bool {
	if b.added+b.inTriangle <= fewEdges {
		return false
	}
	for _, chunk := range b.full[b.measured:] {
		for _, e := range chunk {
			b.highest = max(b.highest, e.u, e.v)
		}
	}
	b.measured = len(b.full)
	if !prefersBits(int(b.highest)+1, b.added+b.inTriangle) {
		return false
	}
	b.growTriangle(int(b.highest) + 1)
	for _, chunk := range b.full {
		for _, e := range chunk {
			b.setInTriangle(e.u, e.v)
		}
	}
	b.full, b.measured, b.added, b.inTriangle = nil, 0, 0, b.inTriangle+b.added
	return true
}

func (b *Builder) growTriangle(n int) {
	for v := len(b.triangle); v < n; v++ {
		b.triangle = append(b.triangle, make([]uint64, v/64+1))
	}
}

func (b *Builder) setInTriangle(u, v int32) {
	low := min(u, v)
	b.triangle[max(u, v)][low>>6] |= 1 << (low & 63)
}

func (b *Builder) renumberTriangle(to []int32) {
	old := b.triangle
	if len(old) == 0 {
		return
	}
	// If the first vertices get numbers that lie far apart, their rows would be mostly empty.
	n := int(slices.Max(to[:len(old)])) + 1
	if !prefersBits(n, b.inTriangle) {
		b.spillTriangle()
		return
	}
	b.triangle = nil
	b.growTriangle(n)
	for v, row := range old {
		eachBit(row, func(u int) { b.setInTriangle(to[u], to[v]) })
		old[v] = nil
	}
}

// buildMatrix takes in all edges, those of the large cliques too.
func (b *Builder) buildMatrix(n int) *Matrix {
	m := newMatrix(n)
	for v, row := range b.triangle {
		copy(m.Row(v), row)
	}
	for _, chunk := range append(b.full, b.open) {
		for _, e := range chunk {
			m.set(int(max(e.u, e.v)), int(min(e.u, e.v)))
		}
	}
	for _, clique := range b.cliques {
		m.joinEarlier(clique)
	}
	b.triangle, b.full, b.open, b.cliques = nil, nil, nil, nil
	m.mirror()
	return m
}
