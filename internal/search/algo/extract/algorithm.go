package extract

import (
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/head"
)

const (
	name = "extract" // and that of the hub for sets and descents
	// remainderHub is where the HEADs on one remainder meet.
	remainderHub = "remainder"
)

// Algorithm is the registry's entry for extract.
var Algorithm = &search.Algorithm{
	Name: name, Summary: "independent sets first, then HEAD on the rest (Wu and Hao 2012)",
	Params: Params, New: New, Unit: search.KernelStep, Needs: search.ColorTable,
	Hubs: search.Hubs{name: newHub, remainderHub: head.NewHub},
}
