// Package edgeweight is a local search that learns which edges are hard to satisfy. The idea is from
// fontanf/coloringsolver. Every vertex has a color, and every edge a weight. A step, its unit of
// work, takes a random conflict and moves one end to the color that lowers the weight of its
// conflicts most. Each conflict that this makes gains weight, so a local optimum soon stops being
// one. It needs no table of vertices by colors, which suits large sparse graphs.
package edgeweight

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/walkers"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

type walker struct {
	Colors graph.Coloring `json:"colors"`
	// Weights has an entry for each end of an edge, in the order of the neighbor lists.
	Weights []int32 `json:"weights"`
	// Candidates lists every conflict once. An edge that is no longer a conflict stays until it is
	// drawn, which is cheaper than finding it in the list.
	Candidates [][2]int32    `json:"suspects"`
	Moved      int32         `json:"moved"` // the last vertex to move, which has to wait a step
	Rand       random.Source `json:"rand"`

	g           *graph.Graph
	first       []int // for each vertex, where its entries in Weights begin
	k           int
	scratch     graph.Scratch
	conflicts   int
	isCandidate []bool    // for each edge, at the entry of its lower end
	loads       []int64   // for each color, the weight and the number of the current vertex's edges to it
	_           [128]byte // keeps two workers off one cache line
}

const (
	// A load holds the number of edges in its low countBits and their weight above, so that one
	// addition sums both.
	countBits = 26
	// All weights are halved when one reaches this, which keeps loads from overflowing.
	heaviest = 1 << 16
)

// newSearch returns the search of one island.
func newSearch(env search.Env) search.Search {
	g, first := env.Graph, offsets(env.Graph)
	return walkers.New(env, func(seed random.Source) walkers.Walker { return &walker{Rand: seed, g: g, first: first} })
}

func offsets(g *graph.Graph) []int {
	first := make([]int, g.N()+1)
	for v := range g.N() {
		first[v+1] = first[v] + g.Degree(v)
	}
	return first
}

// entry returns the index in Weights of the edge from v to u.
func (w *walker) entry(v, u int32) int {
	return w.first[v] + w.g.Place(int(v), u)
}

func (w *walker) Adopt(colors graph.Coloring, k int) {
	counts := make([]int32, k)
	for v, c := range colors {
		if c == graph.Uncolored {
			colors[v] = search.LeastConflicting(w.g, colors, v, counts, &w.Rand)
		}
	}
	if w.Weights == nil {
		w.Weights = slices.Repeat([]int32{1}, 2*w.g.M())
	}
	w.Colors, w.Candidates, w.Moved = colors, nil, -1
	w.countConflicts(k)
}

// countConflicts counts the conflicts from scratch, and adds those that are missing to the
// candidates.
func (w *walker) countConflicts(k int) {
	listed := w.Candidates
	w.k, w.conflicts, w.loads = k, 0, make([]int64, k, k+32)
	w.Candidates, w.isCandidate = make([][2]int32, 0, 512), make([]bool, len(w.Weights))
	for _, e := range listed {
		w.addCandidate(e[0], e[1], w.entry(e[0], e[1]))
	}
	for v, c := range w.Colors {
		for i, u := range w.g.NeighborsWith(v, &w.scratch) {
			if int(u) > v && w.Colors[u] == c {
				w.conflicts++
				w.addCandidate(int32(v), u, w.first[v]+i)
			}
		}
	}
}

func (w *walker) addCandidate(low, high int32, entry int) {
	if !w.isCandidate[entry] {
		w.isCandidate[entry], w.Candidates = true, append(w.Candidates, [2]int32{low, high})
	}
}

func (w *walker) randomConflict() [2]int32 {
	for {
		i, last := w.Rand.Intn(len(w.Candidates)), len(w.Candidates)-1
		e := w.Candidates[i]
		if w.Colors[e[0]] == w.Colors[e[1]] {
			return e
		}
		w.isCandidate[w.entry(e[0], e[1])] = false
		w.Candidates[i], w.Candidates = w.Candidates[last], w.Candidates[:last]
	}
}

type move struct {
	vertex, color int32 // the vertex that moves, and its new color
	delta         int64 // the change in the weight of all conflicts
	ended, made   int   // how many conflicts the move ends and makes
}

func (w *walker) bestMove(v int32) move {
	colors, loads, neighbors := w.Colors, w.loads, w.g.NeighborsWith(int(v), &w.scratch)
	clear(loads)
	for i, weight := range w.Weights[w.first[v]:][:len(neighbors)] {
		loads[colors[neighbors[i]]] += int64(weight)<<countBits | 1
	}
	own := loads[colors[v]]
	loads[colors[v]] = math.MaxInt64
	c := search.Lowest(loads, &w.Rand)
	const count = 1<<countBits - 1
	return move{v, c, loads[c]>>countBits - own>>countBits, int(own & count), int(loads[c] & count)}
}

func (w *walker) Run(steps int64) (done int64) {
	if w.k == 1 && w.conflicts > 0 {
		return steps
	}
	for ; done < steps && w.conflicts > 0; done++ {
		e, side := w.randomConflict(), w.Rand.Intn(2)
		if e[side] == w.Moved {
			side = 1 - side
		}
		m := w.bestMove(e[side])
		if e[1-side] != w.Moved {
			if other := w.bestMove(e[1-side]); other.delta < m.delta {
				m = other
			}
		}
		w.apply(m)
	}
	return done
}

func (w *walker) apply(m move) {
	v, colors, neighbors := m.vertex, w.Colors, w.g.NeighborsWith(int(m.vertex), &w.scratch)
	colors[v], w.Moved = m.color, v
	w.conflicts += m.made - m.ended
	for i, left := 0, m.made; left > 0; i++ {
		u := neighbors[i]
		if colors[u] != m.color {
			continue
		}
		left--
		here, there := w.first[v]+i, w.entry(u, v)
		w.addCandidate(min(u, v), max(u, v), min(here, there))
		w.Weights[here]++
		w.Weights[there]++
		if w.Weights[there] >= heaviest {
			for e, weight := range w.Weights {
				w.Weights[e] = (weight + 1) / 2
			}
		}
	}
}

func (w *walker) Faults() int { return w.conflicts }

func (w *walker) Complete() search.Individual {
	return search.Individual{Colors: slices.Clone(w.Colors), Conflicts: w.conflicts}
}

func (w *walker) Revive(k int) bool {
	n := w.g.N()
	if !w.Colors.Fits(n, k) || len(w.Weights) != 2*w.g.M() ||
		slices.ContainsFunc(w.Weights, func(x int32) bool { return x < 1 || x >= heaviest }) ||
		slices.ContainsFunc(w.Candidates, func(e [2]int32) bool {
			return e[0] < 0 || e[0] >= e[1] || int(e[1]) >= n || !w.g.Adjacent(int(e[0]), int(e[1]))
		}) {
		return false
	}
	w.countConflicts(k)
	return true
}
