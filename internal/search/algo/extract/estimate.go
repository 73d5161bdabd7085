package extract

import (
	"math/bits"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/portable"
)

// overhead is how many more colors HEAD needs than the first moment bound. The best colorings of
// G(n, 0.5) are 1.5% above the bound from 500 to 4,000 vertices. The rest of this figure stands for
// the longer search that a larger remainder needs to get there.
const overhead = 1.025

// colorsNeeded estimates the colors of a random graph with n vertices and density p, to a fraction.
// It is the k at which one coloring with equal classes is expected to exist (the first moment
// bound), times the overhead. Only differences matter here, and those hold up well: of two
// remainders, HEAD ends with about one conflict less on the one that needs 0.1 colors less.
func colorsNeeded(n, p float64) float64 {
	lnFactorial := portable.LogFactorial
	perPair := portable.Log(1 - min(max(p, 1e-6), 1-1e-6))
	low, high := 1.0, max(n, 1)
	for range 50 {
		k := float64((low + high) / 2)
		size := n / k
		if lnFactorial(n)-float64(k*lnFactorial(size))-lnFactorial(k)+float64(k*size*(size-1)/2*perPair) < 0 {
			low = k
		} else {
			high = k
		}
	}
	return low * overhead
}

// prices say what a color and an edge of a remainder are worth, both in vertices.
type prices struct{ color, edge float64 }

// pricesAt takes the slopes of colorsNeeded.
func pricesAt(n, p float64) prices {
	n = max(n, 2)
	here, pairs := colorsNeeded(n, p), n*(n-1)/2
	perVertex := max(colorsNeeded(n+1, p)-here, 1/n)
	return prices{color: 1 / perVertex, edge: (colorsNeeded(n, p+1/pairs) - here) / perVertex}
}

// vertexSet is some vertices of a graph, as a row of its matrix is.
type vertexSet []uint64

func allVertices(n int) vertexSet {
	all := make(vertexSet, (n+63)/64)
	for v := range n {
		all[v>>6] |= 1 << (v & 63)
	}
	return all
}

func (s vertexSet) has(v int32) bool { return s[v>>6]>>(v&63)&1 == 1 }

func (s vertexSet) remove(vertices []int32) {
	for _, v := range vertices {
		s[v>>6] &^= 1 << (v & 63)
	}
}

func (s vertexSet) members() (vertices []int32) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			vertices = append(vertices, int32(i<<6|bits.TrailingZeros64(word)))
		}
	}
	return vertices
}

// common counts the members that are in a row.
func (s vertexSet) common(row []uint64) (count int) {
	for i, word := range row {
		count += bits.OnesCount64(word & s[i])
	}
	return count
}

// density returns the number of members, and the share of their pairs that are edges.
func (s vertexSet) density(m *graph.Matrix) (n, p float64) {
	ends := 0
	for _, v := range s.members() {
		n, ends = n+1, ends+s.common(m.Row(int(v)))
	}
	return n, float64(ends) / max(n*(n-1), 1)
}
