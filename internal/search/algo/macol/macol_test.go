package macol

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

func anyColoring(n, k int) *rapid.Generator[[]int32] {
	return rapid.SliceOfN(rapid.Int32Range(0, int32(k-1)), n, n)
}

func TestDistanceEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, k := rapid.IntRange(0, 40).Draw(t, "n"), rapid.IntRange(1, 6).Draw(t, "k")
		a, b, want := anyColoring(n, k).Draw(t, "a"), anyColoring(n, k).Draw(t, "b"), n
		var permute func(names []int32)
		permute = func(names []int32) {
			for c := range int32(k) {
				if !slices.Contains(names, c) {
					permute(append(names, c))
				}
			}
			if len(names) == k {
				moved := 0
				for v := range n {
					if names[a[v]] != b[v] {
						moved++
					}
				}
				want = min(want, moved)
			}
		}
		if permute(nil); distance(a, b, k) != want || distance(b, a, k) != want {
			t.Fatalf("got %d and %d, want %d", distance(a, b, k), distance(b, a, k), want)
		}
	})
}

// The first parent has the two largest classes, but must sit out the second turn.
func TestAMPaXOnAWorkedExample(t *testing.T) {
	parents := []graph.Coloring{
		{0, 0, 0, 0, 0, 1, 1, 1, 1, 2},
		{0, 0, 1, 1, 0, 2, 2, 0, 1, 2},
	}
	for r := range random.Source(10) {
		if got, want := ampax(parents, 3, &r), (graph.Coloring{0, 0, 0, 0, 0, 1, 1, 2, 2, 1}); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

// explains reports whether Algorithm 2 can build the offspring's classes from i on, when the
// givers have given the earlier ones. A class may hold vertices that no turn took.
func explains(parents []graph.Coloring, offspring, taken graph.Coloring, k int, givers []int) bool {
	i, largest := len(givers), 0
	if i == k {
		return true
	}
	classes := map[[2]int][]int{}
	for u, parent := range parents {
		if slices.Contains(givers[max(i-len(parents)/2, 0):], u) {
			continue
		}
		for v, c := range parent {
			if key := [2]int{u, int(c)}; taken[v] == graph.Uncolored {
				classes[key] = append(classes[key], v)
				largest = max(largest, len(classes[key]))
			}
		}
	}
	for key, class := range classes {
		next := slices.Clone(taken)
		for _, v := range class {
			next[v] = int32(i)
		}
		if len(class) == largest && !slices.ContainsFunc(class, func(v int) bool { return offspring[v] != int32(i) }) &&
			explains(parents, offspring, next, k, append(givers, key[0])) {
			return true
		}
	}
	return largest == 0
}

func TestAMPaXTakesTheLargestClassOfAParentThatIsNotForbidden(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, k := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(1, 6).Draw(t, "k")
		g, parents := generate.GNP(30, 0, 0), make([]graph.Coloring, rapid.IntRange(2, 6).Draw(t, "m"))
		for u := range parents {
			// Parents with fewer colors have larger classes, and would give them all if they could.
			parents[u] = search.Founder(g, nil, 0, min(k, 3+2*u), &r)
		}
		if got := ampax(parents, k, &r); !got.Fits(30, k) || !explains(parents, got, graph.Blank(30), k, nil) {
			t.Fatalf("%v from %v", got, parents)
		}
	})
}

func TestGoodnessFollowsEquation4(t *testing.T) {
	if got := (rule{name: disQual, beta: 80}).goodness(3, 40); math.Abs(got-10.389056) > 1e-6 {
		t.Errorf("3 + e² is not %v", got)
	}
	if got := (rule{name: linear, beta: 80}).goodness(3, 40); got != 5 {
		t.Errorf("3 + 2 is not %v", got)
	}
}

// On 100 vertices beta is 8, so a distance of 2 adds 54.6 to a score, and one of 50 adds 1.17.
func TestPoolUpdating(t *testing.T) {
	var p pool
	for slot, conflicts := range []int{5, 9, 7} {
		p.put(slot, search.Individual{Conflicts: conflicts}, []int{50, 50}[:slot:slot])
	}
	far := []int{50, 50, 50}
	for _, c := range []struct {
		why, rule          string
		conflicts          int
		distances          []int
		slot, fewest, most int
	}{
		{"a good offspring replaces the worst", disQual, 6, far, 1, 1000, 1000},
		{"it replaces a worse one that is near", disQual, 4, []int{2, 50, 50}, 0, 1000, 1000},
		{"a bad one replaces the second worst, at times", disQual, 10, far, 1, 160, 240},
		{"nearness makes a good one the worst", disQual, 6, []int{2, 50, 50}, 0, 160, 240},
		{"a twin can replace only its twin", disQual, 5, []int{0, 50, 50}, 0, 160, 240},
		{"the linear score minds nearness less", linear, 4, []int{2, 50, 50}, 1, 1000, 1000},
		{"any offspring replaces the worst", poolWorst, 99, []int{0, 50, 50}, 1, 1000, 1000},
		{"any offspring replaces its worst parent", parentWorst, 99, far, 2, 1000, 1000},
	} {
		u, r, admitted := rule{c.rule, 8, 0.2}, random.Source(1), 0
		for range 1000 {
			if slot, ok := u.victim(&p, search.Individual{Conflicts: c.conflicts}, c.distances, []int{0, 2}, &r); ok && slot == c.slot {
				admitted++
			}
		}
		if admitted < c.fewest || admitted > c.most {
			t.Errorf("%s: %d times in 1000", c.why, admitted)
		}
	}
}

func TestDangersFollowTheirFormulas(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, k := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.SampledFrom([]int{1, 4, 66}).Draw(t, "k")
		g := generate.GNP(16, 0.4, r)
		d := newDanger(g, k, weights{uncolored: 0.025, contested: 0.33, rival: 0.5, class: 0.025, greed: 1}, &r)
		free := func(v, c int32) bool {
			return d.colors[v] == graph.Uncolored && !slices.ContainsFunc(g.Neighbors(int(v)), func(u int32) bool { return d.colors[u] == c })
		}
		measure := func(v int32) (avail, uncolored float64) {
			for c := range int32(k) {
				if free(v, c) {
					avail++
				}
			}
			for _, u := range g.Neighbors(int(v)) {
				if d.colors[u] == graph.Uncolored {
					uncolored++
				}
			}
			return avail, uncolored
		}
		for d.queue.Len() > 0 {
			v, shared, higher := d.nextVertex(), 0.0, 0
			options := d.colorDangers(v)
			for _, o := range options {
				want, fewest := 0.0, math.Inf(1)
				for _, u := range g.Neighbors(int(v)) {
					if avail, uncolored := measure(u); free(u, o.id) && avail < fewest {
						want, fewest = 1/avail+0.5*uncolored, avail
					}
				}
				if want > 0 {
					shared++
				}
				if want -= 0.025 * float64(d.sizes[o.id]); !free(v, o.id) || math.Abs(o.cost-want) > 1e-9 {
					t.Fatalf("color %d of vertex %d has danger %v, want %v", o.id, v, o.cost, want)
				}
			}
			for _, u := range d.queue.order {
				if d.pressure(u) > d.pressure(v) {
					higher++
				}
			}
			avail, uncolored := measure(v)
			if want := 1/avail + 0.025*uncolored + 0.33*shared/avail; math.Abs(d.vertexDanger(v)-want) > 1e-9 || higher >= shortlist {
				t.Fatalf("vertex %d, behind %d others, has danger %v, want %v", v, higher, d.vertexDanger(v), want)
			}
			d.paint(v, d.nextColor(v))
		}
	})
}

func TestADrawPrefersTheLeastCost(t *testing.T) {
	r, drawn := random.Source(1), make([]int, 4)
	for range 1600 {
		drawn[draw([]option{{2, 7}, {3, 9}, {0, -1}, {1, 4}}, 0.75, &r)]++
	}
	for id, want := range []float64{1200, 300, 100, 0} {
		if math.Abs(float64(drawn[id])-want) > want/5 {
			t.Fatalf("drew %v", drawn)
		}
	}
}

func start(t *testing.T, workers int, settings map[string]string, founders ...graph.Coloring) *macol {
	params, err := parameters.Resolve(settings)
	if err != nil {
		t.Fatal(err)
	}
	g := generate.GNP(60, 0.5, 1)
	isa, _ := kernel.Select("")
	crew := worker.NewPool(g, isa, workers, true)
	t.Cleanup(crew.Close)
	m, _ := newSearch(search.Env{Graph: g, Params: params, Seed: 1, ISA: isa, Workers: crew}).(*macol)
	m.Start(7, founders)
	return m
}

func TestStartsKeepTheirDistance(t *testing.T) {
	twin := start(t, 1, nil).Starts[0]
	m := start(t, 3, nil, twin, twin, twin)
	for i, a := range m.Starts {
		if len(m.Starts) != 3 || i > 0 && slices.Min(m.distances(a, m.Starts[:i])) < 6 {
			t.Fatalf("the starts are %v", m.Starts)
		}
	}
}

func TestARunEndsAtItsDepthAndThePoolKeepsItsDistances(t *testing.T) {
	m, counts := start(t, 1, map[string]string{"depth": "20", "size": "8"}), map[int]bool{}
	walk := &m.Offspring[0].walk
	for stalled := 0; len(counts) < 6; {
		fewest := walk.Fewest()
		m.Advance(1)
		if stalled++; walk.Steps() > 0 && walk.Fewest() < fewest {
			stalled = 0
		}
		if (stalled == 20) != (walk.Steps() == 0) {
			t.Fatalf("at step %d, %d after the last improvement", walk.Steps(), stalled)
		}
		if parents := len(m.Offspring[0].Parents); stalled == 20 {
			if stalled, counts[parents] = 0, true; parents == 1 || parents > 6 {
				t.Fatalf("%d parents", parents)
			}
		}
	}
	for i, a := range m.Pool.Members {
		for j, b := range m.Pool.Members[:i] {
			if d := distance(a.Colors, b.Colors, 7); m.Pool.between[i][j] != d || m.Pool.between[j][i] != d {
				t.Fatalf("members %d and %d are %d apart: %v", i, j, d, m.Pool.between)
			}
		}
	}
}

func TestAMigrantEntersByItsScore(t *testing.T) {
	m, abroad := start(t, 1, map[string]string{"depth": "1", "size": "3"}), start(t, 1, nil)
	m.Advance(40)
	abroad.Advance(5000)
	for _, c := range []struct {
		migrant graph.Coloring
		enters  bool
	}{{abroad.Best().Colors, true}, {make(graph.Coloring, 60), false}} {
		m.Accept(c.migrant)
		if slices.ContainsFunc(m.Pool.Members, func(a search.Individual) bool { return slices.Equal(a.Colors, c.migrant) }) != c.enters {
			t.Errorf("%+v", c)
		}
	}
}

func BenchmarkOperators(b *testing.B) {
	g, r := generate.GNP(4000, 0.5, 1), random.Source(1)
	params, _ := parameters.Resolve(nil)
	parents := []graph.Coloring{search.Founder(g, nil, 0, 280, &r), search.Founder(g, nil, 0, 280, &r)}
	for name, operator := range map[string]func(){
		"danger":   func() { dangerStart(g, 280, readWeights(params), &r, nil) },
		"ampax":    func() { ampax(parents, 280, &r) },
		"distance": func() { distance(parents[0], parents[1], 280) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				operator()
			}
		})
	}
}
