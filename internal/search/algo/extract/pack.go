package extract

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

const (
	// degreeGain is about 2 by the formula for a random graph's colors; more does a little better.
	degreeGain = 2.6
	// A set's weight grows by e for each 1/sharpness of a vertex that it is worth.
	sharpness = 8
	// Later rounds bring sets about this much worse than the last of a shortlist, which has
	// so many for each one wanted.
	margin, shortlist = 0.5, 4
	mostCandidates    = 5000
)

// worth is what a set is worth as a class, in vertices. One of high degree counts for a
// little more, because its leaving makes the remainder sparser: independent sets favor
// vertices of low degree, and would otherwise make it denser.
func worth(g *graph.Graph, sets *pool) []float64 {
	p := min(max(g.Density(), 0.01), 0.99)
	mean, perEdge := p*float64(g.N()-1), degreeGain/-math.Log(1-p)/((1-p)*float64(g.N()))
	all := make([]float64, sets.len())
	for i := range all {
		for _, v := range sets.set(i) {
			all[i] += 1 + min(max(perEdge*(float64(g.Degree(int(v)))-mean), -0.5), 0.5)
		}
	}
	return all
}

// pack chooses up to count disjoint sets from a sample, for their worth and for how little
// they stand in the way of other good ones.
func pack(g *graph.Graph, sets *pool, count int) (chosen [][]int32) {
	if sets.len() == 0 {
		return nil
	}
	weights, order := worth(g, sets), make([]int32, sets.len())
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(weights[b], weights[a]) })
	par := weights[order[min(shortlist*count, len(order)-1)]] - margin
	order = slices.DeleteFunc(order[:min(len(order), mostCandidates)], func(i int32) bool { return weights[i] < par-margin/2 })
	for i := range weights {
		weights[i] = sharpness * min(weights[i]-par, 4)
	}
	b := newBeliefs(g.N(), sets, order, weights)
	for len(chosen) < count && len(b.live) > 0 {
		if b.sweep(); b.sweeps >= settled && b.sweeps%5 == 0 {
			chosen = append(chosen, b.take())
		}
	}
	return chosen
}
