package kernel

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestSetWalksAgreeAndKeepTheirCount(t *testing.T) {
	met, large := 0, generate.GNP(4200, 0.05, 1)
	rapid.Check(t, func(t *rapid.T) {
		seed := random.Source(rapid.Uint64().Draw(t, "seed"))
		n := rapid.SampledFrom([]int{1, 2, 9, 63, 64, 65, 200, 513, 4200}).Draw(t, "n")
		g := large
		if n != g.N() {
			g = generate.GNP(n, rapid.SampledFrom([]float64{0, 0.1, 0.5, 1}).Draw(t, "p"), seed)
		}
		size := rapid.SampledFrom([]int{1, 3, 8, MaxSet}).Draw(t, "size")
		inside := func(set []int32) (edges int) {
			for i, u := range set {
				for _, v := range set[:i] {
					edges += g.Matrix().Bit(int(u), int(v))
				}
			}
			return edges
		}
		var first [][]int32
		for _, isa := range available() {
			s := SetWalk{Seed: seed}
			var sets [][]int32
			for round := range 10 {
				// Loading again must not change the course.
				if round == 0 || isa != Go {
					s.Load(g.Matrix(), isa, size)
				}
				s.Run(20, func(set []int32) {
					if met++; inside(set) > 0 || len(set) < min(size, n)-1 || len(slices.Compact(slices.Sorted(slices.Values(set)))) != len(set) {
						t.Fatalf("%s found %v", isa, set)
					}
					sets = append(sets, slices.Clone(set))
				})
				var members []int32
				for _, h := range s.Members {
					members = append(members, h.Vertex)
				}
				if sets = append(sets, members); inside(members) != s.edges || len(slices.Compact(slices.Sorted(slices.Values(members)))) != len(members) {
					t.Fatalf("%s counts %d edges in %v", isa, s.edges, members)
				}
			}
			if first == nil {
				first = sets
			} else if !reflect.DeepEqual(sets, first) {
				t.Fatalf("%s and go part ways", isa)
			}
		}
	})
	if met == 0 {
		t.Error("no independent set was ever met")
	}
}

func TestSlicesFindAVertexOfTheLowestCount(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, n := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.SampledFrom([]int{1, 64, 100, 600}).Draw(t, "n")
		g, members := generate.GNP(n, rapid.Float64Range(0, 1).Draw(t, "p"), r), r.Perm(n)[:r.Intn(min(n, 31))+1]
		for _, isa := range available() {
			var table setTable
			table.reset(n, isa)
			counts, gone := make([]int, n), make([]uint64, 20)
			for _, v := range members {
				table.toggle(v, 1)
				// Each member comes, is exchanged for vertex 0, and comes back.
				row, other := g.Matrix().Row(int(v)), g.Matrix().Row(0)
				table.exchange(row, gone)
				table.exchange(other, row)
				table.exchange(row, other)
				counts[v] += n
				for _, u := range g.Neighbors(int(v)) {
					counts[u]++
				}
			}
			v := table.lowest(tieBreak(r.Uint64()))
			if v < 0 != (len(members) == n) || v >= 0 && counts[v] != slices.Min(counts) {
				t.Fatalf("%s chose %d from %v", isa, v, counts)
			}
		}
	})
}

func BenchmarkSetStep(b *testing.B) {
	for _, c := range []struct{ n, size int }{{1000, 15}, {2000, 16}, {4000, 18}} {
		b.Run(fmt.Sprintf("n=%d,size=%d", c.n, c.size), func(b *testing.B) {
			m := generate.GNP(c.n, 0.5, 1).Matrix()
			for _, isa := range available() {
				b.Run(isa.String(), func(b *testing.B) {
					s := SetWalk{Seed: 1}
					s.Load(m, isa, c.size)
					s.Run(int64(b.N), func([]int32) {})
				})
			}
		})
	}
}
