// Package greedy colors a graph in one pass, never taking a color back.
package greedy

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Estimator is the upper bound of Abbasian and Mouhoub (2011, section 4). It takes
// the uncolored vertex of the highest degree, then its uncolored neighbors by
// falling degree, and gives each the lowest color that fits.
func Estimator(g *graph.Graph) graph.Coloring {
	byDegree := g.ByDegree()
	rank := make([]int32, g.N())
	for i, v := range byDegree {
		rank[v] = int32(i)
	}
	p := newFirstFitter(g, graph.Blank(g.N()))
	var around []int32
	for _, v := range byDegree {
		if p.colors[v] != graph.Uncolored {
			continue
		}
		p.assign(v)
		around = around[:0]
		for _, u := range g.Neighbors(int(v)) {
			if p.colors[u] == graph.Uncolored {
				around = append(around, rank[u])
			}
		}
		slices.Sort(around)
		for _, i := range around {
			p.assign(byDegree[i])
		}
	}
	return p.colors
}
