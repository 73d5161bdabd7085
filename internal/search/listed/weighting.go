package listed

import (
	"encoding/json"
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

const (
	// heaviest keeps weights from overflowing.
	heaviest = math.MaxInt32
	// longestStay is the most changes of the palette for which widen protects a color. No list needs
	// that color, so it would otherwise be the first to leave again. It was chosen by hand.
	longestStay = 30
)

// weighting searches for the palette and the coloring together. It needs no anchors, so its memory
// grows only with the graph and the lists.
//
// It first changes the palette until that has a color of every list: see cover. It then extends a
// legal partial coloring, much as the weighting search of algo/partial does. An uncolored vertex
// takes the color at which it evicts the least weight of neighbors, and grows heavier if it evicts
// any. If that goes on for too long, the color that those vertices lacked most joins the palette,
// and another has to leave.
type weighting struct {
	g       *graph.Graph
	index   *lists.Index
	options lists.Lists // with each color replaced by its number in the index
	rand    random.Source
	scratch graph.Scratch

	k       int
	cover   *cover
	colors  graph.Coloring
	sizes   []int32 // how many vertices have each color
	stale   bool    // some vertices may have a color that has left the palette
	waiting []int32 // the uncolored vertices, first in, first out
	weights []int32
	costs   []int64 // during a step, the weight that each color would evict
	regrets []int64 // for each color outside the palette, minus the evictions by vertices that could have taken it

	tries, patience int // how often patience was renewed, and the evictions left until the palette is widened
}

func newWeighting(g *graph.Graph, s *lists.Index, seed random.Source) *weighting {
	return &weighting{g: g, index: s, options: s.Numbered(), rand: seed}
}

// Start takes the first founder that keeps to the lists, or else a greedy coloring.
func (w *weighting) Start(k int, founders []graph.Coloring) {
	for _, founder := range founders {
		if numbers, ok := w.options.Label(founder.Compact()); ok {
			w.begin(k, numbers)
			return
		}
	}
	w.begin(k, w.index.Greedy(w.g, w.rand.Perm(w.g.N())))
}

// begin starts from a legal partial coloring. Its colors are the palette, which the first
// steps cut down to k.
func (w *weighting) begin(k int, colors graph.Coloring) {
	all := max(k, len(w.index.Colors), colors.Span())
	w.k, w.colors, w.cover = k, colors, newCover(w.index, w.options, all)
	w.sizes, w.costs, w.weights = make([]int32, all), make([]int64, all), make([]int32, len(colors))
	w.regrets, w.waiting, w.stale, w.tries = make([]int64, all), nil, true, 0
	for v, c := range colors {
		if c == graph.Uncolored {
			w.waiting = append(w.waiting, int32(v))
			continue
		}
		w.sizes[c]++
		if w.sizes[c] == 1 {
			w.cover.add(c)
		}
	}
	spare := w.index.ByPopularity()
	for c := len(spare); c < k; c++ {
		spare = append(spare, int32(c))
	}
	for _, c := range spare {
		if len(w.cover.palette) < k && !w.cover.in[c] {
			w.cover.add(c)
		}
	}
}

func (w *weighting) solved() bool { return !w.stale && len(w.waiting) == 0 }

func (w *weighting) Advance(work int64) (done int64) {
	for done < work && !w.solved() {
		w.step()
		done, w.cover.reads = done+int64(1+w.cover.reads/readsPerStep), 0
	}
	return min(done, work)
}

func (w *weighting) step() {
	switch c := w.cover; {
	case len(c.palette) > w.k || len(c.missed) > 0 && len(c.palette) == w.k:
		if at := c.cheapest(w.sizes); at >= 0 {
			c.drop(at)
			w.stale = true
		}
	case len(c.missed) > 0:
		c.coverMissed(&w.rand)
	case w.stale:
		w.dropStale()
	case w.patience <= 0:
		w.widen()
	default:
		w.colorNext()
	}
}

// dropStale uncolors the vertices whose color has left the palette. It also forgets the weights,
// since vertices that grew heavy under a hopeless palette would block every later one.
func (w *weighting) dropStale() {
	for v, c := range w.colors {
		w.weights[v] = 1
		if c != graph.Uncolored && !w.cover.in[c] {
			w.evict(int32(v))
		}
	}
	w.cover.reads += len(w.colors)
	w.stale = false
	w.renewPatience()
}

// renewPatience sets how many evictions the palette gets. It is not known whether the palette is
// hopeless or the graph is just hard, so the amounts follow the sequence 1, 2, 1, 4, 1, 2, 1, 8 and
// so on: most palettes get little time, and a few get much. The unit was chosen by hand.
func (w *weighting) renewPatience() {
	clear(w.regrets)
	w.cover.reads += len(w.regrets)
	w.tries++
	w.patience = (100 + 2*len(w.waiting)) << bits.TrailingZeros(uint(w.tries))
}

func (w *weighting) evict(v int32) {
	w.sizes[w.colors[v]]--
	w.colors[v], w.waiting = graph.Uncolored, append(w.waiting, v)
}

// widen adds the color that would have spared the most evictions, if any would have.
func (w *weighting) widen() {
	if best := search.Lowest(w.regrets, &w.rand); w.regrets[best] < 0 {
		w.cover.addAndHold(best, 1+w.rand.Intn(longestStay))
	}
	w.renewPatience()
}

// colorNext colors the vertex that has waited longest.
func (w *weighting) colorNext() {
	v := w.waiting[0]
	w.waiting = w.waiting[1:]
	options, neighbors := w.options[v], w.g.NeighborsWith(int(v), &w.scratch)
	if options == nil {
		options = w.cover.palette
	}
	for _, c := range options {
		w.costs[c] = 0
	}
	for _, u := range neighbors {
		if c := w.colors[u]; c != graph.Uncolored {
			w.costs[c] += int64(w.weights[u])
		}
	}
	best, equals := int32(graph.Uncolored), 0
	for _, c := range options {
		switch {
		case !w.cover.in[c]:
		case equals == 0 || w.costs[c] < w.costs[best]:
			best, equals = c, 1
		case w.costs[c] == w.costs[best]:
			equals++
			if w.rand.Intn(equals) == 0 {
				best = c
			}
		}
	}
	if w.costs[best] > 0 {
		for _, u := range neighbors {
			if w.colors[u] == best {
				w.evict(u)
			}
		}
		for _, c := range options {
			if !w.cover.in[c] {
				w.regrets[c]--
			}
		}
		w.weights[v] = min(w.weights[v], heaviest-1) + 1
		w.patience--
	}
	w.colors[v] = best
	w.sizes[best]++
	w.cover.reads += 2 * (len(options) + len(neighbors))
}

// Best has no colors until the coloring is legal. Until then, its conflicts are the vertices that
// have no color.
func (w *weighting) Best() search.Individual {
	if w.solved() {
		return search.Individual{Colors: w.colors.Compact()}
	}
	return search.Individual{Conflicts: min(max(len(w.cover.missed), len(w.waiting), 1), w.g.M())}
}

func (w *weighting) Ended() bool { return false }

// FoundBy implements search.Composite.
func (w *weighting) FoundBy() string { return "weighting" }

func (w *weighting) Population() []graph.Coloring {
	if w.solved() {
		return []graph.Coloring{w.colors.Compact()}
	}
	return nil
}

// Accept ignores a migrant, since there is no population for it to join.
func (w *weighting) Accept(graph.Coloring) {}

// savedWeighting leaves out the weights, which a search soon learns again.
type savedWeighting struct {
	Colors graph.Coloring `json:"colors"` // as numbers of the index
	Rand   random.Source  `json:"rand"`
}

func (w *weighting) Save() ([]byte, error) { return json.Marshal(savedWeighting{w.colors, w.rand}) }

func (w *weighting) Restore(k int, data []byte) error {
	var s savedWeighting
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	if len(s.Colors) != w.g.N() {
		return search.ErrUnfit
	}
	for v, c := range s.Colors {
		clashes := func(u int32) bool { return s.Colors[u] == c }
		if c != graph.Uncolored && (c < 0 || int(c) >= len(w.index.Colors)+w.g.N() || !w.options.Allows(v, c) || slices.ContainsFunc(w.g.Neighbors(v), clashes)) {
			return search.ErrUnfit
		}
	}
	w.rand = s.Rand
	w.begin(k, s.Colors)
	return nil
}
