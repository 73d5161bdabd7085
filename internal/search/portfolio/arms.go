package portfolio

import (
	"slices"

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
	algorithm *search.Algorithm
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
		duet      = arm{algorithm: head.Engineered, stepTime: 500 + 6*degree + n/20, faultTime: 2, floor: 0.15, trust: 1}
		weights   = arm{algorithm: partial.Weighting, stepTime: 50 + 2*degree, floor: 0.2, trust: 1}
		edges     = arm{algorithm: edgeweight.Algorithm, stepTime: 80 + 4*degree, floor: 0.2, trust: 1}
		annealing = arm{algorithm: partial.Annealing, stepTime: rowTime, faultTime: 6, floor: 0.2, trust: 1}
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
		return []arm{duet, {algorithm: extract.Algorithm, stepTime: 90, floor: 1, trust: 1}}
	}
	duet.floor, weights.floor, weights.trust = 1, 0.02, 0.1
	if g.N() > plantedLimit {
		return []arm{duet, weights}
	}
	return []arm{duet, weights, {algorithm: partial.PartialCol, stepTime: rowTime, faultTime: 6, floor: 0.2, trust: 0.6}}
}

func (a arm) name() string { return a.algorithm.Name }

// create gives an arm its search. It has the portfolio's parameters if those include all of its
// own, and otherwise its defaults.
func (a *arm) create(env search.Env) {
	if slices.ContainsFunc(a.algorithm.Params, func(p search.Param) bool { return env.Params[p.Name] == "" }) {
		env.Params, _ = a.algorithm.Params.Resolve(nil) // a table's own defaults are in range
	}
	a.Search = a.algorithm.New(env)
}
