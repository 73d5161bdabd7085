package ants

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/search"
)

func blankBuilder(g *graph.Graph) *builder {
	b := &builder{progress: progress{Colors: graph.Blank(g.N())}}
	b.prepare()
	copy(b.open, b.uncolored)
	return b
}

func TestDTOddsAreTrailTimesVisibility(t *testing.T) {
	// After 0 and 1, W is the path 2-3-4 and vertex 5, with visibilities 3, 2, 3 and 4.
	g := edges(7, 0, 6, 2, 3, 3, 4, 5, 6)
	c, b := started(t, "dt", g, 3, 1).(*dt), blankBuilder(g)
	c.trailFrom(0)[2], c.trailFrom(1)[2], c.trailFrom(1)[3] = 2, 4, 3
	b.admit(c, 0)
	odds := b.admit(c, 1)
	same(t, "W", b.listed, []int32{2, 3, 4, 5})
	const sum = 3*3*27 + 2*2*8 + 27 + 64
	total := odds[3]
	near(t, "chances", []float64{odds[0] / total, (odds[1] - odds[0]) / total, (odds[2] - odds[1]) / total}, 243.0/sum, 32.0/sum, 27.0/sum)
}

func TestDTClassesAreMaximalAndTheBestOfTheirAttempts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, seed := anyGraph(t)
		c, b, replay := started(t, "dt", g, 3, 1).(*dt), blankBuilder(g), seed
		left := func(class []int32) int {
			return g.Induced(slices.DeleteFunc(singletons(g), func(v int32) bool { return slices.Contains(class, v) })).M()
		}
		class, fewest := slices.Clone(b.bestClass(c, &seed)), g.M()
		for range 4 {
			b.attempt(c, &replay)
			fewest = min(fewest, left(b.class))
		}
		same(t, "edges left", left(class), fewest)
		same(t, "edges inside", g.Induced(class).M(), 0)
		same(t, "the class and its neighbors", len(class)+len(neighborhood(g, class)), g.N())
	})
}

func TestDegreesNeedNoMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, r := anyGraph(t)
		members, s := r.Perm(g.N())[:g.N()/2], newSet(g.N())
		for _, v := range members {
			s.add(v)
		}
		inside := g.Induced(members)
		for i, v := range members {
			same(t, "degrees", []int{degreeIn(g, nil, s, v), degreeIn(g, g.Matrix(), s, v)}, []int{inside.Degree(i), inside.Degree(i)})
		}
	})
}

func TestDTTrailUpdate(t *testing.T) {
	g := edges(4, 0, 1, 1, 2)
	c := started(t, "dt", g, 2, 1, "ants", "2").(*dt)
	c.builders[0].Built = []search.Individual{search.Rate(g, graph.Coloring{0, 0, 0, 1}, 2), search.Rate(g, graph.Coloring{0, 1, 0, 1}, 2)}
	c.endCycle()
	near(t, "trail", c.trail,
		0, 0, 0.75+0.5+1, 0.75,
		0, 0, 0, 0.75+1,
		0.75+0.5+1, 0, 0, 0.75,
		0.75, 0.75+1, 0.75, 0)
	want := []search.Trail{{U: 0, V: 2, Strength: 1}, {U: 1, V: 3, Strength: 1.75 / 2.25}}
	same(t, "strong trails", c.Trails(0.5, 10), want)
	same(t, "the strongest", c.Trails(0, 2), want)
	same(t, "the very strongest", c.Trails(0, 1), want[:1])
}

func TestDTDistributesTheRestAndImprovesIt(t *testing.T) {
	// Three classes of a complete graph are single vertices, and the other nine even them out.
	c := started(t, "dt", generate.GNP(12, 1, 1), 3, 1, "length", "0").(*dt)
	same(t, "work", c.Advance(4), int64(4))
	same(t, "conflicts", c.built()[0].Conflicts, 3*(4*3/2))

	g, conflicts := generate.GNP(100, 0.5, 1), map[string]int{}
	for _, length := range []string{"0", "2"} {
		s := started(t, "dt", g, 12, 1, "length", length).(*dt)
		s.FinishCycle(1e6)
		conflicts[length] = s.Best().Conflicts
	}
	if conflicts["2"] >= conflicts["0"] {
		t.Errorf("conflicts by tabu length: %v", conflicts)
	}
}

func TestDTDoesTheSameOnAnyNumberOfWorkers(t *testing.T) {
	g := generate.GNP(50, 0.5, 1)
	after := func(workers int) trail {
		c := started(t, "dt", g, 6, workers, "cycles", "3").(*dt)
		c.Advance(1e6)
		return c.trail
	}
	same(t, "trail", after(3), after(1))
}
