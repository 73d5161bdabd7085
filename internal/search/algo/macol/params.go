package macol

import (
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

// The rules of pool updating: section 2.6, its variant, and the two of section 4.2.
const (
	disQual     = "disqual"
	linear      = "linear"
	poolWorst   = "pool-worst"
	parentWorst = "parent-worst"
)

// parameters are MACOL's settings. The defaults are those of Table 1 and section 2.4.
var parameters = search.Table{
	{Name: "size", Default: "20", Min: 2, Max: 200, Whole: true, Help: "individuals in the population, p"},
	{Name: "depth", Default: "100000", Min: 1, Max: 1e12, Whole: true, Help: "steps without improvement that end a tabu run, alpha"},
	{Name: "min-parents", Default: "2", Min: 2, Max: 200, Whole: true, Help: "the fewest parents of an offspring"},
	{Name: "max-parents", Default: "6", Min: 2, Max: 200, Whole: true, Help: "the most; the same number in both fixes it"},
	{Name: "pool", Default: disQual, Choices: []string{disQual, linear, poolWorst, parentWorst}, Help: "whom an offspring replaces"},
	{Name: "accept-worse", Default: "0.2", Max: 1, Help: "chance that the worst-scoring offspring replaces the second worst, Pr"},
	{Name: "lambda", Default: "0.08", Max: 10, Help: "weight of the distance in the goodness score"},
	{Name: "start", Default: "danger", Choices: []string{"danger", "random"}, Help: "how the first individuals are colored"},
	{Name: "min-distance", Default: "0.1", Max: 1, Help: "share of the vertices in which the first individuals must differ"},
	{Name: "danger-greed", Default: "0.75", Max: 1, Help: "chance that DANGER takes its first choice of a vertex or color"},
	{Name: "danger-ku", Default: "0.0001", Max: 10, Help: "a vertex's danger for each uncolored neighbor"},
	{Name: "danger-ka", Default: "0.33", Max: 10, Help: "and for the share of its colors that a neighbor could take"},
	{Name: "danger-k3", Default: "0.0001", Max: 10, Help: "a color's danger for each uncolored neighbor of the vertex that needs it most"},
	{Name: "danger-k4", Default: "0.001", Max: 10, Help: "less this for each vertex that has the color"},
	search.TenureParams[0],
	{Name: "mu", Default: "1", Max: 10, Help: "and for this many more for each conflicting edge"},
}

type params struct {
	size, minParents, maxParents int
	depth                        int64
	rule                         rule
	danger                       bool
	weights                      weights
	minDistance                  int
	tenure                       kernel.Tenure
}

func readWeights(v search.Values) weights {
	return weights{v.Float("danger-ku"), v.Float("danger-ka"), v.Float("danger-k3"), v.Float("danger-k4"), v.Float("danger-greed")}
}

func readParams(v search.Values, n int) params {
	size, fewest := v.Int("size"), v.Int("min-parents")
	return params{
		size: size, minParents: min(fewest, size), maxParents: min(max(fewest, v.Int("max-parents")), size),
		depth:  int64(v.Float("depth")),
		rule:   rule{name: v["pool"], beta: v.Float("lambda") * float64(n), acceptWorse: v.Float("accept-worse")},
		danger: v["start"] == "danger", weights: readWeights(v), minDistance: int(v.Float("min-distance") * float64(n)),
		tenure: kernel.Tenure{Spread: v.Int("tenure-spread"), EdgeFactor: v.Float("mu")},
	}
}
