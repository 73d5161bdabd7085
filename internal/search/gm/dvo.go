package gm

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// DVO is the dependency variable ordering (section 5.5.1): by rising dependency
// level, then by falling degree.
//
// Vertices take turns by falling degree. In A's turn each edge to a later vertex B
// becomes A → B if A's level is at most B's, and B → A if not; a vertex's level is
// the number of arrows into it. The paper leaves equal degrees open; here the
// earlier vertex counts as having the higher one.
func DVO(g *graph.Graph) []int32 {
	order := g.ByDegree()
	level, done := make([]int32, g.N()), make([]bool, g.N())
	var scratch graph.Scratch
	for _, a := range order {
		done[a] = true
		before := level[a] // a turn's arrows take effect when it is over
		for _, b := range g.NeighborsWith(int(a), &scratch) {
			switch {
			case done[b]:
			case before <= level[b]:
				level[b]++
			default:
				level[a]++
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return int(level[a] - level[b]) })
	return order
}
