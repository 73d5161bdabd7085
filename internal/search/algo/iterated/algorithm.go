package iterated

import (
	"time"

	"github.com/atoll-solver/atoll/internal/search"
)

// Algorithm is the registry's entry for iterated-greedy.
var Algorithm = &search.Algorithm{
	Name: "iterated-greedy", Summary: "greedy passes, each through the classes of the last (Culberson 1992)",
	Params: parameters, New: newSearch, Unit: search.Unit{Name: "round", Nominal: 100 * time.Microsecond},
}
