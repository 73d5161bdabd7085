// Package exact decides whether a graph has a coloring with k colors, by Brélaz's DSATUR branch and
// bound (1979). It always branches on the vertex with the most different colors among its
// neighbors. That vertex has the fewest colors left, so dead ends show early and the tree stays
// small.
package exact

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/reduce"
	"github.com/atoll-solver/atoll/internal/kernel"
)

// Verdict is the outcome of Decide.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota // the budget ran out
	Colorable
	Impossible
)

// Decide returns a coloring with at most k colors, or shows that there is none. spend is
// told of the work, in about nanoseconds, and ends the search by returning false.
// The clique, which may be empty, is colored first, to break the symmetry of colors.
//
// The graph is reduced, and what remains is solved one component at a time.
func Decide(g *graph.Graph, k int, clique []int32, spend func(work int) bool) (graph.Coloring, Verdict) {
	if !spend(10 * (g.N() + g.M())) {
		return nil, Unknown
	}
	r, copying := reduce.For(g, k), 0
	for _, v := range slices.Concat(r.Parts...) {
		copying += 20 * g.Degree(int(v))
	}
	if !spend(copying) {
		return nil, Unknown
	}
	all := make([]graph.Coloring, len(r.Parts))
	for p, part := range g.Split(r.Parts) {
		if kernel.TableBytes(part, k) > kernel.Allowance(g) || !spend(5*kernel.TableBytes(part, k)) {
			return nil, Unknown
		}
		var first []int32
		for _, v := range clique {
			if i, in := slices.BinarySearch(r.Parts[p], v); in {
				first = append(first, int32(i))
			}
		}
		s := NewTree(part, k, first, 0)
		for s.verdict == Unknown && spend(s.work) {
			s.work = 0
			s.Step()
		}
		all[p] = s.colors
		if s.verdict != Colorable {
			return nil, s.verdict
		}
	}
	return r.Undo(all), Colorable
}
