package cuckoo

import (
	"math"

	"github.com/atoll-solver/atoll/internal/sys/random"
)

const quantileBits = 12

// levy is a table of evenly spaced quantiles of a flight's step, from which steps are drawn. A
// flight moves every number of a nest, and computing a power for each would take most of the
// search's time.
type levy [1 << quantileBits]float32

// newLevy returns steps of either sign whose length t, in units of alpha, has a density
// proportional to (1+t)^-lambda (equation 4, shifted so that short steps exist).
func newLevy(alpha, lambda float64) *levy {
	var l levy
	const half = len(l) / 2
	for i := range half {
		longer := (float64(i) + 0.5) / float64(half)
		step := float32(alpha * (math.Pow(longer, 1/(1-lambda)) - 1))
		l[i], l[half+i] = step, -step
	}
	return &l
}

// fly sets each number of to one step away from that of from (equation 3), within the bound.
func (l *levy) fly(to, from []float32, bound float32, r *random.Source) {
	for i, x := range from {
		to[i] = min(max(x+l[r.Uint64()>>(64-quantileBits)], -bound), bound)
	}
}
