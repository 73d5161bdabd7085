package search

import (
	"sync"
	"sync/atomic"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Construction is what a first coloring is made from.
type Construction struct {
	Graph  *graph.Graph
	Params Values
	Seed   random.Source
	Hurry  greedy.Hurry
	// Optimal, if set, reports whether no coloring can have fewer than so many colors.
	Optimal func(colors int) bool
}

// FromGraph makes an Algorithm's Construct of a heuristic that needs only the graph.
func FromGraph(construct func(*graph.Graph) graph.Coloring) func(Construction) graph.Coloring {
	return func(c Construction) graph.Coloring { return construct(c.Graph) }
}

// manyEdges is the size from which DSATUR takes a noticeable part of a second, several times
// as long as the estimator.
const manyEdges = 1 << 24

// First returns the coloring that a run starts with, and who made it. An algorithm without a
// construction of its own gets the better of DSATUR and the estimator. On a large graph DSATUR
// is abandoned if time is up, or if the estimator cannot be beaten.
func (a *Algorithm) First(c Construction) (colors graph.Coloring, foundBy string) {
	if a.Construct != nil {
		return a.Construct(c), a.Name
	}
	large := c.Graph.M() >= manyEdges
	var estimate graph.Coloring
	var unbeatable atomic.Bool
	var estimating sync.WaitGroup
	estimating.Go(func() {
		estimate = greedy.Estimator(c.Graph)
		unbeatable.Store(large && c.Optimal != nil && c.Optimal(estimate.Span()))
	})
	colors = greedy.DSATURUnless(c.Graph, func() bool { return large && (unbeatable.Load() || c.Hurry.Now()) })
	estimating.Wait()
	if colors == nil || unbeatable.Load() || estimate.Span() < colors.Span() {
		return estimate, "estimator"
	}
	return colors, "dsatur"
}
