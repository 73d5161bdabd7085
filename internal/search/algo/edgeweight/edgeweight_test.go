package edgeweight

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// In a triangle whose edge 0-1 is a conflict, the end with the lighter edge to vertex 2 moves.
func TestAStepTakesTheLightestWayOutAndMakesItHeavier(t *testing.T) {
	g := generate.GNP(3, 1, 0)
	for seed := range random.Source(10) {
		w := walker{g: g, first: offsets(g), Rand: seed, Weights: []int32{1, 5, 1, 2, 5, 2}}
		w.Adopt(graph.Coloring{0, 0, 1}, 2)
		if w.Run(1); !slices.Equal(w.Colors, graph.Coloring{0, 1, 1}) || !slices.Equal(w.Weights, []int32{1, 5, 1, 3, 5, 3}) {
			t.Fatalf("got %v with the weights %v", w.Colors, w.Weights)
		}
		// Going back would be lighter, but vertex 1 has to wait.
		if w.Run(1); !slices.Equal(w.Colors, graph.Coloring{0, 1, 0}) {
			t.Fatalf("then got %v", w.Colors)
		}
	}
}

func TestEveryConflictIsCountedAndSuspected(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed, k := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(1, 8).Draw(t, "k")
		g := generate.GNP(40, 0.5, seed)
		w := walker{g: g, first: offsets(g), Rand: seed, Weights: slices.Repeat([]int32{heaviest - 5}, 2*g.M())}
		w.Adopt(graph.Blank(40), k)
		w.Run(300)
		suspects, counted := slices.Clone(w.Candidates), w.conflicts
		if !w.Revive(k) || !slices.Equal(w.Candidates, suspects) || counted != search.Rate(g, w.Colors, k).Conflicts {
			t.Fatalf("%d conflicts, with the suspects %v", counted, suspects)
		}
	})
}
