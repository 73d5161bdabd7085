// Package exhaustive is the algorithm exact: the branch and bound of package bound/exact, as a
// search that islands can run, save and resume.
package exhaustive

import (
	"time"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/reduced"
)

// Algorithm is the registry's entry for exact.
var Algorithm = &search.Algorithm{
	Name: "exact", Summary: "DSATUR branch and bound, until it has a proof (Brélaz 1979)",
	New: reduced.Around("exact", New), Unit: search.Unit{Name: "node", Nominal: 500 * time.Nanosecond}, Needs: search.ColorTable, Exhaustive: true,
}
