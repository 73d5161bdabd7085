package graph

import (
	"math/bits"
	"slices"
)

// AddEarlier records the edges from the next vertex, counting from 0, to itself and to earlier ones.
// Bit u%64 of word u/64 stands for vertex u, and higher bits than the vertex's own are ignored. A
// dense graph that comes as such rows is built several times as quickly as from its single edges.
// They cannot be renumbered.
func (b *Builder) AddEarlier(row []uint64) {
	v := len(b.triangle)
	row = slices.Clone(row[:v/64+1])
	b.loops += int(row[v/64] >> (v % 64) & 1)
	row[v/64] &= 1<<(v%64) - 1
	for _, word := range row {
		b.inTriangle += bits.OnesCount64(word)
	}
	b.triangle = append(b.triangle, row)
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
	for v, row := range b.triangle {
		eachBit(row, func(u int) { b.Add(u, v) })
	}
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
