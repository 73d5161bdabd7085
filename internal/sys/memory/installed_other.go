//go:build !darwin

package memory

import "math"

// installed sets no bound, since /proc has better ones.
func installed() int { return math.MaxInt }
