package weighting

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
)

// walker is one worker's search: a legal coloring of all vertices but those in the pool.
type walker struct {
	Colors  graph.Coloring `json:"colors"`
	Pool    []int32        `json:"pool"`
	Weights []int64        `json:"weights"`
	Rand    random.Source  `json:"rand"`

	steps int64
	costs []int64 // entry c+1 is for color c
	_     [128]byte
}

// adopt takes over the colors below k, and sends every other vertex, and one end of
// each conflict, to the pool. The weights stay.
func (w *walker) adopt(g *graph.Graph, colors graph.Coloring) {
	w.Colors, w.Pool = colors, w.Pool[:0]
	for v, c := range colors {
		if c == graph.Uncolored || slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return colors[u] == c }) {
			colors[v], w.Pool = graph.Uncolored, append(w.Pool, int32(v))
		}
	}
	if w.Weights == nil {
		w.Weights = slices.Repeat([]int64{1}, g.N())
	}
}

// run makes some steps, or fewer if the pool runs empty.
func (w *walker) run(g *graph.Graph, k int, steps int64) (done int64) {
	if len(w.costs) != k+1 {
		w.costs = make([]int64, k+1, k+32)
	}
	colors, weights, costs := w.Colors, w.Weights, w.costs
	for ; done < steps && len(w.Pool) > 0; done++ {
		i, last := w.Rand.Intn(len(w.Pool)), len(w.Pool)-1
		v := w.Pool[i]
		w.Pool[i], w.Pool = w.Pool[last], w.Pool[:last]
		neighbors := g.Neighbors(int(v))
		clear(costs)
		for _, u := range neighbors {
			costs[colors[u]+1] += weights[u]
		}
		c := search.Lowest(costs[1:], &w.Rand)
		colors[v] = c
		for i, left := 0, costs[c+1]; left > 0; i++ {
			if u := neighbors[i]; colors[u] == c {
				left -= weights[u]
				weights[u]++
				colors[u], w.Pool = graph.Uncolored, append(w.Pool, u)
			}
		}
	}
	w.steps += done
	return done
}

// complete returns the coloring with the pooled vertices where they conflict least.
func (w *walker) complete(g *graph.Graph, k int) search.Individual {
	a, counts, r := search.Individual{Colors: slices.Clone(w.Colors)}, make([]int32, k), w.Rand
	for _, v := range w.Pool {
		a.Colors[v] = search.LeastConflicting(g, a.Colors, int(v), counts, &r)
		a.Conflicts += int(counts[a.Colors[v]])
	}
	return a
}

// sound reports whether a saved walker keeps the invariants that run relies on.
func (w *walker) sound(g *graph.Graph, k int) bool {
	if len(w.Colors) != g.N() || len(w.Weights) != g.N() {
		return false
	}
	for v, c := range w.Colors {
		if c < graph.Uncolored || int(c) >= k || w.Weights[v] < 1 || w.Weights[v] > 1<<62/int64(g.N()) {
			return false
		}
	}
	pool := slices.Clone(w.Pool)
	w.adopt(g, w.Colors)
	same := slices.Equal(w.Pool, slices.Sorted(slices.Values(pool)))
	w.Pool = pool
	return same
}
