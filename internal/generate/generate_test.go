package generate

import (
	"bytes"
	"math"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/random"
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
