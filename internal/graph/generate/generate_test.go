package generate

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestKnownSizes(t *testing.T) {
	for name, c := range map[string]struct {
		g    *graph.Graph
		n, m int
	}{
		"queen5_5":      {Queen(5, 5), 25, 160},
		"queen8_12":     {Queen(8, 12), 96, 1368},
		"Grötzsch":      {Mycielski(4), 11, 20},
		"myciel7":       {Mycielski(8), 191, 2360},
		"clique":        {GNP(30, 1, 1), 30, 435},
		"edgeless":      {GNP(30, 0, 1), 30, 0},
		"nearly so":     {GNP(30, 1e-300, 1), 30, 0},
		"empty":         {GNP(0, 0.5, 1), 0, 0},
		"three-partite": {Planted(30, 3, 1, 1), 30, 300},
		"full flat":     {Flat(31, 3, 1, 1), 31, 320},
		"full leighton": {Leighton(31, 3, 1, 1), 31, 320},
		"one class":     {Leighton(5, 1, 1, 1), 5, 0},
		"all in reach":  {Geometric(30, 2, 1), 30, 435},
		"none in reach": {Geometric(30, 0, 1), 30, 0},
	} {
		if c.g.N() != c.n || c.g.M() != c.m {
			t.Errorf("%s has %d vertices and %d edges, want %d and %d", name, c.g.N(), c.g.M(), c.n, c.m)
		}
	}
}

func TestGNPHasItsDensityAndFollowsItsSeed(t *testing.T) {
	for _, p := range []float64{0.01, 0.5, 0.9} {
		g := GNP(1000, p, 1)
		if math.Abs(g.Density()-p) > 4*math.Sqrt(p*(1-p)/499500) {
			t.Errorf("density %v, want about %v", g.Density(), p)
		}
		if !bytes.Equal(g.Encode(), GNP(1000, p, 1).Encode()) || bytes.Equal(g.Encode(), GNP(1000, p, 2).Encode()) {
			t.Error("the graph does not follow the seed")
		}
	}
}

func TestGeometricAgreesWithAllPairs(t *testing.T) {
	for _, radius := range []float64{0.01, 0.1, 0.34, 0.7} {
		g, r := Geometric(300, radius, 5), random.Source(5)
		var xs, ys []float64
		for v := range 300 {
			xs, ys = append(xs, r.Float64()), append(ys, r.Float64())
			for u := range v {
				if g.Adjacent(u, v) != (math.Hypot(xs[u]-xs[v], ys[u]-ys[v]) <= radius) {
					t.Fatalf("radius %v: wrong about %d %d", radius, u, v)
				}
			}
		}
	}
}

func TestFlatCapsTheNeighborsInEachClass(t *testing.T) {
	for _, c := range [][4]int{{300, 26, 21633, 7}, {60, 6, 750, 6}, {7, 9, 11, 1}} {
		r := random.Source(2)
		g, classes := Flat(c[0], c[1], 0.5, r), hide(c[0], c[1], &r)
		if g.M() != c[2] { // the first is flat300_26_0's count
			t.Errorf("%v: %d edges", c, g.M())
		}
		for i, from := range classes {
			for j, to := range classes {
				degrees := make([]int, len(from))
				for at, u := range from {
					for _, v := range to {
						if g.Adjacent(u, v) {
							degrees[at]++
						}
					}
				}
				if most := slices.Max(degrees); most > c[3] || i == j && most > 0 {
					t.Fatalf("%v: class %d has the degrees %v into class %d", c, i, degrees, j)
				}
			}
		}
	}
}

func TestLeightonNeedsExactlyItsColors(t *testing.T) {
	if g := Leighton(50, 7, 0, 1); g.M() != 21 || g.MaxDegree() != 6 {
		t.Errorf("the first clique has %d edges", g.M())
	}
	r := random.Source(2)
	g := Leighton(450, 15, 0.17, r)
	if want := 0.17 * 450 * 420 / 2; float64(g.M()) < want || float64(g.M()) > want+105 {
		t.Errorf("%d edges, want %v", g.M(), want)
	}
	colors := graph.Blank(450)
	for c, class := range hide(450, 15, &r) {
		for _, v := range class {
			colors[v] = int32(c)
		}
	}
	if _, err := check.Coloring(g, colors); err != nil {
		t.Error(err)
	}
}

func TestDerivedGraphs(t *testing.T) {
	g, r := GNP(40, 0.3, 1), random.Source(9)
	shuffled, place, complement := Shuffle(g, r), r.Perm(40), Complement(g)
	for v := range 40 {
		for u := range v {
			if joined := g.Adjacent(u, v); shuffled.Adjacent(int(place[u]), int(place[v])) != joined || complement.Adjacent(u, v) == joined {
				t.Fatalf("wrong about %d %d", u, v)
			}
		}
	}
}
