package check

import (
	"errors"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
)

func TestColoring(t *testing.T) {
	pentagon := generate.Mycielski(3) // the cycle 0 1 2 4 3
	if used, err := Coloring(pentagon, []int32{0, 5, 0, 5, 9}); used != 3 || err != nil {
		t.Errorf("a legal coloring: %d colors, %v", used, err)
	}
	for want, colors := range map[error][]int32{Conflict{2, 4}: {0, 1, 0, 1, 0}, Missing{3}: {0, 1, 0, -1, 2}} {
		if _, err := Coloring(pentagon, colors); !errors.Is(err, want) {
			t.Errorf("%v: got %v, want %v", colors, err, want)
		}
	}
	if _, err := Coloring(pentagon, []int32{0, 1}); err == nil {
		t.Error("a short coloring passed")
	}
}

func TestClique(t *testing.T) {
	pentagon := generate.Mycielski(3)
	if !Clique(pentagon, []int32{2, 4}) {
		t.Error("an edge is a clique")
	}
	for _, vertices := range [][]int32{{0, 1, 2}, {1, 1}, {5}, {-1}} {
		if Clique(pentagon, vertices) {
			t.Errorf("%v passed", vertices)
		}
	}
}

// The graph has edges enough for two jobs, and each vertex in turn gets a conflict.
func TestTheFirstConflictIsFoundInAnyJobAndForm(t *testing.T) {
	const n = 1501
	lists := generate.GNP(n, 1, 1)
	for _, g := range []*graph.Graph{lists, lists.AsBits()} {
		colors := make([]int32, n)
		for v := range colors {
			colors[v] = int32(v)
		}
		if used, err := Coloring(g, colors); used != n || err != nil {
			t.Fatalf("a legal coloring: %d colors, %v", used, err)
		}
		for _, want := range []Conflict{{n - 2, n - 1}, {n / 2, n/2 + 1}, {n/2 - 1, n - 3}, {0, 64}} {
			colors[want.V] = colors[want.U]
			if _, err := Coloring(g, colors); !errors.Is(err, want) {
				t.Errorf("got %v, want %v", err, want)
			}
		}
		if err := (Rules{}).Partial(g, graph.Blank(n)); err != nil {
			t.Errorf("without any color: %v", err)
		}
	}
}
