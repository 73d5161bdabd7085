package hpga

import (
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
)

// Algorithm is the registry's entry for hpga.
var Algorithm = &search.Algorithm{
	Name: "hpga", Summary: "hierarchical parallel genetic algorithm (Abbasian and Mouhoub 2011)",
	Params: parameters, Construct: search.FromGraph(greedy.Estimator), New: newSearch, Unit: search.Unit{Name: "generation", Nominal: 200 * time.Microsecond},
	Needs: &search.Need{What: "a population", Bytes: func(g *graph.Graph, _ int, params search.Values) int {
		return 4 * g.N() * (params.Int("size") + params.Int("gm-size"))
	}},
}
