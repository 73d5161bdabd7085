package head

import (
	"github.com/atoll-solver/atoll/internal/search"
)

// name is also that of the hub.
const name = "head"

// Algorithm is the registry's entry for head.
var Algorithm = &search.Algorithm{
	Name: name, Summary: "two parents, partition crossover and tabu search (Moalic and Gondran 2018)",
	Params: Params, New: New, Unit: search.KernelStep, Needs: search.ColorTable,
	Hubs: search.Hubs{name: NewHub},
}

// Engineered is HEAD as the portfolio runs it, with restarts from engineered individuals.
var Engineered = &search.Algorithm{Name: name, Params: Params, New: NewEngineered}
