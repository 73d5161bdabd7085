package portfolio

import (
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/tabucol"
	"github.com/atoll-solver/atoll/internal/search/reduced"
)

// Algorithm is the registry's entry for auto.
var Algorithm = &search.Algorithm{
	Name: "auto", Summary: "a portfolio that gives most time to the search that suits the graph",
	Params: Params, New: reduced.Around("auto", New), Unit: search.KernelStep, Prober: tabucol.Algorithm,
	Outside: search.OutsideHelp{BestColoring: true, Populations: true, Answers: true, ListTabu: true, ListWeighting: true},
}
