package head

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

// The first parent gives {3 4 5 6}, the second {1 7 9}, the first {0 2}; vertex 8 is left.
func TestGPXTakesTheLargestClassesInTurn(t *testing.T) {
	a, b := graph.Coloring{0, 0, 0, 1, 1, 1, 1, 2, 2, 2}, graph.Coloring{1, 2, 0, 0, 0, 1, 0, 2, 1, 2}
	leftovers := map[int32]bool{}
	for seed := range random.Source(30) {
		child := new(gpx).cross([2]graph.Coloring{a, b}, 3, 0, &seed)
		leftovers[child[8]], child[8] = true, 0
		if want := (graph.Coloring{2, 1, 2, 0, 0, 0, 0, 1, 0, 1}); !slices.Equal(child, want) {
			t.Fatalf("got %v, want %v", child, want)
		}
	}
	if len(leftovers) != 3 {
		t.Errorf("the leftover vertex only got %v", leftovers)
	}
}

func TestSharedIgnoresTheNamesOfColors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, moved := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(0, 9).Draw(t, "moved")
		a, b, names := make(graph.Coloring, 200), make(graph.Coloring, 200), r.Perm(10)
		for i, v := range r.Perm(200) {
			a[v] = v % 10
			if b[v] = names[a[v]]; i < moved {
				b[v] = (b[v] + 1) % 10
			}
		}
		if got := new(matcher).shared(a, b, 10); got != 200-moved {
			t.Fatalf("got %d, want %d", got, 200-moved)
		}
	})
}

type shelf struct{ collected int }

func (*shelf) Order(search.Batch) {}

func (s *shelf) Collect(search.Batch) []graph.Coloring {
	s.collected++
	return []graph.Coloring{make(graph.Coloring, 30), make(graph.Coloring, 30)}
}

func TestAConvergedPairRestartsFromAMigrantAndGM(t *testing.T) {
	g, engineer := generate.GNP(30, 1, 0), &shelf{}
	params, _ := Params.Resolve(map[string]string{"converged": "0.1"})
	pool := worker.NewPool(g, kernel.Go, 2, true)
	defer pool.Close()
	h := newHead(search.Env{Graph: g, Params: params, Seed: 1, Workers: pool, Generator: engineer}, name, true)
	h.Start(3, nil)
	migrant, length := slices.Repeat(graph.Coloring{0, 1, 2}, 10), h.Pairs[0].Length
	budget := h.Pairs[0].Cooling.Budget
	h.Accept(migrant)
	h.Advance(2 * length)
	p := h.Pairs[0]
	if !slices.Equal(p.Parents[0].Colors, migrant) || p.Parents[1].Colors.Span() != 1 || engineer.collected != 1 || p.Cooling.Budget <= budget {
		t.Fatalf("after one generation: parents %v, length %d", p.Parents, p.Length)
	}
}

func TestALoyalChildIsItsFirstParent(t *testing.T) {
	r := random.Source(1)
	a, b := graph.Coloring{0, 0, 0, 1, 1, 2}, graph.Coloring{0, 1, 2, 0, 0, 0}
	if child := new(gpx).cross([2]graph.Coloring{a, b}, 3, 1, &r); !slices.Equal(child, a) {
		t.Fatalf("got %v", child)
	}
}

func TestResistanceAnswersSimilarity(t *testing.T) {
	alike, apart := newCooling(3e7), newCooling(3e7)
	first := alike.length(100)
	for range 100 {
		alike.note(1000, 0.9, 12)
		apart.note(1000, 0.1, 12)
	}
	if alike.length(100) != 1e5 || alike.bias() < 0.5 || apart.length(100) >= first/2 || apart.bias() != 0 {
		t.Fatalf("alike: %+v, apart: %+v", alike, apart)
	}
}

func TestBudgetsGrowAndFitTheHorizon(t *testing.T) {
	for _, c := range []struct {
		failed                int64
		conflicts             int
		solved, horizon, want int64
	}{
		{0, 0, 0, 0, 1e5},
		{6e6, 4, 0, 0, 15e6},
		{6e6, 30, 0, 0, 48e6},
		{6e6, 1, 0, 0, 7e6},
		{0, 0, 8e6, 0, 1e6},
		{1e6, 9, 8e6, 0, 8e6},
		{6e6, 9, 0, 20e6, 18e6},
		{6e6, 9, 0, 1e6, 9e5},
	} {
		if got := nextBudget(1000, c.failed, c.conflicts, c.solved, c.horizon); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
