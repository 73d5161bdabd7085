package ants

import (
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// pieceSteps is how many tabu steps make a unit of work: about the time of a class.
const pieceSteps = 64

// builder is one worker's part of a cycle of DT.
type builder struct {
	progress
	walk kernel.Walk

	uncolored, open set // open holds the vertices that may still join the class: the thesis's W
	listed          []int32
	pull            []float32 // for each vertex, the sum of its trails to the class
	odds            []float64 // running sums of the odds of the listed vertices
	class, best     []int32
}

// progress is the part of a builder that is saved.
type progress struct {
	Seeds   []random.Source     `json:"seeds"` // of the ants that have not finished; the first is at work
	Colors  graph.Coloring      `json:"colors"`
	Classes int                 `json:"classes"`
	Walking bool                `json:"walking"` // the ant has built its coloring, and tabu search is improving it
	Built   []search.Individual `json:"built"`
}

// run works until the worker's ants have finished, or one has a legal coloring.
func (b *builder) run(c *dt, work int64, w *search.Worker) (done int64) {
	for done < work && len(b.Seeds) > 0 {
		done++
		a, finished := b.step(c, w)
		if finished {
			b.progress = progress{Seeds: b.Seeds[1:], Built: append(b.Built, a)}
			if a.Legal() {
				break
			}
		}
	}
	return done
}

func (b *builder) step(c *dt, w *search.Worker) (a search.Individual, finished bool) {
	g, r := c.env.Graph, &b.Seeds[0]
	if b.Walking {
		w.Tabu.Run(&b.walk, min(pieceSteps, c.p.length-b.walk.Steps()))
		if b.walk.Fewest() > 0 && b.walk.Steps() < c.p.length {
			return a, false
		}
		return search.BestOf(&b.walk), true
	}
	if b.Colors == nil {
		b.Colors = graph.Blank(g.N())
		b.prepare()
	}
	for _, v := range b.bestClass(c, r) {
		b.Colors[v] = int32(b.Classes)
		b.uncolored.remove(v)
	}
	b.Classes++
	if slices.Max(b.uncolored) == 0 {
		return search.Individual{Colors: b.Colors}, true
	}
	if b.Classes == c.k {
		// The rest go where they clash least (section 3.4.5), and the tabu operator follows.
		counts := make([]int32, c.k)
		for _, v := range b.uncolored.list(b.listed) {
			b.Colors[v] = search.LeastConflicting(g, b.Colors, int(v), counts, r)
		}
		b.walk.Reset(b.Colors, c.k, c.p.tenure, r.Split())
		b.Colors, b.Walking = nil, true
	}
	return a, false
}

// prepare makes the tables that go with Colors.
func (b *builder) prepare() {
	n := len(b.Colors)
	if b.pull == nil {
		b.uncolored, b.open, b.pull, b.odds = newSet(n), newSet(n), make([]float32, n), make([]float64, n)
	}
	clear(b.uncolored)
	for v, color := range b.Colors {
		if color == graph.Uncolored {
			b.uncolored.add(int32(v))
		}
	}
}

// bestClass returns the attempt that leaves the fewest edges uncolored (section 3.4.2).
func (b *builder) bestClass(c *dt, r *random.Source) []int32 {
	g, most := c.env.Graph, -1
	for range c.p.attempts {
		b.attempt(c, r)
		removed := 0
		for _, v := range b.class {
			removed += degreeIn(g, g.Matrix(), b.uncolored, v)
		}
		if removed > most {
			most, b.best, b.class = removed, b.class, b.best
		}
	}
	return b.best
}

// attempt builds a maximal independent set of uncolored vertices in b.class.
func (b *builder) attempt(c *dt, r *random.Source) {
	copy(b.open, b.uncolored)
	clear(b.pull)
	b.class, b.listed = b.class[:0], b.open.list(b.listed)
	for v := b.listed[r.Intn(len(b.listed))]; ; {
		odds := b.admit(c, v)
		if len(odds) == 0 {
			return
		}
		i, _ := slices.BinarySearch(odds, r.Float64()*odds[len(odds)-1])
		v = b.listed[i]
	}
}

// admit adds v to the class, lists the vertices that may follow, and returns their odds as
// running sums. The thesis divides each trail by the size of the class, which cancels.
func (b *builder) admit(c *dt, v int32) []float64 {
	g := c.env.Graph
	b.class = append(b.class, v)
	b.open.removeAround(g, v)
	b.listed = b.open.list(b.listed)
	m, from, odds, total := g.Matrix(), c.trailFrom(v), b.odds[:len(b.listed)], 0.0
	for i, u := range b.listed {
		b.pull[u] += from[u]
		tau := float64(b.pull[u])
		if c.p.alpha == 2 {
			tau *= tau
		} else {
			tau = math.Pow(tau, c.p.alpha)
		}
		total += float64(tau * c.p.visibility[len(b.listed)-degreeIn(g, m, b.open, u)])
		odds[i] = total
	}
	return odds
}

// degreeIn counts v's neighbors in a set. The graph's matrix m may be nil.
func degreeIn(g *graph.Graph, m *graph.Matrix, s set, v int32) (degree int) {
	if m == nil || g.Degree(int(v)) < len(s) {
		for _, u := range g.Neighbors(int(v)) {
			degree += int(s[u>>6] >> (u & 63) & 1)
		}
		return degree
	}
	for i, word := range m.Row(int(v))[:len(s)] {
		degree += bits.OnesCount64(word & s[i])
	}
	return degree
}
