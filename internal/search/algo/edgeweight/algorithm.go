package edgeweight

import (
	"github.com/atoll-solver/atoll/internal/search"
)

// Algorithm is the registry's entry for edge-weighting.
var Algorithm = &search.Algorithm{
	Name: "edge-weighting", Summary: "every vertex colored, with weights on the edges",
	New: newSearch, Unit: search.NeighborStep,
}
