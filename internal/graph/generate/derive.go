package generate

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Shuffle renumbers the vertices at random.
func Shuffle(g *graph.Graph, seed random.Source) *graph.Graph {
	place := seed.Perm(g.N())
	var b graph.Builder
	for u := range g.N() {
		for _, v := range g.Later(u) {
			b.Add(int(place[u]), int(place[v]))
		}
	}
	shuffled, _ := b.Build(g.N())
	return shuffled
}

// Complement joins the pairs that g does not.
func Complement(g *graph.Graph) *graph.Graph {
	var b graph.Builder
	for u := range g.N() {
		joined := g.Later(u)
		for v := u + 1; v < g.N(); v++ {
			if len(joined) > 0 && int(joined[0]) == v {
				joined = joined[1:]
			} else {
				b.Add(u, v)
			}
		}
	}
	complement, _ := b.Build(g.N())
	return complement
}

// Union sets graphs side by side, and adds isolated vertices.
func Union(isolated int, all ...*graph.Graph) *graph.Graph {
	var b graph.Builder
	n := 0
	for _, g := range all {
		for u := range g.N() {
			for _, v := range g.Later(u) {
				b.Add(n+u, n+int(v))
			}
		}
		n += g.N()
	}
	g, _ := b.Build(n + isolated)
	return g
}
