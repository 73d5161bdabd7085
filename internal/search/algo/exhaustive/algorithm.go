// Package exhaustive is the algorithm named exact: the DSATUR branch and bound of Brélaz (1979),
// from package bound/exact, as a search that islands can run, save and resume. It suits graphs of up
// to about a hundred vertices, and larger ones with a clique nearly as large as their number of
// colors.
package exhaustive

import (
	"time"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/reduced"
)

// Algorithm is the registry's entry for exact.
var Algorithm = &search.Algorithm{
	Name: "exact", Summary: "DSATUR branch and bound, until it has a proof (Brélaz 1979)",
	New: reduced.Around("exact", newSearch), Unit: search.Unit{Name: "node", Nominal: 500 * time.Nanosecond}, Needs: search.ColorTable, Exhaustive: true,
}
