package graph

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestCliquesMakeTheSameGraphAsTheirPairs(t *testing.T) {
	for seed := range random.Source(30) {
		n := 2*largeClique + seed.Intn(3000)
		var whole, pairs Builder
		largest := 0
		for range 1 + seed.Intn(4) {
			clique := seed.Perm(n)[:largeClique/2+seed.Intn(largeClique)]
			whole.AddClique(clique)
			largest = max(largest, len(clique))
			for i, u := range clique {
				for _, v := range clique[:i] {
					pairs.Add(int(u), int(v))
				}
			}
		}
		for range n {
			u, v := seed.Intn(n), seed.Intn(n)
			whole.Add(u, v)
			pairs.Add(u, v)
		}
		to := seed.Perm(n)
		whole.Renumber(to)
		pairs.Renumber(to)
		if whole.Len() != pairs.Len() {
			t.Fatalf("seed %d: counted %d edges, want %d", seed, whole.Len(), pairs.Len())
		}
		got, gotDropped := whole.Build(n)
		want, wantDropped := pairs.Build(n)
		if !slices.Equal(got.adjacent, want.adjacent) || !slices.Equal(got.start, want.start) || got.maxDegree != want.maxDegree || gotDropped != wantDropped {
			t.Fatalf("seed %d: the graphs differ", seed)
		}
		known := got.KnownClique()
		if len(known) != largest || !slices.IsSorted(known) || slices.ContainsFunc(known[1:], func(v int32) bool { return !got.Adjacent(int(known[0]), int(v)) }) {
			t.Fatalf("seed %d: the known clique is %v, want one of %d", seed, known, largest)
		}
	}
}
