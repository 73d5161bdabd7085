// Package edgeweight is a local search that learns which edges are hard. Every vertex has
// a color. A step, its unit of work, takes a random conflict and moves one end to the color
// that lowers the weight of its conflicts most; each conflict that this makes gets heavier.
// The idea is from fontanf/coloringsolver.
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
	// Suspects has every conflict once, and edges that were one until lately.
	Suspects [][2]int32    `json:"suspects"`
	Moved    int32         `json:"moved"` // the last vertex to move, which has to wait a step
	Rand     random.Source `json:"rand"`

	g         *graph.Graph
	first     []int // where a vertex's entries begin
	k         int
	conflicts int
	suspected []bool  // by the entry of the lower end
	loads     []int64 // for each color, the weight of a vertex's edges to it, and their number
	_         [128]byte
}

const (
	// A load keeps the number of edges in its low bits.
	countBits = 26
	// All weights are halved when one reaches this, which keeps loads from overflowing.
	heaviest = 1 << 16
)

// New returns the search of one island.
func New(env search.Env) search.Search {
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

func (w *walker) entry(v, u int32) int {
	i, _ := slices.BinarySearch(w.g.Neighbors(int(v)), u)
	return w.first[v] + i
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
	w.Colors, w.Suspects, w.Moved = colors, nil, -1
	w.survey(k)
}

// survey counts the conflicts, and lists those that are no suspects yet.
func (w *walker) survey(k int) {
	listed := w.Suspects
	w.k, w.conflicts, w.loads = k, 0, make([]int64, k, k+32)
	w.Suspects, w.suspected = make([][2]int32, 0, 512), make([]bool, len(w.Weights))
	for _, e := range listed {
		w.suspect(e[0], e[1], w.entry(e[0], e[1]))
	}
	for v, c := range w.Colors {
		for i, u := range w.g.Neighbors(v) {
			if int(u) > v && w.Colors[u] == c {
				w.conflicts++
				w.suspect(int32(v), u, w.first[v]+i)
			}
		}
	}
}

func (w *walker) suspect(low, high int32, entry int) {
	if !w.suspected[entry] {
		w.suspected[entry], w.Suspects = true, append(w.Suspects, [2]int32{low, high})
	}
}

func (w *walker) randomConflict() [2]int32 {
	for {
		i, last := w.Rand.Intn(len(w.Suspects)), len(w.Suspects)-1
		e := w.Suspects[i]
		if w.Colors[e[0]] == w.Colors[e[1]] {
			return e
		}
		w.suspected[w.entry(e[0], e[1])] = false
		w.Suspects[i], w.Suspects = w.Suspects[last], w.Suspects[:last]
	}
}

type move struct {
	vertex, color int32
	delta         int64 // in weight
	ended, made   int   // conflicts
}

func (w *walker) bestMove(v int32) move {
	colors, loads, neighbors := w.Colors, w.loads, w.g.Neighbors(int(v))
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
	v, colors, neighbors := m.vertex, w.Colors, w.g.Neighbors(int(m.vertex))
	colors[v], w.Moved = m.color, v
	w.conflicts += m.made - m.ended
	for i, left := 0, m.made; left > 0; i++ {
		u := neighbors[i]
		if colors[u] != m.color {
			continue
		}
		left--
		here, there := w.first[v]+i, w.entry(u, v)
		w.suspect(min(u, v), max(u, v), min(here, there))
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
		slices.ContainsFunc(w.Suspects, func(e [2]int32) bool {
			return e[0] < 0 || e[0] >= e[1] || int(e[1]) >= n || !w.g.Adjacent(int(e[0]), int(e[1]))
		}) {
		return false
	}
	w.survey(k)
	return true
}
