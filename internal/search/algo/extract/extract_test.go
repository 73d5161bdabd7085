package extract

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

func create(t *testing.T, g *graph.Graph, seed random.Source, remainder, effort string) *extract {
	params, _ := Params.Resolve(map[string]string{"remainder": remainder, "effort": effort})
	isa, _ := kernel.Select("")
	crew := worker.NewPool(g, isa, 2, true)
	t.Cleanup(crew.Close)
	return New(search.Env{Graph: g, Params: params, Seed: seed, ISA: isa, Workers: crew}).(*extract)
}

func poolOf(sets ...[]int32) *pool {
	p := &pool{}
	for _, set := range sets {
		p.add(set)
	}
	return p
}

func TestPackPrefersLargeThenUnobtrusiveThenHeavySets(t *testing.T) {
	var b graph.Builder
	b.Add(8, 9)
	g, _ := b.Build(10)
	got := pack(g, poolOf([]int32{1, 2}, []int32{0, 1}, []int32{2, 3}, []int32{4, 5, 6}, []int32{6, 7}), 9)
	if len(got) != 3 || len(got[0]) != 3 || got[1][0]+got[2][0] != 2 {
		t.Errorf("got %v", got)
	}
	if got := pack(g, poolOf([]int32{0, 7}, []int32{0, 8}), 9); !reflect.DeepEqual(got, [][]int32{{0, 8}}) {
		t.Errorf("got %v", got)
	}
}

// Where the sets overlap as a tree does, belief propagation is exact.
func TestBeliefsOnATreeEqualBruteForce(t *testing.T) {
	sets, weights := poolOf([]int32{0, 1, 2}, []int32{2, 3}, []int32{1, 4}, []int32{3, 5, 6}, []int32{2, 7}), []float64{2, 1, -1, 0.5, 0}
	b := newBeliefs(8, sets, []int32{0, 1, 2, 3, 4}, weights)
	for range 200 {
		b.sweep()
	}
	var with, without [5]float64
	for choice := range 1 << 5 {
		var covered []int32
		weight := 0.0
		for i := range 5 {
			if choice>>i&1 == 1 {
				covered, weight = append(covered, sets.set(i)...), weight+weights[i]
			}
		}
		if slices.Sort(covered); len(slices.Compact(covered)) == len(covered) {
			for i := range 5 {
				with[i] += math.Exp(weight) * float64(choice>>i&1)
				without[i] += math.Exp(weight) * float64(1-choice>>i&1)
			}
		}
	}
	for i, s := range b.live {
		if want := with[i] / without[i]; math.Abs(s.odds-want) > 1e-6 {
			t.Errorf("set %d has odds of %f, want %f", i, s.odds, want)
		}
	}
}

func TestEnumerationEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Vertices far apart put the sets across words.
		g := generate.GNP(rapid.IntRange(1, 140).Draw(t, "n"), 0.85, random.Source(rapid.Uint64().Draw(t, "seed")))
		triples := 0
		for u := range g.N() {
			for v := range u {
				for w := 0; w < v && !g.Adjacent(u, v); w++ {
					triples += (1 - g.Matrix().Bit(u, w)) * (1 - g.Matrix().Bit(v, w))
				}
			}
		}
		counts, listed := append(census(g), 0, 0, 0, 0), enumerate(g, 3).from(0)
		if counts[3] != triples || len(listed) != triples+sum(counts[4:]) || !independent(g, listed) || poolOf(listed...).len() != len(listed) {
			t.Fatalf("%d triples, but counted %v and listed %d", triples, counts, len(listed))
		}
	})
}

func sum(counts []int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

func TestExtractionFindsPlantedClasses(t *testing.T) {
	for _, c := range []struct {
		g      *graph.Graph
		k      int
		listed bool
	}{{generate.Planted(300, 15, 0.5, 1), 15, false}, {generate.Planted(300, 50, 0.9, 1), 50, true}} {
		x := create(t, c.g, 1, "100", "100000")
		x.Start(c.k, nil)
		x.Advance(1e7)
		if used, err := check.Coloring(c.g, x.Best().Colors); err != nil || used != c.k || len(x.Classes) < c.k*2/3 || x.Listed != c.listed {
			t.Errorf("%d colors, %d of them extracted: %v", used, len(x.Classes), err)
		}
	}
}

func TestADecimationIsRestoredOnItsCourse(t *testing.T) {
	g := generate.GNP(200, 0.9, 1)
	x, twin := create(t, g, 1, "80", "1000"), create(t, g, 2, "80", "1000")
	x.Start(50, nil)
	for len(x.Decimation.sets) < 5 {
		x.Advance(7)
	}
	if saved, _ := x.Save(); twin.Restore(50, saved) != nil {
		t.Fatal("cannot restore")
	}
	x.Advance(1e5)
	if twin.Advance(1e5); !x.coloring() || !reflect.DeepEqual(x.Best(), twin.Best()) {
		t.Error("the restored search took another course")
	}
}

func TestAnAttemptFitsTheHorizonAndExpands(t *testing.T) {
	const horizon = 2_000_000
	x, done := create(t, generate.GNP(400, 0.5, 1), 1, "160", "1000000"), int64(0)
	x.env.Horizon = func() int64 { return horizon - done }
	x.Start(36, nil)
	var sizes []int
	for done < horizon {
		if done += x.Advance(10_000); x.coloring() {
			sizes = append(sizes, x.rest.N())
		}
	}
	if sizes = slices.Compact(sizes); len(sizes) != 2 || !slices.IsSorted(sizes) || sizes[0] > 160 || x.Restarts != 0 {
		t.Errorf("HEAD had remainders of %v in %d attempts", sizes, x.Restarts+1)
	}
	if best := x.Best(); search.Rate(x.env.Graph, best.Colors, 36).Conflicts != best.Conflicts {
		t.Error("the conflicts are miscounted")
	}
}

func TestAnIslandFillsItsChiefsPoolAndSharesItsRemainder(t *testing.T) {
	g := generate.GNP(400, 0.5, 1)
	chief, other := create(t, g, 1, "160", "50000"), create(t, g, 2, "160", "70000")
	chief.Start(38, nil)
	other.Start(38, nil)
	gifts := 0
	for !chief.coloring() {
		chief.Advance(5000)
		sets, _ := chief.compose()
		sets.FromChief = true
		other.hear(sets)
		other.Advance(5000)
		if sets, news := other.compose(); news && chief.Round != nil {
			gifts -= chief.Round.pool.len()
			chief.hear(sets)
			gifts += chief.Round.pool.len()
		}
	}
	if gifts == 0 || !other.coloring() || !reflect.DeepEqual(other.Classes, chief.Classes) {
		t.Fatalf("%d sets were of use, and the islands have %d and %d classes", gifts, len(chief.Classes), len(other.Classes))
	}
	edge := []int32{0, g.Neighbors(0)[0]}
	for _, wrong := range [][][]int32{{edge}, {{0}, {0}}, {{400}}, {{-1}}, {{}}, {{5, 5}}} {
		if other.hear(message{FromChief: true, Classes: wrong, Effort: 1}); !reflect.DeepEqual(other.Classes, chief.Classes) {
			t.Errorf("took over the classes %v", wrong)
		}
	}
}
