package listed

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/tabucol"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

// tiny returns a problem with lists of every kind: none, ranges that overlap, and scattered colors.
func tiny(seed int) (*graph.Graph, lists.Lists) {
	r := random.Source(seed)
	var b graph.Builder
	l, density := make(lists.Lists, 2+r.Intn(6)), r.Float64()
	for v := range l {
		for u := range v {
			if r.Float64() < density {
				b.Add(u, v)
			}
		}
		switch r.Intn(2 + seed%3) {
		case 1:
			for c := range int32(1 + r.Intn(6)) {
				l[v] = append(l[v], c)
			}
		case 2, 3:
			l[v] = lists.Lists{{int32(r.Intn(6)), int32(r.Intn(6))}}.Palette()
		}
	}
	g, _ := b.Build(len(l))
	return g, l
}

// fewest tries every division into classes, and returns more than the vertices if none keeps to the lists.
func fewest(g *graph.Graph, l lists.Lists, classes graph.Coloring) int {
	v, best := len(classes), g.N()+1
	if v == g.N() {
		if _, ok := l.Label(classes); ok {
			return classes.Span()
		}
		return best
	}
	for c := range int32(classes.Span() + 1) {
		if !slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return int(u) < v && classes[u] == c }) {
			best = min(best, fewest(g, l, append(classes, c)))
		}
	}
	return best
}

func mustKeep(t *testing.T, what string, g *graph.Graph, l lists.Lists, classes graph.Coloring, k int) {
	t.Helper()
	if classes == nil {
		t.Fatalf("%s found no coloring with %d colors for %v", what, k, l)
	}
	colors, _ := l.Label(classes)
	if used, err := (check.Rules{Allowed: l}).Coloring(g, colors); err != nil || used > k {
		t.Fatalf("%s: %v has %d colors for %d under %v: %v", what, classes, used, k, l, err)
	}
}

func TestEveryShortcutAgreesWithBruteForce(t *testing.T) {
	always := func(int) bool { return true }
	for seed := range 1500 {
		g, l := tiny(seed)
		s, want := lists.NewIndex(l), fewest(g, l, nil)
		if narrowed := fewest(g, s.Needed, nil); narrowed != want {
			t.Fatalf("seed %d: %d colors without the needless ones, and %d with them", seed, narrowed, want)
		}
		if numbers := s.Greedy(g, greedy.DSATUR(g)); !slices.Contains(numbers, graph.Uncolored) {
			mustKeep(t, "the greedy pass", g, l, numbers.Compact(), g.N())
		}
		for k := 1; k <= g.N(); k++ {
			var found graph.Coloring
			s.EachPalette(k, func(palette []int32) bool {
				if a, err := lists.Anchor(g, l, palette, true); err == nil {
					if colors, verdict := exact.Decide(a.Graph, k, a.Clique(), always); verdict == exact.Colorable {
						found = a.Classes(colors)
					}
				}
				return found == nil
			})
			w := newWeighting(g, s, random.Source(seed))
			w.Start(k, nil)
			if k < want {
				if w.Advance(200); found != nil || w.Best().Legal() {
					t.Fatalf("seed %d: a coloring with %d colors, where %d are needed", seed, k, want)
				}
				continue
			}
			w.Advance(5_000_000)
			mustKeep(t, "the core", g, l, found, k)
			mustKeep(t, "weighting", g, l, w.Best().Colors, k)
			if plain := greedy.DSATUR(g); s.AllowsAny(plain.Span()) {
				mustKeep(t, "ignoring the lists", g, l, plain, g.N())
			}
		}
	}
}

// scattered gives each vertex a few of many colors, of which the first hidden ones suffice.
func scattered(n, hidden, colors int) (*graph.Graph, lists.Lists) {
	var b graph.Builder
	r, l := random.Source(1), make(lists.Lists, n)
	for v := range n {
		l[v] = lists.Lists{{int32(v % hidden), int32(r.Intn(colors)), int32(r.Intn(colors)), int32(r.Intn(colors))}}.Palette()
		for range 5 {
			if u := r.Intn(n); u%hidden != v%hidden {
				b.Add(u, v)
			}
		}
	}
	g, _ := b.Build(n)
	return g, l
}

func TestEachMethodResumesAndStepsDown(t *testing.T) {
	sparse, short := scattered(3000, 100, 300)
	dense, wide := generate.Planted(100, 8, 0.5, 1), make(lists.Lists, 100)
	for c := range int32(5000) {
		wide[0] = append(wide[0], c)
	}
	params, _ := tabucol.Algorithm.Params.Resolve(nil)
	for _, c := range []struct {
		g           *graph.Graph
		l           lists.Lists
		k           int
		replaceable bool
		method      method
	}{
		{sparse, short, 100, true, byWeighting},
		{sparse, short, 200, false, byAnchors},
		{dense, wide, 8, true, byIgnoring},
	} {
		pool := worker.NewPool(c.g, 0, 1, true)
		t.Cleanup(pool.Close)
		outside, env := search.OutsideHelp{ListWeighting: c.replaceable}, search.Env{Graph: c.g, Params: params, Seed: 1, Workers: pool}
		first, s := Around(c.l, tabucol.Algorithm, outside, env), Around(c.l, tabucol.Algorithm, outside, env).(*chooser)
		first.Start(c.k+1, nil)
		first.Advance(50)
		saved, _ := first.Save()
		if err := s.Restore(c.k+1, saved); err != nil || s.method != c.method {
			t.Fatalf("want %q, restored %q, %v", c.method, s.method, err)
		}
		for _, k := range []int{c.k + 1, c.k} {
			s.Advance(5_000_000)
			mustKeep(t, "the method "+string(c.method), c.g, c.l, s.Best().Colors, k)
			s.Start(c.k, s.Population())
		}
		if w, ok := s.Search.(*anchoring); ok && w.folded.Graph.N() > c.g.N()/2 {
			t.Errorf("%d of %d vertices are left to the plain search", w.folded.Graph.N(), c.g.N())
		}
	}
}
