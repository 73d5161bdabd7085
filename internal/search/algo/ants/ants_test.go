package ants

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

type tester interface {
	Cleanup(func())
	Fatal(...any)
	Fatalf(string, ...any)
	Helper()
}

type kind struct {
	params search.Table
	create func(search.Env) search.Search
}

var kinds = map[string]kind{"bnpp": {bnppParameters, newBNPP}, "hz": {hzParameters, newHZ}, "dt": {dtParameters, newDT}, "v": {vParameters, newV}}

// started returns a search at k colors. The settings are names and values in turn.
func started(t tester, name string, g *graph.Graph, k, workers int, settings ...string) search.Search {
	set := map[string]string{}
	for pair := range slices.Chunk(settings, 2) {
		set[pair[0]] = pair[1]
	}
	params, err := kinds[name].params.Resolve(set)
	if err != nil {
		t.Fatal(err)
	}
	pool := worker.NewPool(g, 0, workers, true)
	t.Cleanup(pool.Close)
	s := kinds[name].create(search.Env{Graph: g, Params: params, Seed: 1, Workers: pool})
	s.Start(k, nil)
	return s
}

// holding returns a colony that has the given coloring.
func holding[C colony](t tester, name string, g *graph.Graph, k int, colors graph.Coloring, settings ...string) C {
	c := started(t, name, g, k, 1, settings...).(*multiColony).colonies[0]
	c.adopt(colors)
	c.state().Available, c.state().Best = k, search.Individual{}
	c.state().record()
	return c.(C)
}

// edges makes a graph from the ends of its edges.
func edges(n int, ends ...int) *graph.Graph {
	var b graph.Builder
	for edge := range slices.Chunk(ends, 2) {
		b.Add(edge[0], edge[1])
	}
	g, _ := b.Build(n)
	return g
}

func anyGraph(t *rapid.T) (*graph.Graph, random.Source) {
	seed := random.Source(rapid.Uint64().Draw(t, "seed"))
	return generate.GNP(rapid.IntRange(8, 70).Draw(t, "n"), rapid.Float64Range(0.02, 0.9).Draw(t, "p"), seed), seed
}

// outcomes lists the different values of many draws, in order.
func outcomes(draw func() int32) []int32 {
	all := make([]int32, 300)
	for i := range all {
		all[i] = draw()
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func same(t tester, what string, got, want any) {
	if t.Helper(); !reflect.DeepEqual(got, want) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func near[F float32 | float64](t tester, what string, got []F, want ...F) {
	if t.Helper(); !slices.EqualFunc(got, want, func(a, b F) bool { return math.Abs(float64(a-b)) < 1e-5 }) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func TestTheBoardAgreesWithACountFromScratch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, r := anyGraph(t)
		var b, fresh conflictTable
		b.load(g, search.Founder(g, nil, 0, 9, &r), 9)
		for range 100 {
			b.paint(int32(r.Intn(g.N())), int32(r.Intn(9)))
		}
		fresh.load(g, b.colors, 9)
		same(t, "the board", b, fresh)
		same(t, "conflicts", b.conflicts, search.Rate(g, b.colors, 9).Conflicts)
		own := make([]int32, g.N())
		for v, c := range b.colors {
			for _, u := range g.Neighbors(v) {
				if b.colors[u] == c {
					own[v]++
				}
			}
		}
		same(t, "by vertex", b.own, own)
	})
}

func TestEvaporationAndNormalizing(t *testing.T) {
	left := trail{-2.5, 0, 0.5, 3.75}
	left.evaporate(0.8)
	near(t, "evaporated", left, -2, 0, 0.4, 3)
	left.normalize()
	near(t, "normalized", left, 0, 0.4, 0.48, 1)
	left.evaporate(0.5)
	left.normalize()
	near(t, "a trail that was in range", left, 0, 0.2, 0.24, 0.5)
	left.evaporate(0)
	same(t, "what is left", left, trail{0, faintest, faintest, faintest})
}

func TestSteppingAndLookingKeepTheCourse(t *testing.T) {
	g := generate.GNP(50, 0.5, 1)
	for name := range kinds {
		plain, s := started(t, name, g, 6, 1), started(t, name, g, 6, 1)
		watched := s.(search.Watchable)
		for cycle := 1; cycle <= 5; cycle++ {
			for finished := false; !finished; {
				var done int64
				done, finished = watched.FinishCycle(7)
				plain.Advance(done)
			}
			v := watched.Frame()
			if v.Cycle != cycle || !v.Colors.Fits(50, v.Available) || v.Available > 7 || v.Conflicts != search.Rate(g, v.Colors, 7).Conflicts {
				t.Fatalf("%s after %d cycles: %+v", name, cycle, v)
			}
		}
		want, _ := plain.Save()
		got, _ := s.Save()
		same(t, name, string(got), string(want))
	}
}

// The larger graph has no bit matrix, and many components and isolated vertices.
func TestRestoringAnywhereKeepsTheCourse(t *testing.T) {
	for _, g := range []*graph.Graph{generate.GNP(40, 0.5, 1), generate.GNP(3000, 0.0006, 1)} {
		k, stops, work := 5, 12, int64(23)
		if g.Matrix() == nil {
			k, stops = 2, 3
		}
		for name := range kinds {
			if name == "dt" && g.Matrix() == nil {
				continue // its trail would take seconds to save
			}
			s, twin := started(t, name, g, k, 2), started(t, name, g, k, 2)
			for stop := range stops {
				s.Advance(work)
				saved, _ := s.Save()
				if err := twin.Restore(k, saved); err != nil {
					t.Fatal(name, err)
				}
				same(t, "work", twin.Advance(work), s.Advance(work))
				want, _ := s.Save()
				if got, _ := twin.Save(); !slices.Equal(got, want) {
					t.Fatalf("%s on %d vertices took another course after stop %d", name, g.N(), stop)
				}
			}
		}
	}
}

func TestEachEndsByItsOwnRuleAndTakesMigrants(t *testing.T) {
	g := generate.Planted(60, 4, 0.2, 1)
	solver := started(t, "dt", g, 4, 1)
	solver.Advance(1e6)
	for name, limit := range map[string]string{"bnpp": "break-cycles", "hz": "break-cycles", "dt": "cycles", "v": "break-cycles"} {
		s := started(t, name, generate.GNP(30, 0.9, 1), 3, 2, limit, "4")
		if done := s.Advance(1e6); done == 1e6 || !s.Ended() || s.(search.Watchable).Frame().Cycle < 4 {
			t.Errorf("%s did %d", name, done)
		}
		if s.Start(3, nil); s.Ended() {
			t.Errorf("%s did not start again", name)
		}
		s = started(t, name, g, 4, 2)
		s.Accept(solver.Best().Colors)
		same(t, fmt.Sprint(name, " with a legal migrant"), s.Best().Legal(), true)
	}
}
