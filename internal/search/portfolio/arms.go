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
	// A step takes about stepTime nanoseconds, and conflictTime more for each conflict.
	stepTime, conflictTime float64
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
	// Extraction equals HEAD on random graphs of 700 vertices, and is twice as quick at 1,000. It has
	// no time at the first of these sizes, and nearly all from the second.
	extractionFrom, extractionAlone = 650, 900
	// In a sparser graph the largest independent sets are too large for the set finder.
	extractionDensity = 0.15
)

// chooseArms sets the odds from the graph's structure, for at most k colors. The first arm takes the migrants.
func chooseArms(g *graph.Graph, k int) []arm {
	n, degree := float64(g.N()), neighborDegree(g) // steps are mostly on vertices of high degree
	var (
		rowTime   = 100 + min(degree, n-degree) + float64(3*k)
		evolution = arm{algorithm: head.Engineered, stepTime: 500 + float64(6*degree) + n/20, conflictTime: 2, floor: 0.15, trust: 1}
		weights   = arm{algorithm: partial.Weighting, stepTime: 50 + 2*degree, floor: 0.2, trust: 1}
		edges     = arm{algorithm: edgeweight.Algorithm, stepTime: 80 + float64(4*degree), floor: 0.2, trust: 1}
		annealing = arm{algorithm: partial.Annealing, stepTime: rowTime, conflictTime: 6, floor: 0.2, trust: 1}
	)
	if g.MatrixPays() {
		evolution.stepTime, evolution.conflictTime = 70+n/9, 0
	}
	if g.BitsOnly() {
		weights.stepTime = 500 + n/5
	}
	switch p := g.Density(); {
	case g.BitsOnly() && (!looksRandom(g) || !kernel.Affordable(g, k)):
		return []arm{weights} // weights on edges would take many times the graph's memory
	case g.N() > tableLimit && !g.BitsOnly() || !kernel.Affordable(g, k):
		return []arm{weights, edges}
	case degree < sparseLimit || !g.MatrixPays() || !looksRandom(g):
		if p > denseLimit {
			evolution.trust, weights.floor, weights.trust, edges.floor, annealing.floor = 0.2, 0.04, 0.2, 0.4, 0.4
		}
		return []arm{evolution, weights, edges, annealing}
	case p >= extractionDensity && n > extractionFrom:
		// Both do about as well in between, so the time passes from one to the other gradually.
		odds := min((n-extractionFrom)/(extractionAlone-extractionFrom), 1)
		evolution.floor, evolution.trust = max(1-odds, 0.01), max(1-odds, 0.02)
		return []arm{evolution, {algorithm: extract.Algorithm, stepTime: 90, floor: odds, trust: odds}}
	}
	evolution.floor, weights.floor, weights.trust = 1, 0.02, 0.1
	if g.N() > plantedLimit {
		return []arm{evolution, weights}
	}
	return []arm{evolution, weights, {algorithm: partial.PartialCol, stepTime: rowTime, conflictTime: 6, floor: 0.2, trust: 0.6}}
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
