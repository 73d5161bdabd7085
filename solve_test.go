package atoll_test

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll"
	"github.com/atoll-solver/atoll/internal/search/registry"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type options = atoll.Options[int]

func gnp(n int, p float64) *atoll.Graph[int] {
	g, r := new(atoll.Graph[int]), rand.New(rand.NewPCG(1, 2))
	for v := range n {
		g.AddVertex(v)
		for u := range v {
			if r.Float64() < p {
				g.AddEdge(u, v)
			}
		}
	}
	return g
}

func solve(ctx context.Context, t *testing.T, g *atoll.Graph[int], o options) atoll.Result[int] {
	t.Helper()
	r, err := atoll.Solve(ctx, g, o)
	if used, fault := atoll.Verify(g, r.Coloring, o); err != nil || fault != nil || used != r.Colors {
		t.Errorf("%d colors reported and %d used; error %v; fault %v", r.Colors, used, err, fault)
	}
	return r
}

func TestCallsAtOnceRepeatExactly(t *testing.T) {
	g, results := gnp(150, 0.5), make([]atoll.Result[int], 3)
	var all sync.WaitGroup
	for i := range results {
		all.Go(func() { results[i] = solve(t.Context(), t, g, options{Seed: 5, Iterations: 20_000, Workers: 1}) })
	}
	all.Wait()
	greedy := solve(t.Context(), t, g, options{Algorithm: "dsatur"})
	for _, r := range results {
		if !maps.Equal(r.Coloring, results[0].Coloring) || r.Colors >= greedy.Colors || r.StopReason != "iterations" {
			t.Errorf("%d colors (%s), against %d and DSATUR's %d", r.Colors, r.StopReason, results[0].Colors, greedy.Colors)
		}
	}
}

func TestTheEndOfTheContextIsNoError(t *testing.T) {
	g := gnp(150, 0.5)
	ctx, cancel := context.WithCancelCause(t.Context())
	var seen []int
	r := solve(ctx, t, g, options{Workers: 3, Progress: func(r atoll.Result[int]) {
		if seen = append(seen, r.Colors); r.Iterations > 0 {
			cancel(errors.New("a cause of the caller's"))
		}
	}})
	if r.StopReason != "interrupted" || !slices.IsSortedFunc(seen, func(a, b int) int { return b - a }) || seen[len(seen)-1] != r.Colors {
		t.Errorf("%s at %d colors, after %v", r.StopReason, r.Colors, seen)
	}
	if r := solve(ctx, t, g, options{}); r.StopReason != "interrupted" || r.Iterations > 0 {
		t.Errorf("canceled beforehand: %s after %d iterations", r.StopReason, r.Iterations)
	}
	ctx, stop := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer stop()
	if r := solve(ctx, t, g, options{Workers: 1}); r.StopReason != "time" {
		t.Errorf("a deadline: %s", r.StopReason)
	}
	goleak.VerifyNone(t)
}

func TestAPanicInProgressEndsTheSearch(t *testing.T) {
	defer goleak.VerifyNone(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic did not reach the caller")
		}
	}()
	_, _ = atoll.Solve(t.Context(), gnp(150, 0.5), options{Time: -1, Progress: func(atoll.Result[int]) { panic("mine") }})
}

func TestAGraphCanGrowBetweenCalls(t *testing.T) {
	var g atoll.Graph[int]
	for want, grow := range []func(){func() {}, func() { g.AddEdge(1, 1) }, func() { g.AddEdge(2, 1) }, func() { g.AddEdge(3, 1); g.AddEdge(3, 2) }} {
		grow()
		if r := solve(t.Context(), t, &g, options{}); r.Colors != want || !r.Optimal || len(r.Coloring) != want {
			t.Errorf("want %d colors: %+v", want, r)
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	g := gnp(3, 1)
	for want, o := range map[string]options{
		"no vertex 7":               {Fixed: map[int][]int{7: {1}}},
		"vertex 1 is allowed no":    {Fixed: map[int][]int{1: {}}},
		"vertex 1 has color 0":      {Initial: map[int]int{1: 0}},
		"0 2 are pinned to color 4": {Fixed: map[int][]int{0: {4}, 2: {4}}},
		"Distance":                  {Distance: 3},
		"unknown algorithm":         {Algorithm: "magic"},
		"no parameter":              {Params: map[string]string{"magic": "on"}},
		"Workers":                   {Workers: -1},
	} {
		if r, err := atoll.Solve(t.Context(), g, o); err == nil || !strings.Contains(err.Error(), want) || r.Coloring != nil {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	var star atoll.Graph[int]
	for v := range 20_000 {
		star.AddEdge(0, v)
	}
	_, square := atoll.Solve(t.Context(), &star, options{Distance: 2})
	_, line := atoll.SolveEdges(t.Context(), &star, atoll.Options[[2]int]{})
	for _, err := range []error{square, line} {
		if err == nil || !strings.Contains(err.Error(), "too large") {
			t.Errorf("a star of 20,000: %v", err)
		}
	}
}

func TestInitialIsNeverMadeWorse(t *testing.T) {
	g := gnp(150, 0.5)
	good := solve(t.Context(), t, g, options{Seed: 5, Iterations: 20_000, Workers: 1})
	if r := solve(t.Context(), t, g, options{Initial: good.Coloring, Algorithm: "dsatur"}); !maps.Equal(r.Coloring, good.Coloring) || r.FoundBy != "initial" {
		t.Errorf("%d colors by %s, from %d", r.Colors, r.FoundBy, good.Colors)
	}
	g.AddEdge(0, 150)
	if r := solve(t.Context(), t, g, options{Initial: good.Coloring, Algorithm: "dsatur"}); r.Colors != good.Colors {
		t.Errorf("%d colors after a new vertex, from %d", r.Colors, good.Colors)
	}
}

// The lists hide a coloring with 12 of their 16 colors, and greedy passes run into a dead end.
func TestTightListsAreMetOrReportedAsUnmet(t *testing.T) {
	g, r, fixed := new(atoll.Graph[int]), rand.New(rand.NewPCG(3, 4)), map[int][]int{}
	for v := range 90 {
		fixed[v] = []int{v%12 + 1, r.IntN(16) + 1, r.IntN(16) + 1}
		g.AddVertex(v)
		for u := range v {
			if u%12 != v%12 && r.Float64() < 0.3 {
				g.AddEdge(u, v)
			}
		}
	}
	for _, a := range registry.All {
		work := int64(20 * time.Millisecond / max(a.Unit.Nominal, 1))
		o := options{Fixed: fixed, Algorithm: a.Name, Iterations: work, Workers: 1, Seed: 1}
		result, err := atoll.Solve(t.Context(), g, o)
		t.Log(a.Name, result.Colors, result.LowerBound, result.FoundBy, result.StopReason, result.Elapsed)
		if errors.Is(err, atoll.ErrNotFound) && result.Coloring == nil && !result.Optimal && a.Name != "auto" {
			continue
		}
		if used, fault := atoll.Verify(g, result.Coloring, o); err != nil || fault != nil || used != result.Colors || result.LowerBound > 12 {
			t.Errorf("%s: error %v, fault %v, bound %d", a.Name, err, fault, result.LowerBound)
		}
	}
}

func TestQuasigroupsAreCompleted(t *testing.T) {
	for name, order := range map[string]int{"qwhdec.order18.holes120.1": 18, "qwhdec.order30.holes316.1": 30} {
		path := "../shared/graphs/lists/" + name + ".col.gz"
		if _, err := os.Stat(path); err != nil {
			t.Skip("the published graphs are not in ../shared")
		}
		g, err := atoll.ReadFile(path, atoll.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		r, err := atoll.Solve(t.Context(), g, atoll.Options[string]{Seed: 1, Workers: 1, Iterations: 50_000_000})
		if used, fault := atoll.Verify(g, r.Coloring, atoll.Options[string]{}); err != nil || fault != nil || used != order || !r.Optimal {
			t.Errorf("%s: %d colors, error %v, fault %v", name, used, err, fault)
		}
	}
}

func TestNoEtcdIsLinked(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil || !strings.Contains(string(out), "atoll/coordinator") || strings.Contains(string(out), "go.etcd.io") {
		t.Errorf("%v:\n%s", err, out)
	}
}

// fewest tries every coloring of the items, and returns -1 if none is legal.
func fewest(allowed [][]int, clash func(a, b int) bool) int {
	best, colors := -1, make([]int, len(allowed))
	var extend func(item int, used []int)
	extend = func(item int, used []int) {
		if best >= 0 && len(used) >= best {
			return
		}
		if item == len(allowed) {
			best = len(used)
			return
		}
		choices := allowed[item]
		if choices == nil {
			// The lists' colors, those in use, and one that is new.
			choices = slices.Compact(slices.Sorted(slices.Values(append([]int{1, 2, 3, 4, 5, 100 + item}, used...))))
		}
	next:
		for _, colors[item] = range choices {
			for other := range item {
				if colors[other] == colors[item] && clash(other, item) {
					continue next
				}
			}
			if slices.Contains(used, colors[item]) {
				extend(item+1, used)
			} else {
				extend(item+1, append(slices.Clip(used), colors[item]))
			}
		}
	}
	extend(0, nil)
	return best
}

// agree holds Solve and Verify against brute force, under random options.
func agree[K comparable](t *rapid.T, items []K, clash func(a, b K, distance int) bool,
	solve func(atoll.Options[K]) (atoll.Result[K], error), verify func(map[K]int, atoll.Options[K]) (int, error),
) {
	o := atoll.Options[K]{
		Distance: rapid.IntRange(1, 2).Draw(t, "distance"), Balance: rapid.Bool().Draw(t, "balance"),
		Fixed: map[K][]int{}, Initial: map[K]int{}, Workers: 1, Seed: 1, Iterations: 10_000_000,
	}
	allowed, longest := make([][]int, len(items)), rapid.IntRange(0, 4).Draw(t, "longest list")
	for i, item := range items {
		if list := rapid.SliceOfN(rapid.IntRange(1, 5), 0, longest).Draw(t, "list"); len(list) > 0 {
			o.Fixed[item], allowed[i] = list, list
		}
		if c := rapid.IntRange(0, 7).Draw(t, "initial"); c > 0 {
			o.Initial[item] = c
		}
	}
	legal := func(coloring map[K]int) bool {
		for i, a := range items {
			twin := slices.ContainsFunc(items[:i], func(b K) bool { return coloring[a] == coloring[b] && clash(a, b, o.Distance) })
			if twin || coloring[a] == 0 || allowed[i] != nil && !slices.Contains(allowed[i], coloring[a]) {
				return false
			}
		}
		return true
	}
	if _, fault := verify(o.Initial, o); legal(o.Initial) != (fault == nil) {
		t.Fatalf("Verify says %v of %v", fault, o.Initial)
	}
	if rapid.Bool().Draw(t, "no initial") {
		o.Initial = nil
	}
	want := fewest(allowed, func(a, b int) bool { return clash(items[a], items[b], o.Distance) })
	r, err := solve(o)
	if want < 0 {
		if !errors.Is(err, atoll.ErrImpossible) || r.Coloring != nil || r.Optimal {
			t.Fatalf("there is no coloring, but got %+v, %v", r, err)
		}
		return
	}
	used := slices.Compact(slices.Sorted(maps.Values(r.Coloring)))
	if err != nil || !legal(r.Coloring) || r.Colors != want || len(used) != want || !r.Optimal {
		t.Fatalf("want %d colors, got %+v, %v", want, r, err)
	}
	if len(o.Fixed) == 0 && want > 0 && used[want-1] != want {
		t.Fatalf("gaps in %v", used)
	}
	// One changed color is the hardest kind of fault to see.
	if len(items) > 0 {
		r.Coloring[rapid.SampledFrom(items).Draw(t, "changed")] = rapid.SampledFrom(used).Draw(t, "to")
		if _, fault := verify(r.Coloring, o); legal(r.Coloring) != (fault == nil) {
			t.Fatalf("Verify says %v of %v", fault, r.Coloring)
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var g atoll.Graph[int]
		var adjacent [7][7]bool
		edges := rapid.Bool().Draw(t, "edges")
		for range rapid.IntRange(0, map[bool]int{false: 16, true: 8}[edges]).Draw(t, "size") {
			u, v := rapid.IntRange(0, 6).Draw(t, "u"), rapid.IntRange(0, 6).Draw(t, "v")
			g.AddEdge(u, v)
			adjacent[u][v], adjacent[v][u] = u != v, u != v
		}
		if edges {
			agree(t, g.Edges(), func(a, b [2]int, distance int) bool {
				near := func(u, v int) bool { return u == v || distance == 2 && adjacent[u][v] }
				return near(a[0], b[0]) || near(a[0], b[1]) || near(a[1], b[0]) || near(a[1], b[1])
			}, func(o atoll.Options[[2]int]) (atoll.Result[[2]int], error) {
				return atoll.SolveEdges(t.Context(), &g, o)
			},
				func(c map[[2]int]int, o atoll.Options[[2]int]) (int, error) { return atoll.VerifyEdges(&g, c, o) })
			return
		}
		agree(t, g.Vertices(), func(a, b, distance int) bool {
			return adjacent[a][b] || distance == 2 && slices.ContainsFunc(g.Vertices(), func(v int) bool { return adjacent[a][v] && adjacent[v][b] })
		}, func(o options) (atoll.Result[int], error) { return atoll.Solve(t.Context(), &g, o) },
			func(c map[int]int, o options) (int, error) { return atoll.Verify(&g, c, o) })
	})
}
