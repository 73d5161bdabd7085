package ants

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

// trail is a table of pheromone.
type trail []float32

const (
	// faintest is where evaporation stops. Smaller numbers would become denormal, and slow every
	// cycle.
	faintest = 1e-30
	// strongest is more than any real trail reaches. Refusing a saved trail above it keeps sums and
	// powers finite.
	strongest = 1e18
)

func (t trail) evaporate(rho float32) {
	for i, x := range t {
		t[i] = x * rho
		if t[i] < faintest && x > 0 {
			t[i] = faintest
		}
	}
}

// bounds returns the smallest interval that holds the trail and [0, 1].
func (t trail) bounds() (low, high float32) {
	high = 1
	for _, x := range t {
		if x < low {
			low = x
		} else if x > high {
			high = x
		}
	}
	return low, high
}

// normalize squeezes the trail into [0, 1]. Stretching it too would undo the evaporation.
func (t trail) normalize() {
	if low, high := t.bounds(); low < 0 || high > 1 {
		scale := 1 / (high - low)
		for i, x := range t {
			t[i] = (x - low) * scale
		}
	}
}

func (t trail) fits(size int) bool {
	return len(t) == size && !slices.ContainsFunc(t, func(x float32) bool { return !(x > -strongest && x < strongest) })
}

func (t trail) MarshalText() ([]byte, error) { return search.Floats(t).MarshalText() }

func (t *trail) UnmarshalText(text []byte) error { return (*search.Floats)(t).UnmarshalText(text) }
