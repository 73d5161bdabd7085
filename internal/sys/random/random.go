// Package random is the random number generator of all searches. Its whole state is one number, so
// a checkpoint can hold it, and a seed gives the same numbers on every platform.
package random

import "math/bits"

// Source is Wang Yi's wyrand generator. Any value is a valid seed.
type Source uint64

const increment = 0xa0761d6478bd642f

// At returns the i-th number of the stream that starts at s, without advancing.
func (s Source) At(i uint64) uint64 {
	x := uint64(s) + (i+1)*increment
	hi, lo := bits.Mul64(x, x^0xe7037ed1a0b428db)
	return hi ^ lo
}

// Uint64 returns the next number.
func (s *Source) Uint64() uint64 {
	x := s.At(0)
	*s += increment
	return x
}

// Split returns a new source and advances this one.
func (s *Source) Split() Source { return Source(s.Uint64()) }

// Intn returns a number in [0, n). The bias, n in 2^64, is too small to matter.
func (s *Source) Intn(n int) int {
	hi, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(hi)
}

// Float64 returns a number in [0, 1). The outer conversion keeps the scaling from being fused with
// a caller's addition, which the tests for arm64 forbid.
func (s *Source) Float64() float64 { return float64(float64(s.Uint64()>>11) / (1 << 53)) }

// Perm returns the numbers below n in random order.
func (s *Source) Perm(n int) []int32 {
	p := make([]int32, n)
	for i := range p {
		j := s.Intn(i + 1)
		p[i] = p[j]
		p[j] = int32(i)
	}
	return p
}
