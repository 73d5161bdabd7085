// Package clique finds lower bounds: a clique needs a color for each vertex.
package clique

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// greedyBudget is the number of adjacency tests after which Greedy starts no new
// clique: some tens of milliseconds.
const greedyBudget = 4_000_000

// Greedy grows a clique from the graph's known one, and then from each vertex in turn, highest
// degree first, by always adding the common neighbor of the highest degree. It returns the
// largest, and stops at one of size enough.
func Greedy(g *graph.Graph, enough int) []int32 {
	known := g.KnownClique()
	if len(known) >= enough {
		return known
	}
	s := grower{g: g, adjacent: g.Adjacent}
	if m := g.Matrix(); m != nil {
		s.adjacent = func(u, v int) bool { return m.Bit(u, v) == 1 }
	}
	if len(known) > 0 {
		s.grow(known)
	}
	for _, v := range g.ByDegree() {
		if g.Degree(int(v)) < len(s.best) || len(s.best) >= enough || s.tests > greedyBudget {
			break
		}
		s.grow([]int32{v})
	}
	slices.Sort(s.best)
	return s.best
}

type grower struct {
	g                    *graph.Graph
	adjacent             func(u, v int) bool
	best, clique, common []int32
	tests                int
}

// grow extends an ascending clique for as long as it may still beat the best.
func (s *grower) grow(start []int32) {
	s.clique, s.common = append(s.clique[:0], start...), append(s.common[:0], s.g.Neighbors(int(start[0]))...)
	if len(start) > 1 {
		s.common = slices.DeleteFunc(s.common, func(u int32) bool {
			_, member := slices.BinarySearch(start, u)
			return member || slices.ContainsFunc(start, func(v int32) bool { return !s.adjacent(int(u), int(v)) })
		})
	}
	for len(s.common) > 0 && len(s.clique)+len(s.common) > len(s.best) {
		next := slices.MaxFunc(s.common, func(a, b int32) int { return s.g.Degree(int(a)) - s.g.Degree(int(b)) })
		s.tests += len(s.common)
		s.clique = append(s.clique, next)
		s.common = slices.DeleteFunc(s.common, func(u int32) bool { return !s.adjacent(int(next), int(u)) })
	}
	if len(s.clique) > len(s.best) {
		s.best = slices.Clone(s.clique)
	}
}
