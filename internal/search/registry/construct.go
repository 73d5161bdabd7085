package registry

import (
	"sync"
	"sync/atomic"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/cuckoo"
	"github.com/atoll-solver/atoll/internal/search/algo/macol"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Job is what a first coloring is made from.
type Job struct {
	Graph  *graph.Graph
	Params search.Values
	Seed   random.Source
	Hurry  greedy.Hurry
	// Optimal, if set, reports whether no coloring can have fewer than so many colors.
	Optimal func(colors int) bool
}

// manyEdges is the size from which DSATUR takes a noticeable part of a second, several times
// as long as the estimator.
const manyEdges = 1 << 24

// First returns the coloring that a run starts with, and who made it. An algorithm without a
// construction of its own gets the better of DSATUR and the estimator. On a large graph DSATUR
// is abandoned if time is up, or if the estimator cannot be beaten.
func (a *Algorithm) First(j Job) (colors graph.Coloring, foundBy string) {
	if a.Construct != nil {
		return a.Construct(j), a.Name
	}
	large := j.Graph.M() >= manyEdges
	var estimate graph.Coloring
	var unbeatable atomic.Bool
	var estimating sync.WaitGroup
	estimating.Go(func() {
		estimate = greedy.Estimator(j.Graph)
		unbeatable.Store(large && j.Optimal != nil && j.Optimal(estimate.Span()))
	})
	colors = greedy.DSATURUnless(j.Graph, func() bool { return large && (unbeatable.Load() || j.Hurry.Now()) })
	estimating.Wait()
	if colors == nil || unbeatable.Load() || estimate.Span() < colors.Span() {
		return estimate, "estimator"
	}
	return colors, "dsatur"
}

func plain(construct func(*graph.Graph) graph.Coloring) func(Job) graph.Coloring {
	return func(j Job) graph.Coloring { return construct(j.Graph) }
}

func macolFirst(j Job) graph.Coloring { return macol.First(j.Graph, j.Params, j.Seed, j.Hurry) }

func cuckooFirst(j Job) graph.Coloring { return cuckoo.First(j.Graph, j.Params, j.Seed) }

func randomOrder(j Job) graph.Coloring { return greedy.RandomOrder(j.Graph, j.Seed) }

func rlf(j Job) graph.Coloring { return greedy.RLF(j.Graph, j.Seed, j.Hurry) }

var mxrlfParams = search.Table{
	{Name: "class-limit", Default: "0.7", Min: 0.001, Max: 1, Help: "the share of the vertices that one class may hold"},
}

func mxrlf(j Job) graph.Coloring {
	return greedy.MXRLF(j.Graph, j.Params.Float("class-limit"), j.Seed, j.Hurry)
}
