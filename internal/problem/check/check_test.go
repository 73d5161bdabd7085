package check

import (
	"errors"
	"testing"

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
