// Package constructive offers the heuristics of package greedy as algorithms. Each makes one
// coloring in the coordinator, and needs no islands.
package constructive

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
)

// DSATUR is the registry's entry for dsatur.
var DSATUR = &search.Algorithm{
	Name: "dsatur", Summary: "one greedy pass by saturation (Brélaz 1979)",
	Construct: search.FromGraph(greedy.DSATUR),
}

// Estimator is the registry's entry for estimator.
var Estimator = &search.Algorithm{
	Name: "estimator", Summary: "one greedy pass by neighborhoods (Abbasian and Mouhoub 2011)",
	Construct: search.FromGraph(greedy.Estimator),
}

// Sequential is the registry's entry for sequential.
var Sequential = &search.Algorithm{
	Name: "sequential", Summary: "one greedy pass in the input's order",
	Construct: search.FromGraph(greedy.Sequential),
}

// RandomOrder is the registry's entry for random-order.
var RandomOrder = &search.Algorithm{
	Name: "random-order", Summary: "one greedy pass in a random order",
	Construct: func(c search.Construction) graph.Coloring { return greedy.RandomOrder(c.Graph, c.Seed) },
}

// LargestFirst is the registry's entry for largest-first.
var LargestFirst = &search.Algorithm{
	Name: "largest-first", Summary: "one greedy pass by falling degree (Welsh and Powell 1967)",
	Construct: search.FromGraph(greedy.LargestFirst),
}

// SmallestLast is the registry's entry for smallest-last.
var SmallestLast = &search.Algorithm{
	Name: "smallest-last", Summary: "one greedy pass, against the order of peeling (Matula and Beck 1983)",
	Construct: search.FromGraph(greedy.SmallestLast),
}

// RLF is the registry's entry for rlf.
var RLF = &search.Algorithm{
	Name: "rlf", Summary: "recursive largest first, one class at a time (Leighton 1979)",
	Construct: func(c search.Construction) graph.Coloring { return greedy.RLF(c.Graph, c.Seed, c.Hurry) },
}

// MXRLF is the registry's entry for mxrlf.
var MXRLF = &search.Algorithm{
	Name: "mxrlf", Summary: "RLF with a limit on a class's size (Bui et al. 2008)",
	Params: search.Table{
		{Name: "class-limit", Default: "0.7", Min: 0.001, Max: 1, Help: "the share of the vertices that one class may hold"},
	},
	Construct: func(c search.Construction) graph.Coloring {
		return greedy.MXRLF(c.Graph, c.Params.Float("class-limit"), c.Seed, c.Hurry)
	},
}
