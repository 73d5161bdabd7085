package measure

import (
	"math"
	"slices"
)

// Miss is the time of a run that did not reach its target. To leave such runs out, or to count them
// at their limit, would favor whatever misses most.
var Miss = math.Inf(1)

// Quantile returns the value below which a fraction q of the values lie, of which there is at least
// one. It interpolates between two, so it is a Miss if either of them is.
func Quantile(values []float64, q float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	whole, part := math.Modf(q * float64(len(sorted)-1))
	if part == 0 {
		return sorted[int(whole)]
	}
	return (1-part)*sorted[int(whole)] + part*sorted[int(whole)+1]
}
