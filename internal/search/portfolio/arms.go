package portfolio

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/edgeweight"
	"github.com/atoll-solver/atoll/internal/search/algo/extract"
	"github.com/atoll-solver/atoll/internal/search/algo/head"
	"github.com/atoll-solver/atoll/internal/search/algo/partial"
)

// arm is one search of the portfolio.
type arm struct {
	search.Search
	name string
	// A step takes about stepTime nanoseconds, and faultTime more for each conflict.
	stepTime, faultTime float64
	// floor is the share of time that it gets whatever happens, and trust scales the
	// share that its credit earns.
	floor, trust float64
}

// Params are those of the extraction and the HEAD in the portfolio.
var Params = extract.Params

const (
	// Past this many vertices, searches whose steps read all conflicts cost more than they bring.
	tableLimit = 50_000
	// Below this degree, weights beat HEAD on random graphs too.
	sparseLimit = 40
	// Above this density, weights on edges and annealing win where there is structure.
	denseLimit = 0.7
	// PartialCol finds planted colorings that HEAD misses, but not in larger graphs than this.
	plantedLimit = 600
)

// chooseArms sets the odds from the graph's structure, for at most k colors. The first arm takes the migrants.
func chooseArms(g *graph.Graph, k int) []arm {
	n, degree := float64(g.N()), neighborDegree(g) // steps are mostly on vertices of high degree
	var (
		rowTime   = 100 + min(degree, n-degree) + 3*float64(k)
		duet      = arm{name: "head", stepTime: 500 + 6*degree + n/20, faultTime: 2, floor: 0.15, trust: 1}
		weights   = arm{name: "weighting", stepTime: 50 + 2*degree, floor: 0.2, trust: 1}
		edges     = arm{name: "edge-weighting", stepTime: 80 + 4*degree, floor: 0.2, trust: 1}
		annealing = arm{name: "annealing", stepTime: rowTime, faultTime: 6, floor: 0.2, trust: 1}
	)
	if g.MatrixPays() {
		duet.stepTime, duet.faultTime = 70+n/9, 0
	}
	switch p := g.Density(); {
	case g.N() > tableLimit || !kernel.Affordable(g, k):
		return []arm{weights, edges}
	case degree < sparseLimit || !g.MatrixPays() || !looksRandom(g):
		if p > denseLimit {
			duet.trust, weights.floor, weights.trust, edges.floor, annealing.floor = 0.2, 0.04, 0.2, 0.4, 0.4
		}
		return []arm{duet, weights, edges, annealing}
	case p >= 0.15 && (g.N() >= 1500 || g.N() >= 800 && p > 0.85):
		duet.floor, duet.trust = 0.01, 0.02
		return []arm{duet, {name: "extract", stepTime: 90, floor: 1, trust: 1}}
	}
	duet.floor, weights.floor, weights.trust = 1, 0.02, 0.1
	if g.N() > plantedLimit {
		return []arm{duet, weights}
	}
	return []arm{duet, weights, {name: "partialcol", stepTime: rowTime, faultTime: 6, floor: 0.2, trust: 0.6}}
}

// create gives an arm its search.
func (a *arm) create(env search.Env) {
	defaults := func(t search.Table) search.Env {
		env.Params, _ = t.Resolve(nil) // a table's own defaults are in range
		return env
	}
	switch a.name {
	case "head":
		a.Search = head.NewEngineered(env)
	case "extract":
		a.Search = extract.New(env)
	case "weighting":
		a.Search = partial.NewWeighting(env)
	case "edge-weighting":
		a.Search = edgeweight.New(env)
	case "annealing":
		a.Search = partial.NewAnnealing(defaults(partial.AnnealingParams))
	case "partialcol":
		a.Search = partial.NewPartialCol(defaults(partial.PartialColParams))
	}
}
