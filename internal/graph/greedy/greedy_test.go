package greedy

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func naiveDSATUR(g *graph.Graph) graph.Coloring {
	colors := graph.Blank(g.N())
	for range colors {
		next, top, taken := 0, []int{-1}, map[int32]bool{}
		for v, c := range colors {
			around, free := map[int32]bool{}, 0
			for _, u := range g.Neighbors(v) {
				if colors[u] == graph.Uncolored {
					free++
				} else {
					around[colors[u]] = true
				}
			}
			if key := []int{len(around), free}; c == graph.Uncolored && slices.Compare(key, top) > 0 {
				next, top, taken = v, key, around
			}
		}
		for colors[next] = 0; taken[colors[next]]; {
			colors[next]++
		}
	}
	return colors
}

func TestAgainstTheDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom([]float64{0, 0.05, 0.5, 0.98}).Draw(t, "p")
		g := generate.GNP(rapid.SampledFrom([]int{0, 1, 7, 30, 90}).Draw(t, "n"), p, random.Source(rapid.Uint64().Draw(t, "seed")))
		if got, want := DSATUR(g), naiveDSATUR(g); !slices.Equal(got, want) {
			t.Fatalf("DSATUR gave %v, want %v", got, want)
		}
		if used, err := check.Coloring(g, Estimator(g)); err != nil || used > g.MaxDegree()+1 {
			t.Fatalf("the estimator used %d colors: %v", used, err)
		}
	})
}

// Around a clique of 100, vertices of low and of high degree meet the same high color twice.
func TestDSATURCountsHighColors(t *testing.T) {
	for r := range random.Source(5) {
		var b graph.Builder
		for v := range 260 {
			share := []float64{0.3, 0.97}[v%2]
			for u := range v {
				if v < 100 || (u < 100 || u%2 == 1) && r.Float64() < share {
					b.Add(u, v)
				}
			}
		}
		g, _ := b.Build(260)
		if got, want := DSATUR(g), naiveDSATUR(g); !slices.Equal(got, want) {
			t.Fatalf("DSATUR gave %v, want %v", got, want)
		}
	}
}

func BenchmarkDSATUR(b *testing.B) {
	g := generate.GNP(1e6, 2e-5, 1)
	for b.Loop() {
		DSATUR(g)
	}
}

// The order is 0, its neighbors 2 3 5 6, then 1 and its neighbor 4, then 7. Largest-first
// would color 4 before 3, and give 4 color 1 and 3 color 2.
func TestEstimatorFinishesANeighborhoodFirst(t *testing.T) {
	var b graph.Builder
	for _, e := range [][2]int{{0, 2}, {0, 3}, {0, 5}, {0, 6}, {1, 2}, {1, 4}, {1, 5}, {1, 6}, {3, 4}, {4, 7}} {
		b.Add(e[0], e[1])
	}
	g, _ := b.Build(8)
	if got, want := Estimator(g), (graph.Coloring{0, 0, 1, 1, 2, 1, 1, 0}); !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestBitsGetTheSameColorings(t *testing.T) {
	half := func(g *graph.Graph) graph.Coloring {
		colors := DSATUR(g)
		copy(colors, graph.Blank(g.N()/2))
		return Finish(g, colors)
	}
	rlf := func(g *graph.Graph) graph.Coloring { return RLF(g, 1, nil) }
	for _, n := range []int{0, 1, 64, 65, 300} {
		for _, p := range []float64{0, 0.03, 0.5, 0.98, 1} {
			g := generate.GNP(n, p, 1)
			for i, color := range []func(*graph.Graph) graph.Coloring{DSATUR, Estimator, Sequential, SmallestLast, rlf, half} {
				if got, want := color(g.AsBits()), color(g); !slices.Equal(got, want) {
					t.Fatalf("heuristic %d on G(%d, %v) gave %v, want %v", i, n, p, got, want)
				}
			}
		}
	}
}
