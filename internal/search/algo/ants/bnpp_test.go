package ants

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
)

var star = edges(7, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6)

func TestHowBNPPAntsColor(t *testing.T) {
	for _, test := range []struct {
		name, variant, ties string
		leaves              graph.Coloring
		last                int32
		want                []int32
	}{
		{"any free color, the last too", "star", "lowest", graph.Coloring{1, 1, 1, 2, 2, 2}, 3, []int32{0, 3}},
		{"the lowest of the least", "plain", "lowest", graph.Coloring{0, 0, 0, 1, 2, 3}, -1, []int32{1}},
		{"not the last", "plain", "lowest", graph.Coloring{0, 0, 0, 1, 2, 3}, 1, []int32{2}},
		{"any other of the least", "plain", "random", graph.Coloring{0, 0, 0, 1, 2, 3}, 1, []int32{2, 3}},
	} {
		c := holding[*bnpp](t, "bnpp", star, 4, append(graph.Coloring{0}, test.leaves...), "variant", test.variant, "ties", test.ties)
		same(t, test.name, outcomes(func() int32 { return c.choose(0, test.last) }), test.want)
	}
	for variant, want := range map[string]int32{"plain": 2, "star": 1} {
		c := holding[*bnpp](t, "bnpp", star, 3, graph.Coloring{0, 0, 0, 0, 1, 1, 2}, "variant", variant)
		same(t, "where the last color alone is best, "+variant, c.choose(0, 2), want)
	}
}

func TestBNPPAntsWalkTwoEdgesToTheWorstVertex(t *testing.T) {
	// 0 leads only to 1, whose other neighbors 2, 3 and 4 have conflicts 2, 1 and 0.
	ends := []int{0, 1, 1, 2, 1, 3, 1, 4, 2, 5, 2, 6, 3, 5}
	for _, n := range []int{7, 2200} { // with a bit matrix and without
		colors := make(graph.Coloring, n)
		colors[1] = 1
		c := holding[*bnpp](t, "bnpp", edges(n, ends...), 2, colors)
		for _, want := range [][]int32{{2}, {3}, {0, 4}} {
			same(t, "targets", outcomes(func() int32 { to, _ := c.walk(0); return to }), want)
			for _, v := range want {
				c.barred.add(v)
			}
		}
		_, way := c.walk(0)
		same(t, "a way past the tabu list", way, false)
	}
}

func TestBNPPStartsFromHalfOfTheClasses(t *testing.T) {
	legal := make(graph.Coloring, 200)
	for v := range legal {
		legal[v] = int32(v % 10)
	}
	c := holding[*bnpp](t, "bnpp", edges(200), 10, legal, "alpha", "0.8")
	colors, whole := c.derive(legal), []int32{}
	for class := range 10 {
		got := map[int32]bool{}
		for v := class; v < 200; v += 10 {
			got[colors[v]] = true
		}
		if len(got) == 1 {
			whole = append(whole, colors[class])
		}
	}
	slices.Sort(whole)
	same(t, "kept classes", whole, []int32{0, 1, 2, 3, 4})
	same(t, "colors used and available", []int{colors.Span(), c.Available}, []int{7, 8})
}

func TestBNPPClimbsToTheCeilingAndBreaks(t *testing.T) {
	// MXRLF needs 20 colors, so 14 are available at first.
	s := started(t, "bnpp", generate.GNP(20, 1, 1), 16, 1, "break-cycles", "50").(*multiColony)
	for cycle := 1; !s.Ended(); cycle++ {
		s.FinishCycle(1e6)
		same(t, "available", s.Frame().Available, []int{14, 15, 16, 17, 16}[cycle/20])
		same(t, "the best keeps to k", s.Best().Colors.Fits(20, 16), true)
	}
	same(t, "cycles", s.Frame().Cycle, 40+50)

	s = started(t, "bnpp", star, 3, 1).(*multiColony)
	s.Start(3, []graph.Coloring{{3, 0, 1, 2, 3, 4, 0}})
	same(t, "colors out of range", s.Frame().Colors, graph.Coloring{2, 0, 1, 2, 2, 2, 0})
}

func TestBNPPGivesUpItsExtraColorOnceThatIsLegal(t *testing.T) {
	g := generate.GNP(10, 1, 1)
	s, twin := started(t, "bnpp", g, 9, 1, "alpha", "1", "moves", "50").(*multiColony), started(t, "bnpp", g, 9, 1, "alpha", "1", "moves", "50")
	for s.Frame().Available == 9 {
		s.FinishCycle(1e6)
	}
	s.Advance(90)
	saved, _ := s.Save()
	same(t, "with the extra color", []any{s.Frame().Cycle, s.Frame().Conflicts, s.Best().Conflicts, twin.Restore(9, saved)}, []any{20, 0, 1, nil})
	s.FinishCycle(1e6)
	same(t, "without", []int{s.Frame().Available, s.Frame().Colors.Span(), s.Frame().Conflicts}, []int{9, 9, 1})
}

func TestAJoltRecolorsAroundTheWorstVertices(t *testing.T) {
	g := edges(7, 0, 1, 0, 2, 0, 3, 4, 5, 5, 6)
	before := graph.Coloring{9, 9, 9, 8, 9, 9, 8}
	c := holding[*bnpp](t, "bnpp", g, 10, before)
	same(t, "colors of a neighbor", outcomes(func() int32 {
		c.setColoring(before)
		c.jolt()
		same(t, "the others", append(graph.Coloring{c.colors[0]}, c.colors[4:]...), graph.Coloring{9, 9, 9, 8})
		return c.colors[3]
	}), []int32{0, 1, 2, 3, 4, 5, 6, 7})
}
