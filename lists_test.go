package atoll_test

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/atoll-solver/atoll"
	"github.com/atoll-solver/atoll/internal/search/registry"
)

// randomGraph has about m edges, none between vertices that are equal modulo hidden.
func randomGraph(r *rand.Rand, n, m, hidden int) *atoll.Graph[int] {
	g := new(atoll.Graph[int])
	for v := range n {
		g.AddVertex(v)
	}
	for range m {
		if u, v := r.IntN(n), r.IntN(n); u%hidden != v%hidden {
			g.AddEdge(u, v)
		}
	}
	return g
}

func solveAndVerify(t *testing.T, g *atoll.Graph[int], o options) atoll.Result[int] {
	t.Helper()
	o.Workers, o.Seed = 1, 1
	// A run whose colorings are all refused never uses up its iterations.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	result, err := atoll.Solve(ctx, g, o)
	if used, fault := atoll.Verify(g, result.Coloring, o); err != nil || fault != nil || used != result.Colors {
		t.Fatalf("%s: error %v, fault %v", o.Algorithm, err, fault)
	}
	return result
}

// The lists rule out a coloring that ignores them, but leave room for any greedy pass. They
// hide a coloring with 6 of their 16 colors, so each search must also improve on its first one.
func TestEveryAlgorithmKeepsToLists(t *testing.T) {
	const n, hidden, colors = 60, 6, 16
	r, fixed := rand.New(rand.NewPCG(3, 4)), map[int][]int{}
	g := randomGraph(r, n, 150, hidden)
	for v := range n {
		fixed[v] = []int{colors - v%hidden}
		for _, c := range r.Perm(colors)[:5] {
			fixed[v] = append(fixed[v], c+1)
		}
	}
	for _, a := range registry.All {
		t.Run(a.Name, func(t *testing.T) {
			o := options{Fixed: fixed, Algorithm: a.Name, Iterations: int64(time.Second / max(a.Unit.Nominal, 1)), StopAt: n}
			first := solveAndVerify(t, g, o)
			if a.New == nil {
				return
			}
			o.StopAt = max(first.Colors-1, hidden)
			second := solveAndVerify(t, g, o)
			if second.Colors > o.StopAt || !a.Outside.Answers && second.FoundBy != a.Name {
				t.Errorf("it went from %d colors to %d, found by %s", first.Colors, second.Colors, second.FoundBy)
			}
		})
	}
}

func TestLongListsCostNoColor(t *testing.T) {
	const n, hidden = 250, 10
	g := randomGraph(rand.New(rand.NewPCG(1, 2)), n, 15_000, hidden)
	span := func(low, high int) (list []int) {
		for c := low; c <= high; c++ {
			list = append(list, c)
		}
		return list
	}
	staggered := map[int][]int{}
	for v := range 50 {
		staggered[v] = span(1+65*v, 3000+65*v)
	}
	for name, fixed := range map[string]map[int][]int{
		"one":        {0: span(1, 5000)},
		"with a pin": {0: span(1, 5000), 1: {7000}},
		"staggered":  staggered,
	} {
		t.Run(name, func(t *testing.T) {
			solveAndVerify(t, g, options{Fixed: fixed, Algorithm: "rlf"})
			for _, a := range []string{"auto", "tabucol"} {
				if r := solveAndVerify(t, g, options{Fixed: fixed, Algorithm: a, Iterations: 20_000_000, StopAt: hidden}); r.Colors > hidden {
					t.Errorf("%s: %d colors", a, r.Colors)
				}
			}
		})
	}
}

// Each vertex allows 6 of 400 colors, and 150 of those suffice. The first 50 vertices are pinned.
func TestShortListsOnManyVertices(t *testing.T) {
	const n, hidden, colors = 100_000, 150, 400
	r, fixed := rand.New(rand.NewPCG(1, 2)), map[int][]int{}
	g := randomGraph(r, n, 3*n, hidden)
	for v := range n {
		fixed[v] = []int{colors - v%hidden}
		for v >= 50 && len(fixed[v]) < 6 {
			fixed[v] = append(fixed[v], 1+r.IntN(colors))
		}
	}
	first := solveAndVerify(t, g, options{Fixed: fixed, Algorithm: "dsatur"}).Colors
	for name, want := range map[string]int{"auto": hidden, "tabucol": first - 1} {
		if r := solveAndVerify(t, g, options{Fixed: fixed, Algorithm: name, Iterations: 5_000_000, StopAt: want}); r.Colors > want || first <= hidden {
			t.Errorf("%s went from %d to %d colors", name, first, r.Colors)
		}
	}
}
