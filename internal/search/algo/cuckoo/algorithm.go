package cuckoo

import (
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
)

// Algorithm is the registry's entry for cuckoo.
var Algorithm = &search.Algorithm{
	Name: "cuckoo", Summary: "binary cuckoo search (Djelloul, Layeb and Chikhi 2014)",
	Params: parameters, New: newSearch, Unit: search.Unit{Name: "evaluation", Nominal: 20 * time.Microsecond}, NoProbes: true,
	Construct: func(c search.Construction) graph.Coloring { return firstColoring(c.Graph, c.Params, c.Seed) },
	Needs: &search.Need{What: "nests of vertices by colors", Bytes: func(g *graph.Graph, k int, params search.Values) int {
		return 4 * g.N() * k * (params.Int("nests") + 1)
	}},
}
