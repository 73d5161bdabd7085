package head

import (
	"github.com/atoll-solver/atoll/internal/search"
)

// Algorithm is the registry's entry for head.
var Algorithm = &search.Algorithm{
	Name: "head", Summary: "two parents, partition crossover and tabu search (Moalic and Gondran 2018)",
	Params: Params, New: New, Unit: search.KernelStep, Needs: search.ColorTable,
}

// Engineered is HEAD as the portfolio runs it, with restarts from engineered individuals.
var Engineered = &search.Algorithm{Name: Algorithm.Name, Params: Params, New: NewEngineered}
