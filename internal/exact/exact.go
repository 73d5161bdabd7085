// Package exact decides whether a graph has a coloring with k colors, by Brélaz's
// DSATUR branch and bound (1979).
package exact

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Verdict is the outcome of Decide.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota // the budget ran out
	Colorable
	Impossible
)

// maxCells bounds the table of vertices by colors. No budget would do for a larger one.
const maxCells = 1 << 22

// Decide returns a coloring with at most k colors, or shows that there is none. spend is
// told of the work done, in about nanoseconds, and ends the search by returning false.
// The clique, which may be empty, is colored first, to break the symmetry of colors.
//
// A vertex with fewer than k neighbors always finds a color, so those are peeled off
// and colored last. What remains is solved one component at a time.
func Decide(g *graph.Graph, k int, clique []int32, spend func(work int) bool) (graph.Coloring, Verdict) {
	order, core := g.Degeneracy()
	colors, verdict := graph.Blank(g.N()), Colorable
	for _, part := range components(g, func(v int32) bool { return int(core[v]) >= k }) {
		if len(part)*k > maxCells || !spend(20*len(part)*(k+1)) {
			verdict = Unknown
			continue
		}
		var first []int32
		for _, v := range clique {
			if i, in := slices.BinarySearch(part, v); in {
				first = append(first, int32(i))
			}
		}
		s := newSolver(g.Induced(part), k, first, spend)
		switch {
		case s.extend(0, 0):
			for i, v := range part {
				colors[v] = s.colors[i]
			}
		case s.spent:
			verdict = Unknown
		default:
			return nil, Impossible
		}
	}
	if verdict == Unknown {
		return nil, Unknown
	}
	takenAt := make([]int32, k+1)
	for _, v := range slices.Backward(order) {
		if colors[v] == graph.Uncolored {
			for _, u := range g.Neighbors(int(v)) {
				takenAt[colors[u]+1] = v + 1
			}
			colors[v] = int32(slices.IndexFunc(takenAt[1:], func(at int32) bool { return at != v+1 }))
		}
	}
	return colors, Colorable
}

// components splits the chosen vertices into connected parts, sorted, smallest first.
func components(g *graph.Graph, chosen func(int32) bool) (parts [][]int32) {
	seen := make([]bool, g.N())
	for root := range int32(g.N()) {
		if seen[root] || !chosen(root) {
			continue
		}
		part := []int32{root}
		seen[root] = true
		for i := 0; i < len(part); i++ {
			for _, u := range g.Neighbors(int(part[i])) {
				if !seen[u] && chosen(u) {
					seen[u], part = true, append(part, u)
				}
			}
		}
		slices.Sort(part)
		parts = append(parts, part)
	}
	slices.SortStableFunc(parts, func(a, b []int32) int { return len(a) - len(b) })
	return parts
}
