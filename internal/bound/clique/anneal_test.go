package clique

import (
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/graph/segments"
	"github.com/atoll-solver/atoll/internal/problem/check"
)

// chords has all segments between the given number of points on a parabola. Crossing segments have
// no end in common, so the largest clique has half as many as there are points.
func chords(points int64) *graph.Graph {
	var all []segments.Segment
	for a := range points {
		for b := range a {
			all = append(all, segments.Segment{A: segments.Point{X: a, Y: a * a}, B: segments.Point{X: b, Y: b * b}})
		}
	}
	return segments.Graph(all)
}

func TestAnnealFindsTheLargestClique(t *testing.T) {
	for g, want := range map[*graph.Graph]int{
		generate.GNP(0, 0, 1): 0, generate.GNP(70, 0, 1): 1, generate.GNP(70, 1, 1): 70, generate.Mycielski(7): 2, chords(50): 25,
	} {
		var best Record
		work := 0
		Anneal(g.AsBits(), &best, func(more int) bool {
			work += more
			return work < 1e9 && len(best.Clique) < want
		})
		if len(best.Clique) != want || !check.Clique(g, best.Clique) {
			t.Errorf("on %d vertices: got %v, want a clique of %d", g.N(), best.Clique, want)
		}
	}
}
