package picture

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/segments"
)

func TestSegmentsAreDrawnWhereTheyLie(t *testing.T) {
	at := func(x, y int64) segments.Point { return segments.Point{X: x, Y: y} }
	all := []segments.Segment{{A: at(0, 0), B: at(10, 0)}, {A: at(0, 0), B: at(10, 10)}, {A: at(10, 0), B: at(0, 10)}}
	lists := segments.Graph(all)
	for _, g := range []*graph.Graph{lists, lists.AsBits()} {
		s := plain(g, graph.Coloring{1, 0, 0})
		s.Segments = all
		elements := drawn(t, s, Auto)
		if borders := redOnes(elements, "line", "stroke"); len(borders) != 2 {
			t.Errorf("%d segments have a red border, want the 2 that cross", len(borders))
		}
		i := slices.IndexFunc(elements, func(e *element) bool { return e.text == "1: color 1" })
		if i < 0 {
			t.Fatal("segment 1 is missing")
		}
		if a := elements[i].attributes; a["x1"] != "38.0" || a["y1"] != "936.0" || a["x2"] != "862.0" || a["y2"] != "112.0" {
			t.Errorf("segment 1 does not rise across the page: %v", a)
		}
	}
}
