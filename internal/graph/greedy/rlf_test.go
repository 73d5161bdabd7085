package greedy

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func anyGraph(t *rapid.T) (*graph.Graph, random.Source) {
	seed := random.Source(rapid.Uint64().Draw(t, "seed"))
	p := rapid.SampledFrom([]float64{0, 0.03, 0.2, 0.5, 1}).Draw(t, "p")
	return generate.GNP(rapid.SampledFrom([]int{0, 1, 7, 30, 70}).Draw(t, "n"), p, seed), seed
}

func neighborsIn(g *graph.Graph, v int32, set []int32) (count int) {
	for _, u := range set {
		if g.Adjacent(int(v), int(u)) {
			count++
		}
	}
	return count
}

// naiveRLF follows sections 2.2.2 and 3.2.2 of Vámošová's thesis word for word.
func naiveRLF(g *graph.Graph, seed random.Source, limit int, wholeDegree bool) graph.Coloring {
	colors, uncolored := graph.Blank(g.N()), seed.Perm(g.N())
	for c := int32(0); len(uncolored) > 0; c++ {
		p, r := slices.Clone(uncolored), []int32{}
		for size := 0; len(p) > 0 && size < limit; size++ {
			key := func(v int32) []int {
				switch {
				case size > 0:
					return []int{neighborsIn(g, v, r), -neighborsIn(g, v, p)}
				case wholeDegree:
					return []int{g.Degree(int(v))}
				}
				return []int{neighborsIn(g, v, p)}
			}
			v := slices.MaxFunc(p, func(u, v int32) int { return slices.Compare(key(u), key(v)) })
			colors[v] = c
			p = slices.DeleteFunc(p, func(u int32) bool {
				barred := g.Adjacent(int(u), int(v))
				if barred {
					r = append(r, u)
				}
				return barred || u == v
			})
		}
		uncolored = slices.DeleteFunc(uncolored, func(v int32) bool { return colors[v] == c })
	}
	return colors
}

func TestRLFAndMXRLFAgainstTheThesis(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, seed := anyGraph(t)
		if got, want := RLF(g, seed, nil), naiveRLF(g, seed, g.N(), false); !slices.Equal(got, want) {
			t.Fatalf("RLF gave %v, want %v", got, want)
		}
		share := rapid.SampledFrom([]float64{0.1, 0.7}).Draw(t, "share")
		want := naiveRLF(g, seed, int(math.Ceil(share*float64(g.N()))), true)
		if got := MXRLF(g, share, seed, nil); !slices.Equal(got, want) {
			t.Fatalf("MXRLF gave %v, want %v", got, want)
		}
	})
}

func TestAHurriedRLFStopsAskingAndIsLegal(t *testing.T) {
	g := generate.GNP(300, 0.5, 1)
	for _, patience := range []int{1, 5} {
		asked := 0
		colors := RLF(g, 1, func() bool { asked++; return asked >= patience })
		if _, err := check.Coloring(g, colors); err != nil || asked != patience {
			t.Errorf("asked %d times, want %d: %v", asked, patience, err)
		}
	}
}

func TestOrdersAgainstTheDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, _ := anyGraph(t)
		var left, peeled []int32
		for v := range g.N() {
			left = append(left, int32(v))
		}
		expect := func(name string, got graph.Coloring, order []int32) {
			if want := FirstFit(g, graph.Blank(g.N()), order); !slices.Equal(got, want) {
				t.Fatalf("%s gave %v, want %v", name, got, want)
			}
		}
		expect("Sequential", Sequential(g), left)
		expect("LargestFirst", LargestFirst(g), slices.SortedStableFunc(slices.Values(left), func(u, v int32) int {
			return g.Degree(int(v)) - g.Degree(int(u))
		}))
		for len(left) > 0 {
			v := slices.MinFunc(left, func(u, v int32) int { return neighborsIn(g, u, left) - neighborsIn(g, v, left) })
			left, peeled = slices.DeleteFunc(left, func(u int32) bool { return u == v }), slices.Insert(peeled, 0, v)
		}
		expect("SmallestLast", SmallestLast(g), peeled)
	})
}

func BenchmarkRLF(b *testing.B) {
	g := generate.GNP(4000, 0.5, 1)
	for b.Loop() {
		RLF(g, 1, nil)
	}
}
