package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// chain is the outcome of a descent: the classes of each stage, the best of a stage first.
type chain struct {
	Stages [][][]int32 `json:"stages"`
	// Score estimates the colors of the whole graph if these classes are kept. Lower is better.
	Score float64 `json:"-"`
}

func (c *chain) classes() [][]int32 { return slices.Concat(c.Stages...) }

// leaves is the number of vertices in no class.
func (c *chain) leaves(g *graph.Graph) int { return g.N() - len(slices.Concat(c.classes()...)) }

// beats reports whether c is better than another, which may be nil, by more than a margin.
func (c *chain) beats(other *chain, margin float64) bool {
	return other == nil || c.Score < other.Score-margin
}

// expansion is the size of remainder that HEAD typically gets in a long attempt, over the size at
// which a descent ends.
const expansion = 1.35

// rate sets the score. It is the mean of the estimates at the end and where a long attempt cuts the
// chain off, since HEAD is given both remainders.
func (c *chain) rate(g *graph.Graph, remainder int) {
	left, n, classes := allVertices(g.N()), g.N(), c.classes()
	estimate := func(taken int) float64 { return float64(taken) + colorsNeeded(left.density(g.Matrix())) }
	taken := 0
	for ; taken < len(classes) && float64(n) > expansion*float64(remainder); taken++ {
		left.remove(classes[taken])
		n -= len(classes[taken])
	}
	expanded := estimate(taken)
	left.remove(slices.Concat(classes[taken:]...))
	c.Score = (expanded + estimate(len(classes))) / 2
}

// disjoint reports whether sets from elsewhere could be color classes that leave a vertex over.
func disjoint(g *graph.Graph, classes [][]int32) bool {
	all := slices.Sorted(slices.Values(slices.Concat(classes...)))
	return len(all) < g.N() && len(slices.Compact(all)) == len(all) && independent(g, classes)
}

// sound reports whether a chain from elsewhere is one that a descent could have made.
func (c *chain) sound(g *graph.Graph) bool {
	return disjoint(g, c.classes()) && !slices.ContainsFunc(c.Stages, func(stage [][]int32) bool { return len(stage) == 0 })
}
