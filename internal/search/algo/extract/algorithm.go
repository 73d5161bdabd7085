package extract

import (
	"github.com/atoll-solver/atoll/internal/search"
)

// name is also that of the hub.
const name = "extract"

// Algorithm is the registry's entry for extract.
var Algorithm = &search.Algorithm{
	Name: name, Summary: "independent sets first, then HEAD on the rest (Wu and Hao 2012)",
	Params: Params, New: New, NewHub: newHub, Unit: search.KernelStep, Needs: search.ColorTable,
}
