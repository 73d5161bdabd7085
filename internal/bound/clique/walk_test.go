package clique

import (
	"math"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem/check"
)

func within(work int, search func(*graph.Graph, *Record, func(int) bool), g *graph.Graph) []int32 {
	var best Record
	search(g, &best, func(spent int) bool {
		work -= spent
		return work > 0
	})
	return best.Clique
}

func TestTheWalkFindsWhatBranchingProves(t *testing.T) {
	for i, g := range []*graph.Graph{
		generate.GNP(0, 0, 1), generate.GNP(40, 0.1, 1), generate.GNP(150, 0.5, 1), generate.GNP(70, 0.9, 1),
		generate.GNP(130, 1, 1), generate.Geometric(250, 0.5, 1), generate.Geometric(4000, 0.02, 1),
	} {
		found, largest := within(5e7, Walk, g), within(math.MaxInt, Branch, g)
		if len(found) != len(largest) || !check.Clique(g, found) || !check.Clique(g, largest) {
			t.Errorf("graph %d: the walk found %v, and branching %v", i, found, largest)
		}
	}
}
