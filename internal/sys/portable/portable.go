// Package portable has functions that give the same bits on every processor. Those of package math
// do not: they use different assembly on each, and fused multiply-adds on some. A search needs these
// where it magnifies the last bit of a result, as by taking the difference of two close ones.
//
// They use only operations whose rounding IEEE 754 fixes. The conversions keep the compiler from
// fusing them.
package portable

import "math"

// Log is the natural logarithm of a finite x that is not negative.
func Log(x float64) float64 {
	if x == 0 {
		return math.Inf(-1)
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = fraction+fraction, exponent-1
	}
	// The logarithm of (1+s)/(1-s) is 2(s + s³/3 + s⁵/5 + ...).
	s, series := (fraction-1)/(fraction+1), 0.0
	for power := 21.0; power > 0; power -= 2 {
		series = float64(series*s*s) + 2/power
	}
	return float64(float64(exponent)*math.Ln2) + float64(series*s)
}

// expTerms are the coefficients of the series for Exp, from 1/13! down to 1/0!.
var expTerms = [...]float64{
	1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320,
	1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
}

// Exp is e to the power of x.
func Exp(x float64) float64 {
	// The first part of ln 2 has so few bits that its multiples are exact.
	const high, low = 0x1.62e4p-1, math.Ln2 - 0x1.62e4p-1
	x = min(max(x, -800), 800) // beyond which the result is 0 or infinite anyway
	exponent := math.Round(x / math.Ln2)
	rest, series := x-float64(exponent*high)-float64(exponent*low), 0.0
	for _, term := range &expTerms {
		series = float64(series*rest) + term
	}
	return math.Ldexp(series, int(exponent))
}

// LogFactorial is the logarithm of x!, for any real x that is not negative.
func LogFactorial(x float64) float64 {
	// Stirling's series is exact to the last bit from 16 on, so a smaller x is raised to there.
	excess := 1.0
	for x < 16 {
		x++
		excess *= x
	}
	series := 0.0
	for _, term := range [...]float64{1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12} {
		series = series/(x*x) + term
	}
	return float64(x*Log(x)) - x + series/x + Log(math.Sqrt(2*math.Pi*x)/excess)
}
