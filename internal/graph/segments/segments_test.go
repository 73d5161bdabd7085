package segments

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

type vector [2]*big.Int

func minus(p, q Point) vector { return vector{big.NewInt(p.X - q.X), big.NewInt(p.Y - q.Y)} }

func dot(u, v vector) *big.Int {
	return new(big.Int).Add(new(big.Int).Mul(u[0], v[0]), new(big.Int).Mul(u[1], v[1]))
}

func cross(u, v vector) *big.Int { return dot(u, vector{v[1], new(big.Int).Neg(v[0])}) }

func ratio(a, b *big.Int) *big.Rat { return new(big.Rat).SetFrac(a, b) }

// reference works out in fractions what two segments share, as a range of the first from 0 to 1.
func reference(s, t Segment) bool {
	if s.A == s.B {
		s, t = t, s
	}
	if s.A == s.B {
		return false // all that two points can share is an end of both
	}
	zero, one := new(big.Rat), big.NewRat(1, 1)
	isEnd := func(x *big.Rat) bool { return x.Cmp(zero) == 0 || x.Cmp(one) == 0 }
	within := func(x *big.Rat) bool { return x.Cmp(zero) >= 0 && x.Cmp(one) <= 0 }
	along, other, between := minus(s.B, s.A), minus(t.B, t.A), minus(t.A, s.A)
	if turn := cross(along, other); turn.Sign() != 0 {
		onS, onT := ratio(cross(between, other), turn), ratio(cross(between, along), turn)
		return within(onS) && within(onT) && (!isEnd(onS) || !isEnd(onT))
	}
	if cross(along, between).Sign() != 0 {
		return false // parallel, and apart
	}
	from, to := ratio(dot(between, along), dot(along, along)), ratio(dot(minus(t.B, s.A), along), dot(along, along))
	if from.Cmp(to) > 0 {
		from, to = to, from
	}
	return from.Cmp(one) < 0 && to.Cmp(zero) > 0
}

func TestWhatClashes(t *testing.T) {
	base := Segment{Point{0, 0}, Point{4, 4}}
	for _, c := range []struct {
		name  string
		other Segment
		clash bool
	}{
		{"a crossing", Segment{Point{0, 3}, Point{3, 0}}, true},
		{"an end on the inside", Segment{Point{2, 2}, Point{3, 0}}, true},
		{"a common end", Segment{Point{4, 4}, Point{3, 0}}, false},
		{"end to end in a line", Segment{Point{4, 4}, Point{6, 6}}, false},
		{"an overlap from a common end", Segment{Point{0, 0}, Point{6, 6}}, true},
		{"an overlap", Segment{Point{3, 3}, Point{6, 6}}, true},
		{"one inside the other", Segment{Point{1, 1}, Point{2, 2}}, true},
		{"apart in a line", Segment{Point{5, 5}, Point{6, 6}}, false},
		{"the same, reversed", Segment{Point{4, 4}, Point{0, 0}}, true},
		{"a point inside", Segment{Point{1, 1}, Point{1, 1}}, true},
		{"a point at an end", Segment{Point{0, 0}, Point{0, 0}}, false},
	} {
		g := Graph([]Segment{base, c.other, base})
		if g.Adjacent(0, 1) != c.clash || g.Adjacent(1, 2) != c.clash || reference(base, c.other) != c.clash {
			t.Errorf("%s: want %t", c.name, c.clash)
		}
	}
}

// A few places on each axis make most pairs degenerate. Those near the limit would overflow or round.
func TestGraphAgreesWithFractions(t *testing.T) {
	const m = MaxCoordinate
	r := rand.New(rand.NewPCG(1, 2))
	for _, places := range [][]int64{{0, 1, 2}, {-3, -2, -1, 0, 1, 2, 3}, {-m, 1 - m, -1, 0, 1, m - 2, m - 1, m}} {
		point := func() Point { return Point{places[r.IntN(len(places))], places[r.IntN(len(places))]} }
		all := make([]Segment, 200)
		for i := range all {
			all[i] = Segment{point(), point()}
		}
		g := Graph(all)
		for v, s := range all {
			for u, other := range all[:v] {
				if want := reference(s, other); g.Adjacent(u, v) != want || g.Adjacent(v, u) != want {
					t.Fatalf("%v and %v: want %t", s, other, want)
				}
			}
		}
	}
}
