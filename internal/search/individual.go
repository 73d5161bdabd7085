package search

import (
	"cmp"
	"errors"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Individual is a coloring and its number of conflicting edges.
type Individual struct {
	Colors    graph.Coloring `json:"colors"`
	Conflicts int            `json:"-"` // counted anew on restoring
}

// Legal reports whether the individual exists and has no conflict.
func (a Individual) Legal() bool { return a.Colors != nil && a.Conflicts == 0 }

// Rate makes an individual of a coloring with at most k colors, by counting its conflicts.
func Rate(g *graph.Graph, colors graph.Coloring, k int) Individual {
	return Individual{colors, new(kernel.Counter).Conflicts(g, colors, k)}
}

// ErrUnfit says that a saved search belongs to another graph, k or number of workers.
var ErrUnfit = errors.New("the saved search does not fit this graph and these workers")

// ErrRestoredInPart says that a new search cannot go on where the saved one stood, but has kept work
// of lasting value from it, such as an archive. Start must follow, and builds on that.
var ErrRestoredInPart = errors.New("only a part of the saved search fits these workers")

// Revive checks that individuals from a saved search fit the graph and k, and counts their conflicts
// again. The error is ErrUnfit.
func Revive(g *graph.Graph, k int, all ...*Individual) error {
	for _, a := range all {
		if !a.Colors.Fits(g.N(), k) {
			return ErrUnfit
		}
		*a = Rate(g, a.Colors, k)
	}
	return nil
}

// ByConflicts orders individuals best first.
func ByConflicts(a, b Individual) int { return cmp.Compare(a.Conflicts, b.Conflicts) }

// Ranked returns the individuals' colorings, best first. It reorders its argument.
func Ranked(all []Individual) []graph.Coloring {
	slices.SortStableFunc(all, ByConflicts)
	ranked := make([]graph.Coloring, len(all))
	for i, a := range all {
		ranked[i] = a.Colors
	}
	return ranked
}

// Founder returns founder i projected to k colors, or a random coloring if there
// are not that many.
func Founder(g *graph.Graph, founders []graph.Coloring, i, k int, r *random.Source) graph.Coloring {
	if i < len(founders) {
		return Project(g, founders[i], k, r)
	}
	colors := make(graph.Coloring, g.N())
	for v := range colors {
		colors[v] = int32(r.Intn(k))
	}
	return colors
}

// Project returns a copy of colors that uses at most k. It keeps the k largest
// classes and puts each other vertex where it has the fewest neighbors.
func Project(g *graph.Graph, colors graph.Coloring, k int, r *random.Source) graph.Coloring {
	out, counts := Largest(colors, k, r), make([]int32, k)
	for v, c := range out {
		if c == graph.Uncolored {
			out[v] = LeastConflicting(g, out, v, counts, r)
		}
	}
	return out
}

// Largest returns a copy of colors in which only the k largest classes are colored.
func Largest(colors graph.Coloring, k int, r *random.Source) graph.Coloring {
	span, out := colors.Span(), slices.Clone(colors)
	if span <= k {
		return out
	}
	sizes, order, renamed := make([]int, span), r.Perm(span), graph.Blank(span)
	for _, c := range colors {
		sizes[c]++
	}
	slices.SortStableFunc(order, func(a, b int32) int { return sizes[b] - sizes[a] })
	for c, old := range order[:k] {
		renamed[old] = int32(c)
	}
	for v, c := range colors {
		out[v] = renamed[c]
	}
	return out
}

// LeastConflicting returns the color that the fewest neighbors of v have, and breaks ties at random.
// counts has an entry for each color, and is left holding those numbers of neighbors.
func LeastConflicting(g *graph.Graph, colors graph.Coloring, v int, counts []int32, r *random.Source) int32 {
	clear(counts)
	if g.BitsOnly() { // a list would have to be allocated
		for i, word := range g.Matrix().Row(v) {
			for ; word != 0; word &= word - 1 {
				if c := colors[i<<6|bits.TrailingZeros64(word)]; c != graph.Uncolored {
					counts[c]++
				}
			}
		}
		return Lowest(counts, r)
	}
	for _, u := range g.Neighbors(v) {
		if c := colors[u]; c != graph.Uncolored {
			counts[c]++
		}
	}
	return Lowest(counts, r)
}

// Lowest returns the index of the lowest cost, and breaks ties evenly at random.
func Lowest[C int32 | int64](costs []C, r *random.Source) int32 {
	best, lowest, ties := 0, costs[0], 0
	for i, cost := range costs {
		if cost < lowest {
			best, lowest, ties = i, cost, 1
		} else if cost == lowest {
			ties++
			if r.Intn(ties) == 0 {
				best = i
			}
		}
	}
	return int32(best)
}

// BestOf returns a copy of the best coloring that a tabu walk has seen.
func BestOf(w *kernel.Walk) Individual { return Individual{slices.Clone(w.Best()), w.Fewest()} }
