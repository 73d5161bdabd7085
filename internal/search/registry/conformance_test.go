package registry

import (
	"bytes"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type tester interface {
	Cleanup(func())
	Fatal(...any)
}

func create(t tester, a *search.Algorithm, g *graph.Graph, workers int, seed random.Source, settings map[string]string) search.Search {
	if a.Name == "extract" && settings == nil {
		// These graphs are small, and the tests end in the middle of the extraction or after it.
		settings = map[string]string{"decimation": "off", "remainder": "30", "effort": fmt.Sprint(3000 * workers * workers)}
	}
	if a.Name == "macol" && settings == nil {
		// The tests end long after the pool is full.
		settings = map[string]string{"size": "6", "depth": "500"}
	}
	params, err := a.Params.Resolve(settings)
	if err != nil {
		t.Fatal(err)
	}
	isa, _ := kernel.Select("")
	pool := worker.NewPool(g, isa, workers, true)
	t.Cleanup(pool.Close)
	return a.New(search.Env{Graph: g, Params: params, Seed: seed, ISA: isa, Workers: pool, Generator: gm.New(g)})
}

// eachSearch runs a test with an amount of work that takes some milliseconds.
func eachSearch(t *testing.T, test func(t *testing.T, a *search.Algorithm, work int64)) {
	for _, a := range All {
		if a.New != nil {
			t.Run(a.Name, func(t *testing.T) { test(t, a, int64(1e7/a.Unit.Nominal)) })
		}
	}
}

// tiny are graphs with few vertices or no edges, and how many colors each needs.
var tiny = map[*graph.Graph]int{
	generate.GNP(0, 0, 0): 0, generate.GNP(1, 0, 0): 1, generate.GNP(5, 0, 0): 1,
	generate.GNP(2, 1, 0): 2, generate.Mycielski(3): 3, generate.GNP(4, 1, 0): 4,
}

func first(a *search.Algorithm, g *graph.Graph, seed random.Source, hurry greedy.Hurry) (graph.Coloring, string) {
	params, _ := a.Params.Resolve(nil)
	return a.First(search.Construction{Graph: g, Params: params, Seed: seed, Hurry: hurry})
}

func TestFirstColoringsAreLegalAndRepeat(t *testing.T) {
	for _, a := range All {
		for _, g := range slices.AppendSeq([]*graph.Graph{generate.GNP(70, 1, 0), generate.GNP(99, 0.5, 1)}, maps.Keys(tiny)) {
			colors, foundBy := first(a, g, 1, nil)
			if used, err := check.Coloring(g, colors); err != nil || used != colors.Span() {
				t.Errorf("%s on %d vertices: %d colors, %v", a.Name, g.N(), used, err)
			}
			if again, _ := first(a, g, 1, nil); !slices.Equal(colors, again) || a.Construct != nil && foundBy != a.Name {
				t.Errorf("%s on %d vertices: %s made %v, then %v", a.Name, g.N(), foundBy, colors, again)
			}
		}
	}
}

func TestHurriedFirstColoringsAreLegal(t *testing.T) {
	g := generate.GNP(99, 0.5, 1)
	for _, a := range All {
		for _, patience := range []int{1, 4} {
			asked := 0
			colors, _ := first(a, g, 1, func() bool { asked++; return asked >= patience })
			if _, err := check.Coloring(g, colors); err != nil || asked > patience {
				t.Errorf("%s asked %d times, and was told to hurry after %d: %v", a.Name, asked, patience, err)
			}
		}
	}
}

func TestSearchesMakeTheSameMovesOnBits(t *testing.T) {
	lists := generate.GNP(150, 0.5, 1)
	eachSearch(t, func(t *testing.T, a *search.Algorithm, work int64) {
		if a.Name == "weighting" || a.Name == "auto" {
			t.Skip("weighting has steps of its own on bits")
		}
		var best [2]search.Individual
		for i, g := range []*graph.Graph{lists, lists.AsBits()} {
			s := create(t, a, g, 1, 1, nil)
			s.Start(17, []graph.Coloring{greedy.DSATUR(g)})
			s.Advance(work / 4)
			best[i] = s.Best()
		}
		if !reflect.DeepEqual(best[0], best[1]) {
			t.Errorf("%d conflicts on lists and %d on bits, or other colors", best[0].Conflicts, best[1].Conflicts)
		}
	})
}

// No search starts on the graph without vertices, since its bounds meet at once.
func TestSearchesOnTinyGraphs(t *testing.T) {
	eachSearch(t, func(t *testing.T, a *search.Algorithm, work int64) {
		for g, needed := range tiny {
			for k := max(needed-1, 1); k <= min(needed, g.N()); k++ {
				s, twin := create(t, a, g, 2, 1, nil), create(t, a, g, 2, 1, nil)
				s.Start(k, nil)
				s.Advance(work / 2)
				_, err := check.Coloring(g, s.Best().Colors)
				if legal := err == nil; legal != s.Best().Legal() || !s.Best().Colors.Fits(g.N(), k) || k == needed && !legal && !s.Ended() {
					t.Errorf("%d vertices that need %d colors, at k = %d: %+v", g.N(), needed, k, s.Best())
				}
				if saved, err := s.Save(); err != nil || twin.Restore(k, saved) != nil {
					t.Errorf("%d vertices at k = %d: cannot save or restore: %v", g.N(), k, err)
				}
			}
		}
	})
}

// An island obeys a cancellation between two slices, and makes them as short as it needs to.
// So a search must come back after the least work, with something to show.
func TestSearchesStopAfterAnySlice(t *testing.T) {
	g := generate.GNP(80, 0.5, 1)
	eachSearch(t, func(t *testing.T, a *search.Algorithm, _ int64) {
		s := create(t, a, g, 3, 1, nil)
		s.Start(11, nil)
		for _, slice := range []int64{0, 1, 1, 2, 5} {
			if done := s.Advance(slice); done > slice || !s.Best().Colors.Fits(g.N(), 11) || len(s.Population()) == 0 {
				t.Fatalf("did %d of %d, and holds %+v", done, slice, s.Best())
			}
		}
	})
}

func TestSearchesFindLegalColoringsAndStepDown(t *testing.T) {
	g := generate.Queen(6, 6)
	eachSearch(t, func(t *testing.T, a *search.Algorithm, work int64) {
		for workers := 1; workers <= 3; workers++ {
			s := create(t, a, g, workers, 1, nil)
			var founders []graph.Coloring
			for k := 10; k >= 8; k-- {
				s.Start(k, founders)
				s.Advance(100 * work)
				if used, err := check.Coloring(g, s.Best().Colors); err != nil || used > k || !s.Best().Legal() {
					t.Fatalf("%d workers at k = %d: %d colors, %v", workers, k, used, err)
				}
				founders = s.Population()
			}
		}
	})
}

func TestTheCourseDependsOnTheSeedAlone(t *testing.T) {
	g := generate.GNP(80, 0.5, 1)
	eachSearch(t, func(t *testing.T, a *search.Algorithm, work int64) {
		course := func(seed random.Source, slice int64) []graph.Coloring {
			s := create(t, a, g, 1, seed, nil)
			s.Start(11, nil)
			for left := work; left > 0; left -= slice {
				if done := s.Advance(min(slice, left)); done != min(slice, left) {
					t.Fatalf("did %d of %d", done, min(slice, left))
				}
			}
			return append(s.Population(), s.Best().Colors)
		}
		if !reflect.DeepEqual(course(1, work), course(1, 7)) || reflect.DeepEqual(course(1, work), course(2, work)) {
			t.Fatal("the slices changed the course, or the seed did not")
		}
	})
}

func TestRestoreKeepsTheCourse(t *testing.T) {
	g := generate.GNP(80, 0.5, 1)
	eachSearch(t, func(t *testing.T, a *search.Algorithm, work int64) {
		for i, before := range []int64{work + 1, work + 1, work + 1, 0, work / 50} {
			workers := 1 + i%3
			s, twin := create(t, a, g, workers, 1, nil), create(t, a, g, workers, 2, nil)
			s.Start(11, nil)
			s.Advance(before)
			s.Accept(greedy.DSATUR(g))
			saved, err := s.Save()
			if err != nil || twin.Restore(11, saved) != nil {
				t.Fatalf("%d workers: cannot save or restore: %v", workers, err)
			}
			s.Advance(work)
			twin.Advance(work)
			if !reflect.DeepEqual(s.Population(), twin.Population()) || !reflect.DeepEqual(s.Best(), twin.Best()) {
				t.Errorf("%d workers: the restored search took another course", workers)
			}
			if other := create(t, a, g, 6, 1, nil); other.Restore(11, saved) == nil {
				if other.Advance(work); !reflect.DeepEqual(s.Population(), other.Population()) {
					t.Errorf("%d workers: restored for 6, and took another course", workers)
				}
			}
			if twin.Restore(5, saved) == nil {
				t.Errorf("%d workers: restored for fewer colors", workers)
			}
		}
	})
}

func TestAnyParametersKeepTheBooks(t *testing.T) {
	eachSearch(t, func(t *testing.T, a *search.Algorithm, work int64) {
		rapid.Check(t, func(t *rapid.T) {
			settings := map[string]string{}
			for _, p := range a.Params {
				values := p.Choices
				if values == nil {
					values = []string{p.Default, fmt.Sprint(p.Min), strconv.FormatFloat(min(p.Max, 30), 'f', -1, 64)}
				}
				settings[p.Name] = rapid.SampledFrom(values).Draw(t, p.Name)
			}
			seed, n := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(1, 40).Draw(t, "n")
			g, k := generate.GNP(n, 0.6, seed), rapid.IntRange(1, min(n, 8)).Draw(t, "k")
			s := create(t, a, g, rapid.IntRange(1, 4).Draw(t, "workers"), seed, settings)
			s.Start(k, nil)
			s.Accept(seed.Perm(n))
			if done := s.Advance(work / 20); done > work/20 || done < work/20 && !s.Best().Legal() && !s.Ended() {
				t.Fatalf("did %d of %d", done, work/20)
			}
			if best := s.Best(); !best.Colors.Fits(n, k) || search.Rate(g, best.Colors, k).Conflicts != best.Conflicts {
				t.Fatalf("the best is %+v", best)
			}
		})
	})
}

// A saved search comes from another process, and feeds assembly with no bounds checks.
func FuzzRestore(f *testing.F) {
	g := generate.GNP(6, 0.9, 1)
	settings := func(a *search.Algorithm) map[string]string {
		if a.Name == "hpga" {
			return map[string]string{"size": "4"}
		}
		return nil
	}
	for i, a := range All {
		if a.New != nil {
			s := create(f, a, g, 1, 1, settings(a))
			s.Start(3, nil)
			s.Advance(9)
			saved, _ := s.Save()
			f.Add(uint8(i), saved)
			f.Add(uint8(i), bytes.Replace(saved, []byte("[0"), []byte("[9"), 1))
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, saved []byte) {
		a := All[int(which)%len(All)]
		if a.New == nil {
			return
		}
		if s := create(t, a, g, 1, 1, settings(a)); s.Restore(3, saved) == nil {
			s.Advance(50)
			if best := s.Best(); search.Rate(g, best.Colors, 3).Conflicts != best.Conflicts {
				t.Fatalf("the best is %+v", best)
			}
		}
	})
}

// A start that an island's end cuts short may still go into a checkpoint.
func TestSlowStartsCanBeHurried(t *testing.T) {
	g := generate.GNP(99, 0.5, 1)
	for _, name := range []string{"ants-bnpp", "ants-v", "macol"} {
		a, _ := Lookup(name)
		asked, build := 0, a.New
		hurried := *a
		hurried.New = func(env search.Env) search.Search {
			env.Hurry = func() bool { asked++; return true }
			return build(env)
		}
		s := create(t, &hurried, g, 1, 1, nil)
		s.Start(11, nil)
		if saved, _ := s.Save(); asked != 1 || create(t, a, g, 1, 1, nil).Restore(11, saved) != nil {
			t.Errorf("%s asked %d times, or cannot go on", name, asked)
		}
	}
}
