package hpga

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

func TestCrossoverAlternatesAtTheCuts(t *testing.T) {
	child := make(graph.Coloring, 6)
	crossover(child, graph.Coloring{0, 1, 2, 3, 4, 5}, graph.Coloring{10, 11, 12, 13, 14, 15}, []int{5, 1, 3})
	if want := (graph.Coloring{0, 11, 12, 3, 4, 15}); !slices.Equal(child, want) {
		t.Fatalf("got %v, want %v", child, want)
	}
}

func TestMinimizingMutationRecolorsOnlyConflictingNeighbors(t *testing.T) {
	clique, r := generate.GNP(4, 1, 0), random.Source(1)
	for randomly, want := range map[bool][]int32{true: {1, 2, 3}, false: {3}} {
		var seen []int32
		for range 50 {
			colors := graph.Coloring{0, 0, 1, 2}
			minimizeConflicts(clique, colors, 0, randomly, make([]int32, 4), &r)
			if colors[0] != 0 || colors[2] != 1 || colors[3] != 2 {
				t.Fatalf("another vertex changed: %v", colors)
			}
			seen = append(seen, colors[1])
		}
		if slices.Sort(seen); !slices.Equal(slices.Compact(seen), want) {
			t.Errorf("randomly=%v: the neighbor got %v, want %v", randomly, seen, want)
		}
	}
}

// gift is an engineer with a fixed individual, which is ready only after some calls.
type gift struct {
	colors       graph.Coloring
	calls, ready int
}

func (*gift) Order(search.Batch) {}

func (g *gift) Collect(search.Batch) []graph.Coloring {
	if g.calls++; g.calls < g.ready {
		return nil
	}
	return []graph.Coloring{g.colors}
}

func start(t *testing.T, engineer search.Generator, settings map[string]string) *master {
	g := generate.GNP(60, 1, 0)
	params, err := parameters.Resolve(settings)
	if err != nil {
		t.Fatal(err)
	}
	pool := worker.NewPool(g, kernel.Go, 3, true)
	t.Cleanup(pool.Close)
	m := newSearch(search.Env{Graph: g, Params: params, Seed: 1, Workers: pool, Generator: engineer}).(*master)
	m.Start(60, nil)
	return m
}

func TestGMEntersWhenReadyAndCanBeTurnedOff(t *testing.T) {
	r := random.Source(1)
	engineer := &gift{colors: r.Perm(60), ready: 3}
	if m := start(t, engineer, nil); m.Advance(10) != 3 || !slices.Equal(m.Best().Colors, engineer.colors) {
		t.Error("the legal GM individual did not end the search in the generation in which it was ready")
	}
	engineer.calls = 0
	if m := start(t, engineer, map[string]string{"gm": "off", "generations": "5"}); m.Advance(10) != 5 || !m.Ended() || engineer.calls > 0 {
		t.Error("GM was asked though off, or the generation limit was ignored")
	}
}

func TestEverySlaveGetsTheBestOfAll(t *testing.T) {
	m, r := start(t, nil, map[string]string{"gm": "off"}), random.Source(1)
	star := graph.Coloring(r.Perm(60))
	star[0] = star[1]
	m.Accept(star)
	m.nominate()
	for i, guests := range m.guests {
		if len(guests) != 2 || !slices.Equal(guests[0], star) {
			t.Errorf("slave %d got %v", i, guests)
		}
	}
}
