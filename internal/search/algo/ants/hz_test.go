package ants

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
)

// literalMoves is M(t) with the terms of each move, straight from sections 3.3.4 to 3.3.6.
func literalMoves(c *hz, x int32) map[move]criteria {
	n := func(v, color int32) float64 { return float64(c.Ants[c.cell(v, color)]) }
	tr := func(v, color int32) float64 { return float64(c.Trail[c.cell(v, color)]) }
	s := func(x, y, color int32) (sum float64) {
		for _, u := range c.g.Neighbors(int(x)) {
			if u != y {
				sum += n(u, color)
			}
		}
		return sum
	}
	banned := func(v, color int32) bool {
		return slices.ContainsFunc(c.Tabu, func(b tabuMove) bool { return b.Vertex == v && b.Color == color })
	}
	all, i := map[move]criteria{}, c.colors[x]
	for y := range int32(c.g.N()) {
		for j := range int32(c.k) {
			if y != x && j != i && n(y, j) > 0 && !banned(x, j) && !banned(y, i) {
				all[move{y, j}] = criteria{
					n(y, i)*n(y, i) + s(x, y, i) + n(x, j)*n(x, j) + s(y, x, j),
					n(y, j)*n(y, j) + s(x, y, j) + s(y, x, i),
					tr(x, j) + tr(y, i) - tr(x, i) - tr(y, j),
				}
			}
		}
	}
	return all
}

func TestHZCyclesFollowTheFormulas(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generate.GNP(14, 0.8, 1)
		k := rapid.IntRange(2, 4).Draw(t, "k")
		s := started(t, "hz", g, k, 1).(*multiColony)
		for range rapid.IntRange(0, 60).Draw(t, "cycles") {
			s.FinishCycle(1e6)
		}
		c := s.colonies[0].(*hz)
		for c.Selection.Pass < selected {
			c.step()
		}
		top := map[int32]float64{}
		for _, x := range c.conflicted.list(nil) {
			want := literalMoves(c, x)
			c.eachMove(x, func(m move, got criteria) {
				near(t, "terms", []float64{got.advantage, got.disadvantage, got.trail}, want[m].advantage, want[m].disadvantage, want[m].trail)
				if p := c.probability(got); p < 0 || p > 1+5 {
					t.Fatalf("a term of %v is not normalized", p)
				}
				top[x] = max(top[x], c.probability(got))
				delete(want, m)
			})
			same(t, "moves left out", len(want), 0)
		}
		v := c.Selection.Vertex
		for x, p := range top {
			if p > top[v] {
				t.Fatalf("chose %d, but %d has a better move", v, x)
			}
		}
		color, moves, rated := c.colors[v], c.bestMoves(v), map[move]float64{}
		c.eachMove(v, func(m move, got criteria) { rated[m] = c.probability(got) })
		for m, p := range rated {
			if !slices.Contains(moves, m) && p > rated[moves[len(moves)-1]] {
				t.Fatalf("took %v and not %v", moves, m)
			}
		}
		emptied := len(moves) == int(c.Ants[c.cell(v, color)])
		if c.cycle(v, moves); emptied && c.colors[v] == color {
			t.Fatal("the vertex kept a color that has no ant on it")
		}
		census, around := make([]int32, k), c.around
		for i, ants := range c.Ants {
			census[i%k] += ants
		}
		same(t, "ants of each color", census, slices.Repeat([]int32{14}, k))
		c.beginSelection()
		same(t, "k ants on each vertex, one of its color", c.revive(), true)
		same(t, "ants on the neighbors", around, c.around)
	})
}

func TestHZTrailHasSevenCases(t *testing.T) {
	c := holding[*hz](t, "hz", edges(3, 0, 1), 3, graph.Coloring{0, 0, 0})
	c.Trail = slices.Repeat(trail{0.5}, 9)
	c.updateTrail(0, 0, []move{{1, 2}}, 0.2)
	near(t, "trail", c.Trail,
		0.8*0.5, 0.9*0.5, 0.9*0.5+0.4,
		0.9*0.5+0.2, 0.9*0.5+0.1, 0.9*0.5,
		0.99*0.5, 0.99*0.5, 0.99*0.5)
}

func TestHZForbidsTheWayBack(t *testing.T) {
	c := holding[*hz](t, "hz", generate.GNP(10, 1, 1), 2, make(graph.Coloring, 10))
	same(t, "tenures with 10 conflicting vertices", outcomes(func() int32 {
		c.adopt(make(graph.Coloring, 10))
		c.cycle(3, []move{{4, 1}})
		same(t, "the ban", c.Tabu, []tabuMove{{3, 0, c.Tabu[0].Until}})
		return int32(c.Tabu[0].Until - c.Cycle)
	}), []int32{6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
}

func TestHZColorsWithTheAntsAtHand(t *testing.T) {
	c := holding[*hz](t, "hz", star, 4, graph.Coloring{0, 0, 0, 1, 2, 1, 0})
	// The order matters: the hub must end with a color that the leaf below has no ant of.
	for i, ants := range [][]int32{{2, 0, 1, 1}, {2, 1, 1, 0}, {3, 1, 0, 0}} {
		want := int32(3 - i)
		copy(c.Ants, ants)
		c.color([]int32{0})
		same(t, "the least conflict that an ant allows", c.colors[0], want)
	}
	copy(c.Ants[c.cell(1, 0):], []int32{0, 0, 1, 3})
	c.color([]int32{1})
	same(t, "the most ants", c.colors[1], int32(3))

	// Only an order by saturation always finds the two colors of a long even cycle.
	var ends []int
	for v := range 100 {
		ends = append(ends, v, (v+1)%100)
	}
	same(t, "conflicts", started(t, "hz", edges(100, ends...), 2, 1).Best().Conflicts, 0)
}
