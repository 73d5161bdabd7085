package derive

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// The sizes are those of a graph with a bit matrix, and of one without.
func TestSquareAndItsLimit(t *testing.T) {
	for _, n := range []int{200, 5000} {
		var b graph.Builder
		for r := random.Source(n); b.Len() < 2*n; {
			b.Add(r.Intn(n), r.Intn(n))
		}
		g, _ := b.Build(n)
		square := Square(g, n*n)
		for v := range n {
			want := slices.Clone(g.Neighbors(v))
			for _, via := range g.Neighbors(v) {
				want = append(want, g.Neighbors(int(via))...)
			}
			slices.Sort(want)
			if want = slices.DeleteFunc(slices.Compact(want), func(u int32) bool { return int(u) == v }); !slices.Equal(square.Neighbors(v), want) {
				t.Fatalf("vertex %d of %d has %v, not %v", v, n, square.Neighbors(v), want)
			}
		}
		if line := Line(g, n*n); Square(g, square.M()) == nil || Square(g, square.M()-1) != nil || Line(g, line.M()) == nil || Line(g, line.M()-1) != nil {
			t.Errorf("a limit is off at %d vertices", n)
		}
	}
}

func TestDerivedGraphsAndTheirCliques(t *testing.T) {
	for seed := range random.Source(200) {
		g := generate.GNP(seed.Intn(20), seed.Float64(), seed)
		edges, line, strong := Edges(g), Line(g, 1e6), SquareOfLine(g, 1e6)
		mostAtAnEdge := 0
		for e, a := range edges {
			mostAtAnEdge = max(mostAtAnEdge, g.Degree(int(a[0]))+g.Degree(int(a[1]))-1)
			for f, b := range edges[:e] {
				if touch := slices.Contains(a[:], b[0]) || slices.Contains(a[:], b[1]); line.Adjacent(e, f) != touch || line.Adjacent(f, e) != touch {
					t.Fatalf("seed %d: the line graph is wrong about %v and %v", seed, a, b)
				}
			}
		}
		if !slices.Equal(strong.Encode(), Square(line, 1e6).Encode()) {
			t.Fatalf("seed %d: SquareOfLine is not the square of the line graph", seed)
		}
		for derived, size := range map[*graph.Graph]int{line: g.MaxDegree(), Square(g, 1e6): min(g.MaxDegree()+1, g.N()), strong: mostAtAnEdge} {
			if known := derived.KnownClique(); len(known) != size || !check.Clique(derived, known) || !slices.IsSorted(known) {
				t.Fatalf("seed %d: got the clique %v, want one of %d", seed, known, size)
			}
		}
	}
}
