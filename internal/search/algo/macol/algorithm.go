package macol

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

// Algorithm is the registry's entry for macol.
var Algorithm = &search.Algorithm{
	Name: "macol", Summary: "a memetic algorithm with multi-parent crossover (Lü and Hao 2010)",
	Params: parameters, New: newSearch, Unit: search.KernelStep, NoProbes: true,
	Construct: func(c search.Construction) graph.Coloring { return firstColoring(c.Graph, c.Params, c.Seed, c.Hurry) },
	Needs: &search.Need{What: "a table of vertices by colors and a population", Bytes: func(g *graph.Graph, k int, params search.Values) int {
		return kernel.TableBytes(g, k) + 2*4*g.N()*params.Int("size") // the pool, and the colorings that it started from
	}},
}
