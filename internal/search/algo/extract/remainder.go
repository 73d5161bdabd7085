package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// remainder is what the earlier stages of a descent have left of the graph.
type remainder struct {
	matrix   *graph.Matrix
	vertices []int32 // their numbers in the whole graph
	numbers  []int32 // the other way, and -1 for a vertex in a class
	density  float64
	worths   []float64 // of each vertex
}

func newRemainder(g *graph.Graph, classes [][]int32) *remainder {
	r := &remainder{matrix: g.Matrix()}
	r.vertices, r.numbers = leftOver(g.N(), classes)
	if len(classes) > 0 {
		r.matrix = r.matrix.Induced(r.vertices)
	}
	all := allVertices(len(r.vertices))
	n, p := all.density(r.matrix)
	perEdge := pricesAt(n, p).edge
	r.density = p
	for v := range r.vertices {
		r.worths = append(r.worths, 1+float64(perEdge*(float64(all.common(r.matrix.Row(v)))-float64(p*(n-1)))))
	}
	return r
}

// leftOver returns the vertices that are in no class, and each vertex's place among those or -1.
func leftOver(n int, classes [][]int32) (vertices, numbers []int32) {
	numbers = make([]int32, n)
	for _, v := range slices.Concat(classes...) {
		numbers[v] = -1
	}
	for v, number := range numbers {
		if number == 0 {
			numbers[v], vertices = int32(len(vertices)), append(vertices, int32(v))
		}
	}
	return vertices, numbers
}

// worth is what a set is worth as a class, in vertices. One of high degree counts for more, since
// its leaving makes the remainder sparser. Independent sets favor vertices of low degree, and would
// otherwise make it denser.
func (r *remainder) worth(set []int32) (sum float64) {
	for _, v := range set {
		sum += r.worths[v]
	}
	return sum
}

// inside returns those sets of the whole graph that lie in the remainder, in its numbers.
func (r *remainder) inside(sets [][]int32) (own [][]int32) {
	for _, set := range sets {
		if set = renamed(set, r.numbers); set != nil {
			own = append(own, set)
		}
	}
	return own
}

// outside returns sets of the remainder in the numbers of the whole graph.
func (r *remainder) outside(sets [][]int32) [][]int32 {
	whole := make([][]int32, len(sets))
	for i, set := range sets {
		whole[i] = renamed(set, r.vertices)
	}
	return whole
}
