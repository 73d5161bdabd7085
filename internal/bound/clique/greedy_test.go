package clique

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestGreedyFindsAMaximalClique(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generate.GNP(rapid.IntRange(0, 60).Draw(t, "n"), rapid.Float64Range(0, 1).Draw(t, "p"), random.Source(rapid.Uint64().Draw(t, "seed")))
		found := Greedy(g, g.N())
		if !check.Clique(g, found) {
			t.Fatalf("%v is no clique", found)
		}
		for v := range int32(g.N()) {
			if check.Clique(g, append(found, v)) {
				t.Fatalf("%d could join %v", v, found)
			}
		}
	})
}

func TestGreedyFindsARowOfTheChessboard(t *testing.T) {
	if found := Greedy(generate.Queen(8, 12), 96); len(found) != 12 {
		t.Fatalf("found %v", found)
	}
}
