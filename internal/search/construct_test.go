package search

import (
	"math"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestOnlyALargeGraphGoesWithoutDSATUR(t *testing.T) {
	for n, want := range map[int]string{100: "dsatur", int(math.Sqrt(2*manyEdges)) + 2: "estimator"} {
		var b graph.Builder
		b.AddClique(new(random.Source).Perm(n))
		g, _ := b.Build(n)
		for why, job := range map[string]Construction{
			"late":    {Graph: g, Hurry: func() bool { return true }},
			"optimal": {Graph: g, Optimal: func(colors int) bool { return colors == n }},
		} {
			colors, foundBy := new(Algorithm).First(job)
			if used, err := check.Coloring(g, colors); foundBy != want || used != n {
				t.Errorf("%s on %d vertices: %d colors by %s (%v), want %s", why, n, used, foundBy, err, want)
			}
		}
	}
}
