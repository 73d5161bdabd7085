package graph

import (
	"math/bits"

	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// fewEdges is the most edges that keep their lists however dense they are. Those take 64 MiB, and
// some searches walk a list more quickly than a row. Every graph of 4,096 vertices has fewer.
const fewEdges = 1 << 23

// prefersBits reports whether a graph of this size is to be BitsOnly. The matrix is the smaller
// form from a density of about 1/32.
func prefersBits(n, m int) bool { return m > fewEdges && MatrixBytes(n) < 8*m }

// BitsOnly reports whether the graph is its Matrix and has no lists of neighbors. A loop over all
// edges is then best done on the rows, 64 pairs at a time.
func (g *Graph) BitsOnly() bool { return g.bitsOnly }

// Bytes is about the memory that the graph takes, without a matrix that is beside its lists.
func (g *Graph) Bytes() int {
	if g.bitsOnly {
		return MatrixBytes(g.N())
	}
	return 8 * (g.N() + g.M())
}

// AsBits returns the same graph as one that is BitsOnly, whatever its size.
func (g *Graph) AsBits() *Graph {
	if g.bitsOnly {
		return g
	}
	return &Graph{start: g.start, maxDegree: g.maxDegree, knownClique: g.knownClique, bitsOnly: true, matrix: g.listsAsMatrix()}
}

// FromRows builds a graph on all cores. For each vertex, fill gets an empty row and sets the bits of
// the earlier neighbors, as in Matrix.Row. It must set no other bit. Whatever the graph's final
// form, it takes MatrixBytes(n) on the way.
func FromRows(n int, fill func(v int, earlier []uint64)) *Graph {
	m := newMatrix(n)
	// The longest rows come first, so that the cores end together.
	cores.Spread(n, func(job int) {
		v := n - 1 - job
		fill(v, m.Row(v)[:v/64+1])
	})
	m.mirror()
	return fromMatrix(m)
}

// overMatrix returns the BitsOnly graph of a symmetric matrix.
func overMatrix(m *Matrix) *Graph {
	g := &Graph{start: make([]int, m.n+1), bitsOnly: true, matrix: m}
	m.eachBand(func(first, end int) {
		for v := 64 * first; v < min(64*end, m.n); v++ {
			g.start[v+1] = count(m.Row(v))
		}
	})
	for v := range m.n {
		g.maxDegree = max(g.maxDegree, g.start[v+1])
		g.start[v+1] += g.start[v]
	}
	return g
}

// fromMatrix returns the graph of a symmetric matrix, in the form that suits its size.
func fromMatrix(m *Matrix) *Graph {
	g := overMatrix(m)
	if prefersBits(g.N(), g.M()) {
		return g
	}
	lists := &Graph{start: g.start, maxDegree: g.maxDegree, adjacent: make([]int32, 0, 2*g.M())}
	var scratch Scratch
	for v := range g.N() {
		lists.adjacent = append(lists.adjacent, g.list(v, &scratch)...)
	}
	if lists.MatrixPays() {
		lists.matrixOnce.Do(func() { lists.matrix = m })
	}
	return lists
}

// Scratch is where NeighborsWith lists a row of bits. The zero value is ready.
type Scratch struct{ vertices []int32 }

// list turns v's row into a list, in new memory if s is nil.
func (g *Graph) list(v int, s *Scratch) []int32 {
	// Eight vertices are written at a time, whether or not the word has so many. The next word
	// overwrites the surplus. A loop that ended at the last bit would be mispredicted for each word.
	const batch = 8
	var out []int32
	if s == nil {
		out = make([]int32, g.Degree(v)+batch)
	} else {
		if len(s.vertices) < g.maxDegree+batch {
			s.vertices = make([]int32, g.maxDegree+batch)
		}
		out = s.vertices
	}
	listed := 0
	for i, word := range g.matrix.Row(v) {
		base, at := int32(i<<6), listed
		listed += bits.OnesCount64(word)
		next := func() int32 {
			u := base + int32(bits.TrailingZeros64(word))
			word &= word - 1
			return u
		}
		for ; at < listed; at += batch {
			o := (*[batch]int32)(out[at:])
			o[0], o[1], o[2], o[3], o[4], o[5], o[6], o[7] = next(), next(), next(), next(), next(), next(), next(), next()
		}
	}
	return out[:listed:listed]
}

func count(row []uint64) (set int) {
	for _, word := range row {
		set += bits.OnesCount64(word)
	}
	return set
}

// nthBit returns the place of the set bit that has n others before it.
func nthBit(row []uint64, n int) int32 {
	i := 0
	for ; n >= bits.OnesCount64(row[i]); i++ {
		n -= bits.OnesCount64(row[i])
	}
	word := row[i]
	for range n {
		word &= word - 1
	}
	return int32(i<<6 | bits.TrailingZeros64(word))
}
