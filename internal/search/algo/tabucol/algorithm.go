package tabucol

import (
	"github.com/atoll-solver/atoll/internal/search"
)

// Algorithm is the registry's entry for tabucol.
var Algorithm = &search.Algorithm{
	Name: "tabucol", Summary: "tabu search with aspiration (Hertz and de Werra 1987)",
	Params: search.TenureParams, New: newSearch, Unit: search.KernelStep, Needs: search.ColorTable,
}
