package graph

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestRowsOfBitsMakeTheSameGraphAsTheirEdges(t *testing.T) {
	for seed := range random.Source(100) {
		n := 1 + seed.Intn(200)
		var rows, edges Builder
		for v := range n {
			row := []uint64{seed.Uint64(), seed.Uint64(), seed.Uint64(), seed.Uint64()}
			rows.AddEarlier(row)
			for u := range v + 1 {
				if row[u/64]>>(u%64)&1 == 1 {
					edges.Add(u, v)
				}
			}
		}
		for range seed.Intn(2) * 10 {
			u, v := seed.Intn(n), seed.Intn(n)
			rows.Add(u, v)
			edges.Add(u, v)
		}
		if rows.Len() != edges.Len() {
			t.Fatalf("seed %d: counted %d edges, want %d", seed, rows.Len(), edges.Len())
		}
		got, gotDropped := rows.Build(n)
		want, wantDropped := edges.Build(n)
		if !slices.Equal(got.adjacent, want.adjacent) || !slices.Equal(got.start, want.start) || got.maxDegree != want.maxDegree || gotDropped != wantDropped {
			t.Fatalf("seed %d: the graphs differ", seed)
		}
	}
}
