package portable

import (
	"math"
	"testing"

	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestTheyAreCloseToMathAndTheSameEverywhere(t *testing.T) {
	logFactorial := func(x float64) float64 {
		y, _ := math.Lgamma(x + 1)
		return y
	}
	for _, c := range []struct {
		name      string
		got, want func(float64) float64
		scale     float64 // of the arguments
		tolerance float64
		digest    uint64
	}{
		{"Log", Log, math.Log, 1e6, 1e-15, 0xe3a42371719d011c},
		{"Exp", Exp, math.Exp, 700, 1e-15, 0x4a4634293a585a61},
		{"Exp below 0", Exp, math.Exp, -700, 1e-15, 0x8b1d320c2e0638d3},
		{"LogFactorial", LogFactorial, logFactorial, 1e6, 3e-14, 0xf114de98dd1b254e},
	} {
		r, digest := random.Source(1), uint64(0)
		for range 10_000 {
			x := math.Ldexp(c.scale*r.Float64(), -r.Intn(30))
			got, want := c.got(x), c.want(x)
			if !(math.Abs(got-want) <= c.tolerance*max(1, math.Abs(want))) {
				t.Fatalf("%s of %v is %v, want %v", c.name, x, got, want)
			}
			digest = digest*31 + math.Float64bits(got)
		}
		if digest != c.digest {
			t.Errorf("%s has the digest %#x, want %#x", c.name, digest, c.digest)
		}
	}
}

func TestTheEndsOfTheirRanges(t *testing.T) {
	if !math.IsInf(Log(0), -1) || Log(1) != 0 || Exp(math.Inf(-1)) != 0 || Exp(0) != 1 || !math.IsInf(Exp(math.Inf(1)), 1) {
		t.Error(Log(0), Log(1), Exp(math.Inf(-1)), Exp(0), Exp(math.Inf(1)))
	}
}
