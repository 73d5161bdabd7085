package search

import (
	"cmp"
	"errors"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/random"
)

// Individual is a coloring and its number of conflicting edges.
type Individual struct {
	Colors    graph.Coloring `json:"colors"`
	Conflicts int            `json:"-"` // counted anew on restoring
}

// Legal reports whether the individual exists and has no conflict.
func (a Individual) Legal() bool { return a.Colors != nil && a.Conflicts == 0 }

// Rate counts a coloring's conflicts.
func Rate(g *graph.Graph, colors graph.Coloring, k int) Individual {
	return Individual{colors, new(kernel.Counter).Conflicts(g, colors, k)}
}

// ErrUnfit says that a saved search belongs to another graph, k or number of workers.
var ErrUnfit = errors.New("the saved search does not fit this graph and these workers")

// Revive checks and rates individuals that were read from a saved search.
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
	span := colors.Span()
	if span <= k {
		return slices.Clone(colors)
	}
	var classes graph.Classes
	classes.Sort(colors, span)
	order := r.Perm(span)
	slices.SortStableFunc(order, func(a, b int32) int { return len(classes.Of(int(b))) - len(classes.Of(int(a))) })
	out, counts := graph.Blank(len(colors)), make([]int32, k)
	for c, old := range order {
		for _, v := range classes.Of(int(old)) {
			if c < k {
				out[v] = int32(c)
			} else {
				out[v] = LeastConflicting(g, out, int(v), counts, r)
			}
		}
	}
	return out
}

// LeastConflicting returns the color that the fewest neighbors of v have, a random
// one of equals. counts is scratch space with an entry for each color.
func LeastConflicting(g *graph.Graph, colors graph.Coloring, v int, counts []int32, r *random.Source) int32 {
	clear(counts)
	for _, u := range g.Neighbors(v) {
		if c := colors[u]; c != graph.Uncolored {
			counts[c]++
		}
	}
	best, ties := 0, 1
	for c := 1; c < len(counts); c++ {
		if counts[c] < counts[best] {
			best, ties = c, 1
		} else if counts[c] == counts[best] {
			if ties++; r.Intn(ties) == 0 {
				best = c
			}
		}
	}
	return int32(best)
}

// BestOf copies a walk's best coloring.
func BestOf(w *kernel.Walk) Individual { return Individual{slices.Clone(w.Best()), w.Fewest()} }
