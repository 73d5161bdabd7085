// Package clique finds lower bounds: a clique needs a color for each vertex.
package clique

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// greedyBudget is the number of adjacency tests after which Greedy starts no new
// clique: some tens of milliseconds.
const greedyBudget = 4_000_000

// Greedy grows a clique from each vertex in turn, highest degree first, by always
// adding the common neighbor of the highest degree. It returns the largest, and
// stops at one of size enough.
func Greedy(g *graph.Graph, enough int) []int32 {
	adjacent := g.Adjacent
	if m := g.Matrix(); m != nil {
		adjacent = func(u, v int) bool { return m.Bit(u, v) == 1 }
	}
	var best, clique, common []int32
	tests := 0
	for _, v := range g.ByDegree() {
		if g.Degree(int(v)) < len(best) || len(best) >= enough || tests > greedyBudget {
			break
		}
		clique, common = append(clique[:0], v), append(common[:0], g.Neighbors(int(v))...)
		for len(common) > 0 && len(clique)+len(common) > len(best) {
			next := slices.MaxFunc(common, func(a, b int32) int { return g.Degree(int(a)) - g.Degree(int(b)) })
			tests += len(common)
			clique = append(clique, next)
			common = slices.DeleteFunc(common, func(u int32) bool { return !adjacent(int(next), int(u)) })
		}
		if len(clique) > len(best) {
			best = slices.Clone(clique)
		}
	}
	slices.Sort(best)
	return best
}
