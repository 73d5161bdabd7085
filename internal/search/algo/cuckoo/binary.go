package cuckoo

import (
	"math"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// bit is the binary value of a nest's number x, for a random r from [0, 1) (equations 5 and 6).
func bit(x float32, r float64) bool { return r < 1/(1+math.Exp(-float64(x))) }

// bits tells whether vertex v has a 1 in the row of color c. The answer is random, so callers ask
// for each pair at most once.
type bits func(c, v int) bool

// standard is the BSR of Gherboudj et al. (2012), which ignores the edges. A vertex with a 1 for
// several colors gets a random one of them, and a vertex with none stays uncolored.
func standard(n, k int, one bits, r *random.Source) graph.Coloring {
	colors, ones := graph.Blank(n), make([]int, n)
	for c := range k {
		for v := range n {
			if one(c, v) {
				ones[v]++
				if r.Intn(ones[v]) == 0 {
					colors[v] = int32(c)
				}
			}
		}
	}
	return colors
}

// modified is the BSR of Figure 8: color by color, an uncolored vertex with a 1 takes the color
// unless a neighbor has it.
func modified(g *graph.Graph, k int, one bits) graph.Coloring {
	return byClasses(g, k, one, func([]int32) {})
}

// modifiedRLF is the start of Figure 9: each class takes random vertices while any fit.
func modifiedRLF(g *graph.Graph, k int, r *random.Source) graph.Coloring {
	return byClasses(g, k, func(int, int) bool { return true }, func(uncolored []int32) {
		for i := range uncolored {
			j := r.Intn(i + 1)
			uncolored[i], uncolored[j] = uncolored[j], uncolored[i]
		}
	})
}

// byClasses builds up to k independent sets, and may leave vertices uncolored.
func byClasses(g *graph.Graph, k int, one bits, arrange func(uncolored []int32)) graph.Coloring {
	colors, barred, uncolored := graph.Blank(g.N()), graph.Blank(g.N()), make([]int32, g.N())
	for v := range uncolored {
		uncolored[v] = int32(v)
	}
	var scratch graph.Scratch
	for c := 0; c < k && len(uncolored) > 0; c++ {
		arrange(uncolored)
		left := uncolored[:0]
		for _, v := range uncolored {
			if barred[v] == int32(c) || !one(c, int(v)) {
				left = append(left, v)
				continue
			}
			colors[v] = int32(c)
			for _, u := range g.NeighborsWith(int(v), &scratch) {
				barred[u] = int32(c)
			}
		}
		uncolored = left
	}
	return colors
}

// scatter gives the uncolored vertices random colors.
func scatter(colors graph.Coloring, k int, r *random.Source) graph.Coloring {
	for v, c := range colors {
		if c == graph.Uncolored {
			colors[v] = int32(r.Intn(k))
		}
	}
	return colors
}

// firstColoring is a legal coloring, to tell a run which k to try first: the variant's own start, with
// as many colors as it takes.
func firstColoring(g *graph.Graph, params search.Values, seed random.Source) graph.Coloring {
	if params["variant"] == randomStart {
		// A number that is as often positive as negative gives a 1 half of the time.
		return modified(g, math.MaxInt32, func(int, int) bool { return seed.Intn(2) == 0 }).Compact()
	}
	return modifiedRLF(g, g.N(), &seed)
}
