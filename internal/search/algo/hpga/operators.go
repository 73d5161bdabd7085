package hpga

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// crossover fills child from a up to the first cut, from b up to the next, and so
// on by turns (section 5.3). It sorts the cuts.
func crossover(child, a, b graph.Coloring, cuts []int) {
	slices.Sort(cuts)
	from := 0
	for _, cut := range cuts {
		copy(child[from:cut], a[from:])
		a, b, from = b, a, cut
	}
	copy(child[from:], a[from:])
}

// minimizeConflicts recolors the neighbors that share v's color (section 5.4.1):
// at random, as the paper words it, or with their least conflicting color, as its
// title suggests. counts is scratch space with an entry for each color.
func minimizeConflicts(g *graph.Graph, colors graph.Coloring, v int, randomly bool, counts []int32, r *random.Source) {
	k := len(counts)
	for _, u := range g.Neighbors(v) {
		switch {
		case colors[u] != colors[v] || k == 1:
		case randomly:
			colors[u] = int32((int(colors[v]) + 1 + r.Intn(k-1)) % k)
		default:
			colors[u] = search.LeastConflicting(g, colors, int(u), counts, r)
		}
	}
}
