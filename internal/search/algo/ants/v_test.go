package ants

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
)

// Vertices 1, 2 and 3 have degrees 3, 2 and 2, and conflicts 1, 1 and 0. Vertex 5 has no edge.
func kite(t *testing.T, settings ...string) *vColony {
	return holding[*vColony](t, "v", edges(6, 0, 1, 1, 2, 1, 3, 2, 4, 3, 4), 3, graph.Coloring{1, 0, 0, 1, 2, 2}, settings...)
}

func TestAttractiveness(t *testing.T) {
	c := kite(t)
	c.trailOf(1)[2] = 0.5
	appeal, lowest, highest := c.attractiveness([]int32{1, 2, 3, 4, 5}, 1)
	near(t, "for color 1", appeal, 7*(1-2)/3.0, 7*(1-0)/2.0+4*0.5, 0, 7*(0-1)/2.0, 0)
	near(t, "its range", []float32{lowest, highest}, -3.5, 5.5)
	appeal, _, _ = c.attractiveness([]int32{1, 2, 3}, 0)
	near(t, "for the color in conflict", appeal, -7/3.0, -3.5, -3.5)
}

func TestVAntsMoveToAttractiveVerticesThatAreNotAdjacent(t *testing.T) {
	// From vertex 0, an ant of color 1 rates 2, 3, 4 and 5 at 3.5, 0, -3.5 and 0.
	for gamma, want := range map[string][]int32{"0": {2, 3, 4, 5}, "0.5": {2, 3, 5}, "0.8": {2}} {
		c := kite(t, "gamma", gamma)
		same(t, "targets", outcomes(func() int32 { return c.target(&ant{}, 1) }), want)
	}
	c, a := kite(t), &ant{}
	for _, v := range []int32{3, 2, 0} {
		a.visit(v, 2)
	}
	same(t, "targets past the tabu list", outcomes(func() int32 { return c.target(a, 1) }), []int32{3, 5})
}

func TestVAntsLeaveTrailsAndNeverAddConflicts(t *testing.T) {
	c := kite(t)
	c.arrive(1, 1) // from 1 conflict to 2
	c.arrive(5, 1) // no change
	c.arrive(2, 1) // from 1 to 0
	near(t, "trail", c.trailOf(1), 0, -2/3.0, 1, 0, 0, 0)
	same(t, "colors", c.colors, graph.Coloring{1, 0, 1, 1, 2, 1})
}

func TestVStepsDownGreedilyAndKeepsItsTrails(t *testing.T) {
	c := kite(t)
	c.trailOf(1)[4], c.trailOf(2)[4] = 0.25, 0.5
	s := &multiColony{env: started(t, "v", c.g, 3, 1).(*multiColony).env, colonies: []colony{c}}
	s.Start(2, []graph.Coloring{{2, 0, 1, 1, 2, 2}})
	same(t, "colors", c.colors, graph.Coloring{1, 0, 1, 1, 0, 0})
	same(t, "trail", c.Trail, trail{10: 0.25, 11: 0})
	same(t, "ants", len(c.Ants), 2)
}

func TestModJoltRecolorsATenthOfTheNeighbors(t *testing.T) {
	c := holding[*vColony](t, "v", generate.GNP(40, 1, 1), 5, slices.Repeat(graph.Coloring{4}, 40))
	c.SinceJolt = 499
	c.endCycle()
	same(t, "conflicts before it is due", c.conflicts, 40*39/2)
	c.endCycle()
	same(t, "recolored", len(slices.DeleteFunc(slices.Clone(c.colors), func(color int32) bool { return color == 4 })), 4)
}
