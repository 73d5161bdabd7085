package weighting

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/generate"
	"github.com/atoll-solver/atoll/internal/graph"
)

func TestAStepEvictsTheLightestClassAndMakesItHeavier(t *testing.T) {
	var b graph.Builder
	for v := 1; v <= 3; v++ {
		b.Add(0, v)
	}
	star, _ := b.Build(4)
	w := walker{Weights: []int64{1, 5, 2, 2}}
	w.adopt(star, graph.Coloring{graph.Uncolored, 0, 1, 1})
	w.run(star, 2, 1)
	if !slices.Equal(w.Colors, graph.Coloring{1, 0, -1, -1}) || !slices.Equal(w.Weights, []int64{1, 5, 3, 3}) || !slices.Equal(w.Pool, []int32{2, 3}) {
		t.Fatalf("got %+v", w)
	}
}

func TestThePartialColoringStaysLegal(t *testing.T) {
	g := generate.GNP(60, 0.5, 1)
	var w walker
	w.adopt(g, make(graph.Coloring, 60))
	for range 300 {
		if w.run(g, 8, 1); !w.sound(g, 8) {
			t.Fatalf("got %+v", w)
		}
	}
}
