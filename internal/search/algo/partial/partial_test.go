package partial

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func star() *graph.Graph {
	var b graph.Builder
	for v := 1; v <= 3; v++ {
		b.Add(0, v)
	}
	g, _ := b.Build(4)
	return g
}

func TestWeightingEvictsTheLightestClassAndMakesItHeavier(t *testing.T) {
	w := weighting{partialColoring: partialColoring{g: star()}, Weights: []int64{1, 5, 2, 2}}
	w.Adopt(graph.Coloring{graph.Uncolored, 0, 1, 1}, 2)
	w.Run(1)
	if !slices.Equal(w.Colors, graph.Coloring{1, 0, -1, -1}) || !slices.Equal(w.Weights, []int64{1, 5, 3, 3}) || !slices.Equal(w.Pool, []int32{2, 3}) {
		t.Fatalf("got %+v", w)
	}
}

func TestWeightingStaysLegal(t *testing.T) {
	w := weighting{partialColoring: partialColoring{g: generate.GNP(60, 0.5, 1)}}
	w.Adopt(make(graph.Coloring, 60), 8)
	for range 300 {
		if w.Run(1); !w.Revive(8) {
			t.Fatalf("got %+v", w)
		}
	}
}

func partialColOn(g *graph.Graph, seed random.Source, tenure kernel.Tenure) *partialCol {
	s := newVertexWeights(g, func(int) int32 { return 1 })
	return &partialCol{table: table{partialColoring: partialColoring{g: g, Rand: seed}, vertexWeights: s, odds: fewestFirst}, tenure: tenure, reactive: true}
}

func TestPartialColEvictsFewestAndBarsTheWayBack(t *testing.T) {
	for seed := range random.Source(50) {
		p := partialColOn(star(), seed, kernel.Tenure{Spread: 1})
		p.Adopt(graph.Coloring{graph.Uncolored, 0, 1, 1}, 2)
		if p.Run(1); !slices.Equal(p.Colors, graph.Coloring{0, -1, 1, 1}) || !slices.Equal(p.Tabu, []tabuMove{{1, 0, 1}}) {
			t.Fatalf("got %v with the bars %v", p.Colors, p.Tabu)
		}
	}
}

func TestPartialColReactsToAStandstill(t *testing.T) {
	p := partialColOn(generate.GNP(30, 1, 0), 1, kernel.Tenure{Spread: 1})
	p.Adopt(graph.Blank(30), 29)
	if p.Run(3 * reactionTime); p.Extra != 3*reaction {
		t.Fatalf("the tenure grew by %d", p.Extra)
	}
}

func TestTheTableAgreesWithAPlainCount(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed, k := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(1, 9).Draw(t, "k")
		g := generate.GNP(70, rapid.Float64Range(0.2, 0.9).Draw(t, "p"), seed)
		if k == 2 {
			g = generate.GNP(4000, 0.0004, seed) // too sparse for a matrix
		}
		a := &annealing{table: table{partialColoring: partialColoring{g: g, Rand: seed}, vertexWeights: newVertexWeights(g, func(v int) int32 { return int32(1 + v%7) })}, Heat: coldest}
		a.Adopt(graph.Blank(g.N()), k)
		for i := 0; i < 100 && len(a.Pool) > 0; i++ {
			a.step(int64(1 + i%5))
		}
		for place, v := range a.Pool {
			want := slices.Repeat([]int32{a.even - a.weights[v]}, k+1)
			for _, u := range g.Neighbors(int(v)) {
				want[a.Colors[u]+1] += a.weights[u]
			}
			for _, b := range a.Tabu {
				if b.Vertex == v {
					want[b.Color+1] += tabuOffset
				}
			}
			if got := a.row(place); !slices.Equal(got[1:], want[1:]) || a.sums[place] != a.odds.sum(want) {
				t.Fatalf("vertex %d has the row %v, want %v", v, got, want)
			}
		}
		if !a.revive(k) {
			t.Fatal("the partial coloring is not legal")
		}
	})
}

func TestTheThermostatHoldsTheMobility(t *testing.T) {
	g := generate.GNP(200, 0.5, 1)
	for _, mobility := range []float64{40, 120} {
		a := &annealing{table: table{partialColoring: partialColoring{g: g}, vertexWeights: newVertexWeights(g, func(int) int32 { return meanWeight })}, Heat: coldest, first: mobility, last: mobility}
		a.Adopt(graph.Blank(200), 22)
		a.Run(800 * regulationSteps)
		stirred := map[[2]int]bool{}
		for step := range 200 * regulationSteps {
			a.Run(1)
			for _, v := range a.evicted {
				stirred[[2]int{step / regulationSteps, int(v)}] = true
			}
		}
		if got := float64(len(stirred)) / 200; got < 0.8*mobility || got > 1.2*mobility {
			t.Errorf("the mobility is %.0f, want %.0f", got, mobility)
		}
	}
}
