package extract

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// pack chooses disjoint sets from the pool, for as long as wanted says so. It takes
// larger sets first, and of equals the one that overlaps the rest least and removes the
// most edges: independent sets favor vertices of low degree, and would otherwise leave a
// denser remainder.
func pack(g *graph.Graph, pool [][]int32, wanted func(sets, vertices int) bool) (chosen [][]int32) {
	pool = slices.Clone(pool)
	taken, demand := make([]bool, g.N()), make([]float64, g.N())
	var overlaps, edges []float64
	for covered := 0; len(pool) > 0 && wanted(len(chosen), covered); {
		clear(demand)
		for _, set := range pool {
			for _, v := range set {
				demand[v]++
			}
		}
		overlaps, edges = overlaps[:0], edges[:0]
		for _, set := range pool {
			overlap, degrees := 0.0, 0
			for _, v := range set {
				overlap, degrees = overlap+demand[v], degrees+g.Degree(int(v))
			}
			overlaps, edges = append(overlaps, overlap/float64(len(set))), append(edges, float64(degrees)/float64(len(set)))
		}
		best, overlapUnit, edgeUnit := 0, deviation(overlaps), deviation(edges)
		score := func(i int) float64 { return edges[i]/edgeUnit - overlaps[i]/overlapUnit }
		for i, set := range pool {
			if len(set) > len(pool[best]) || len(set) == len(pool[best]) && score(i) > score(best) {
				best = i
			}
		}
		chosen, covered = append(chosen, pool[best]), covered+len(pool[best])
		for _, v := range pool[best] {
			taken[v] = true
		}
		pool = slices.DeleteFunc(pool, func(set []int32) bool {
			return slices.ContainsFunc(set, func(v int32) bool { return taken[v] })
		})
	}
	return chosen
}

// deviation is the standard deviation, and never 0. The conversions keep the compiler
// from fusing operations, which would round differently on some machines.
func deviation(xs []float64) float64 {
	sum, squares, n := 0.0, 0.0, float64(len(xs))
	for _, x := range xs {
		sum, squares = sum+x, squares+float64(x*x)
	}
	return math.Sqrt(max(squares/n-float64(sum/n*(sum/n)), 1e-9))
}
