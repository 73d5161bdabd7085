package gm

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Degrees 4 3 2 2 2 1. Vertex 0 raises 1, 2, 3 and 5 to level 1. Vertex 1 then raises 2
// to level 2, but depends on 4, which is at level 0; so does 3.
func TestDVOFollowsTheRules(t *testing.T) {
	var b graph.Builder
	for _, e := range [][2]int{{0, 1}, {0, 2}, {0, 3}, {0, 5}, {1, 2}, {1, 4}, {3, 4}} {
		b.Add(e[0], e[1])
	}
	g, _ := b.Build(6)
	if got, want := DVO(g), []int32{0, 4, 5, 1, 2, 3}; !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestAVertexConflictsOnlyWhenItsDomainIsEmpty(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := random.Source(rapid.Uint64().Draw(t, "seed"))
		g := generate.GNP(40, 0.4, seed)
		batch := search.Batch{K: rapid.IntRange(1, 12).Draw(t, "k"), Size: 3, LowestChance: rapid.SampledFrom([]float64{0, 1}).Draw(t, "thrift"), Seed: seed}
		made, order := New(g).Collect(batch), DVO(g)
		if len(made) != 3 || !reflect.DeepEqual(made, New(g).Collect(batch)) {
			t.Fatal("equal batches differ")
		}
		for _, colors := range made {
			for i, v := range order {
				taken := make([]bool, batch.K)
				for _, u := range order[:i] {
					taken[colors[u]] = taken[colors[u]] || g.Adjacent(int(u), int(v))
				}
				if lowest := slices.Index(taken, false); lowest >= 0 && (taken[colors[v]] || batch.LowestChance == 1 && int(colors[v]) != lowest) {
					t.Fatalf("vertex %d got color %d, with %v taken", v, colors[v], taken)
				}
			}
		}
	})
}
