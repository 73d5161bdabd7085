package reduced

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/tabucol"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

func environment(t testing.TB, g *graph.Graph, seed random.Source) search.Env {
	params, _ := tabucol.Algorithm.Params.Resolve(nil)
	pool := worker.NewPool(g, 0, 1, true)
	t.Cleanup(pool.Close)
	return search.Env{Graph: g, Params: params, Seed: seed, Workers: pool}
}

// create also returns the sizes of the graphs that inner searches were made for.
func create(t testing.TB, g *graph.Graph, seed random.Source) (*wrapper, *[]int) {
	sizes := new([]int)
	return Around("name", func(env search.Env) search.Search {
		*sizes = append(*sizes, env.Graph.N())
		return tabucol.Algorithm.New(env)
	})(environment(t, g, seed)).(*wrapper), sizes
}

func TestTheSearchSolvesWhatAnExactOneDoes(t *testing.T) {
	for r := range random.Source(500) {
		g := generate.Union(0, generate.GNP(1+r.Intn(10), r.Float64(), r.Split()), generate.GNP(r.Intn(6), r.Float64(), r.Split()))
		s, _ := create(t, g, r)
		var founders []graph.Coloring
		for k := min(g.N(), 6); k >= 1; k-- {
			s.Start(k, founders)
			s.Accept(r.Perm(g.N()))
			done, best := s.Advance(500), s.Best()
			if !best.Colors.Fits(g.N(), k) || search.Rate(g, best.Colors, k).Conflicts != best.Conflicts ||
				best.Legal() != colorable(g, k) || !best.Legal() && done != 500 {
				t.Fatalf("%v at k = %d got %+v after %d steps", g.Encode(), k, best, done)
			}
			founders = s.Population()
		}
	}
}

func TestLittleToRemoveMeansNoDifference(t *testing.T) {
	g := generate.Union(2, generate.GNP(60, 0.5, 1))
	wrapped, _ := create(t, g, 1)
	var saves [][]byte
	for _, s := range []search.Search{wrapped, tabucol.Algorithm.New(environment(t, g, 1))} {
		s.Start(9, nil)
		s.Advance(1000)
		saved, _ := s.Save()
		saves = append(saves, saved)
	}
	if !bytes.Equal(saves[0], saves[1]) || wrapped.inParts() || wrapped.FoundBy() != "name" {
		t.Error("the wrapper shows")
	}
	// A search of the whole graph goes on as such, even where it could be reduced.
	g = generate.Union(60, g)
	plain := tabucol.Algorithm.New(environment(t, g, 1))
	plain.Start(9, nil)
	saved, _ := plain.Save()
	if s, _ := create(t, g, 2); s.Restore(9, saved) != nil || !reflect.DeepEqual(s.Best(), plain.Best()) {
		t.Error("a plain search was not restored")
	}
}

func TestOnlyHardPartsGetASearchAndKeepIt(t *testing.T) {
	g := generate.Union(50, generate.GNP(100, 0.5, 1), generate.Planted(80, 5, 0.7, 1))
	s, sizes := create(t, g, 1)
	colors := greedy.DSATUR(g)
	for k := colors.Span() - 1; k >= 15; k-- {
		s.Start(k, []graph.Coloring{colors})
		s.Advance(1e6)
		colors = s.Best().Colors
		if used, err := check.Coloring(g, colors); err != nil || used > k {
			t.Fatalf("%d colors at k = %d: %v", used, k, err)
		}
	}
	if !slices.Equal(*sizes, []int{100}) || !s.inParts() {
		t.Errorf("there were searches on %v vertices", *sizes)
	}
}

var twoParts = generate.Union(9, generate.GNP(50, 0.5, 1), generate.GNP(70, 0.5, 2))

func TestRestoreKeepsTheCourseInEitherPart(t *testing.T) {
	for turn, work := range []int64{3, 20000} {
		s, _ := create(t, twoParts, 1)
		twin, _ := create(t, twoParts, 2)
		s.Start(10, nil)
		s.Advance(work)
		saved, err := s.Save()
		if got := s.Search.(*byComponent).turn; got != turn || err != nil || twin.Restore(9, saved) == nil || twin.Restore(10, saved) != nil {
			t.Fatalf("cannot save or restore in part %d: %v", got, err)
		}
		for _, each := range []search.Search{s, twin} {
			each.Advance(20000)
			each.Start(9, each.Population())
			each.Advance(1000)
		}
		if !reflect.DeepEqual(s.Population(), twin.Population()) || !reflect.DeepEqual(s.Best(), twin.Best()) {
			t.Errorf("the search restored in part %d took another course", turn)
		}
	}
}

func FuzzRestore(f *testing.F) {
	s, _ := create(f, twoParts, 1)
	s.Start(10, nil)
	saved, _ := s.Save()
	f.Add(saved)
	for _, change := range [][2]string{{`"held":[`, `"held":[0,`}, {`"search"`, `"lost"`}, {`"k":10`, `"k":9`}, {`"parts":[`, `"parts":[{},`}} {
		f.Add(bytes.Replace(saved, []byte(change[0]), []byte(change[1]), 1))
	}
	f.Fuzz(func(t *testing.T, saved []byte) {
		if s, _ := create(t, twoParts, 1); s.Restore(10, saved) == nil {
			s.Advance(50)
			if best := s.Best(); search.Rate(twoParts, best.Colors, 10).Conflicts != best.Conflicts {
				t.Fatalf("the best is %+v", best)
			}
		}
	})
}

func (w *wrapper) inParts() bool {
	_, is := w.Search.(*byComponent)
	return is
}

// colorable asks the exact search, which the tests of package bound hold against brute force.
func colorable(g *graph.Graph, k int) bool {
	_, verdict := exact.Decide(g, k, nil, func(int) bool { return true })
	return verdict == exact.Colorable
}

// No k below a clique's size can be solved, so headroom below that would only leave a larger graph.
func TestTheHeadroomEndsAtAClique(t *testing.T) {
	// The second graph's degrees are 15: it can be removed for 16 colors, but not for 14.
	g := generate.Union(0, generate.GNP(17, 1, 1), generate.GNP(16, 1, 1))
	for k, parts := range map[int]int{18: 0, 16: 1, 14: 2} {
		s, _ := create(t, g, 1)
		if s.Start(k, nil); !s.inParts() || len(s.Search.(*byComponent).parts) != parts {
			t.Errorf("at %d colors there are not %d parts", k, parts)
		}
	}
}
