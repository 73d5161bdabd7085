package graph

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomGraph(n int, p float64, r *rand.Rand) *Graph {
	var b Builder
	for v := range n {
		for u := range v {
			if r.Float64() < p {
				b.Add(u, v)
			}
		}
	}
	g, _ := b.Build(n)
	return g
}

func sameGraph(t *testing.T, what string, got, want *Graph) {
	t.Helper()
	if got.N() != want.N() || got.M() != want.M() || got.MaxDegree() != want.MaxDegree() || !bytes.Equal(got.Encode(), want.Encode()) {
		t.Fatalf("%s: got %d vertices and %d edges, want %d and %d, or they are other ones", what, got.N(), got.M(), want.N(), want.M())
	}
	var scratch Scratch
	for v := range want.N() {
		all := want.Neighbors(v)
		if !slices.Equal(got.Neighbors(v), all) || !slices.Equal(got.NeighborsWith(v, &scratch), all) || !slices.Equal(got.Later(v), want.Later(v)) {
			t.Fatalf("%s: vertex %d has the neighbors %v, want %v", what, v, got.Neighbors(v), all)
		}
		if i := len(all) * 2 / 3; len(all) > 0 && (got.Neighbor(v, i) != all[i] || got.Place(v, all[i]) != i) || got.Adjacent(v, v/2) != want.Adjacent(v, v/2) {
			t.Fatalf("%s: wrong about one neighbor of %d", what, v)
		}
	}
}

func TestBitsAreTheSameGraph(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 63, 64, 65, 129, 600} {
		for _, p := range []float64{0.02, 0.5, 1} {
			lists := randomGraph(n, p, r)
			g := lists.AsBits()
			sameGraph(t, "as bits", g, lists)

			var packed bytes.Buffer
			for piece := range g.Packed() {
				packed.Write(piece)
			}
			if _, err := Unpack(n+1, bytes.NewReader(packed.Bytes())); err == nil {
				t.Fatal("a row is missing, and there is no error")
			}
			unpacked, err := Unpack(n, &packed)
			if err != nil {
				t.Fatal(err)
			}
			sameGraph(t, "unpacked", unpacked, lists)

			sameGraph(t, "from rows", FromRows(n, func(v int, earlier []uint64) {
				copy(earlier, g.Matrix().Row(v))
				earlier[v/64] &= 1<<(v%64) - 1
			}), lists)

			var shuffled []int32
			for _, v := range r.Perm(n) {
				shuffled = append(shuffled, int32(v))
			}
			parts := [][]int32{shuffled[:n/10], shuffled[n/10:], shuffled, slices.Sorted(slices.Values(shuffled))}
			for i, part := range g.Split(parts) {
				sameGraph(t, "a part", part, lists.Induced(parts[i]))
				sameGraph(t, "a part by tiles", overMatrix(g.Matrix().inducedByTiles(parts[i])), part)
			}
		}
	}
}

func TestAnyBytesUnpackToAProperGraph(t *testing.T) {
	g, err := Unpack(70, bytes.NewReader(bytes.Repeat([]byte{0xff}, 8*(64+2*6))))
	if err != nil {
		t.Fatal(err)
	}
	sameGraph(t, "all ones", g, randomGraph(70, 1, rand.New(rand.NewPCG(1, 2))))
}

// The edges are more than fewEdges, so the builder packs them while they are being added.
func TestALargeDenseGraphIsBuiltAsBits(t *testing.T) {
	const n = 4600
	missing := func(u, v int) bool { return (u+v)%11 == 0 && min(u, v) >= largeClique }
	var b Builder
	reversed, edges := make([]int32, n), 0
	for v := range n {
		reversed[v] = int32(n - 1 - v)
		for u := range v {
			if !missing(u, v) {
				edges++
				if v >= largeClique {
					b.Add(u, v)
				}
			}
		}
	}
	if len(b.triangle) == 0 {
		t.Error("the edges are still pairs")
	}
	b.Add(n-1, 0)
	b.Renumber(reversed)
	b.AddClique(reversed[:largeClique])
	g, dropped := b.Build(n)
	if !g.BitsOnly() || g.M() != edges || dropped != (Dropped{Repeats: 1}) || len(g.KnownClique()) != largeClique {
		t.Fatalf("bits only: %t, %d edges of %d, dropped %+v", g.BitsOnly(), g.M(), edges, dropped)
	}
	for u := 0; u < n; u += 7 {
		for v := range n {
			if g.Adjacent(n-1-u, n-1-v) != (u != v && !missing(u, v)) {
				t.Fatalf("wrong about the pair %d %d", u, v)
			}
		}
	}
}

func TestRepeatsDoNotMakeAGraphBits(t *testing.T) {
	var b Builder
	for i := range fewEdges + 2*largestChunk {
		b.Add(i%100, 100)
	}
	b.Add(0, 999_999)
	if g, dropped := b.Build(1_000_000); g.BitsOnly() || g.M() != 101 || dropped.Repeats != fewEdges+2*largestChunk-100 {
		t.Fatalf("bits only: %t, %d edges, dropped %+v", g.BitsOnly(), g.M(), dropped)
	}
}

func TestALargeDenseUnionIsBits(t *testing.T) {
	const n = 4200
	all := make([]int32, n-1)
	for v := range all {
		all[v] = int32(v)
	}
	var none Builder
	empty, _ := none.Build(n)
	g := withCliques(empty, [][]int32{all})
	if !g.BitsOnly() || g.M() != (n-1)*(n-2)/2 || !slices.Equal(g.Neighbors(0), all[1:]) || len(g.Neighbors(n-1)) > 0 {
		t.Fatalf("bits only: %t, %d edges", g.BitsOnly(), g.M())
	}
}
