// Package reduced wraps a search so that it works only on what decides whether k colors will do.
// Package graph/reduce removes the vertices that are sure to find a color, and splits the rest into
// connected components, which are called parts here. On sparse graphs they are often a small
// fraction of the whole. The parts are searched one after another, and the removed vertices are
// colored last.
package reduced

import (
	"cmp"
	"slices"
	"sync"

	"github.com/atoll-solver/atoll/internal/bound/clique"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/graph/reduce"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// These ratios were chosen by hand.
const (
	// A reduction holds for its own k and any higher one. A new reduction needs a new search, which
	// loses what the old one has learned. So the graph is reduced for k - k/headroom colors, and that
	// serves for several values of k. It is never reduced for fewer colors than a clique needs, though:
	// near that bound each further vertex that is removed makes the last colors easier.
	headroom = 8
	// A reduction that leaves a single part is used only if it removes 1/leastGain of the vertices.
	leastGain = 10
	// A solved part keeps its search for the next k only if it has 1/keptRatio of the remaining
	// vertices. That bounds the memory where the parts are many.
	keptRatio = 16
)

// Around wraps the constructor of a search. Where little can be removed, there is one inner search
// on the whole graph, and every call goes straight to it. Otherwise each part gets an inner search
// of its own. A coloring is credited to name, unless the inner search is a Composite that names its
// finder.
func Around(name string, inner func(search.Env) search.Search) func(search.Env) search.Search {
	return func(env search.Env) search.Search {
		cliqueSize := sync.OnceValue(func() int { return len(clique.Greedy(env.Graph, env.Graph.N())) })
		return &wrapper{name: name, create: inner, env: env, cliqueSize: cliqueSize}
	}
}

// wrapper passes calls on to a search on the whole graph, or to a byComponent.
type wrapper struct {
	search.Search
	name   string
	create func(search.Env) search.Search
	env    search.Env

	cliqueSize func() int
}

// FoundBy implements search.Composite.
func (w *wrapper) FoundBy() string { return cmp.Or(foundBy(w.Search), w.name) }

func foundBy(s search.Search) string {
	if composite, ok := s.(search.Composite); ok {
		return composite.FoundBy()
	}
	return ""
}

// Start reduces the graph again when k falls below what it was last reduced for. Once the search has
// the whole graph it keeps it, since a lower k lets even less be removed.
func (w *wrapper) Start(k int, founders []graph.Coloring) {
	if old, reduced := w.Search.(*byComponent); w.Search == nil || reduced && k < old.level {
		level := max(k-k/headroom, min(k, w.cliqueSize()))
		switch r := reduce.For(w.env.Graph, level); {
		case len(r.Parts) == 1 && r.Removed()*leastGain < w.env.Graph.N():
			w.Search = w.create(w.env)
		case reduced && slices.EqualFunc(r.Parts, old.reduction.Parts, slices.Equal):
			old.reduction, old.level = r, level
		default:
			w.Search = w.newByComponent(r, level)
		}
	}
	w.Search.Start(k, founders)
}

// byComponent searches the parts of a reduction in turn. Every part must be colored with k colors,
// so nothing is gained by leaving one unsolved to work on the next.
type byComponent struct {
	env    search.Env
	create func(search.Env) search.Search

	reduction *reduce.Reduction
	level, k  int // the graph was reduced for level colors, which is at most k
	parts     []part
	turn      int    // the first part that is not solved
	solvedBy  string // the algorithm that solved the last part
	rand      random.Source

	// Putting a whole coloring together takes a pass over the graph, so Best does it only when the
	// conflicts have fallen.
	best   search.Individual
	record int // the sum of the parts' conflicts when best was made
}

type part struct {
	g      *graph.Graph
	held   search.Individual // the part's coloring while another part is being searched
	search search.Search     // nil until it is needed
	k      int               // the k at which its search was last started
}

func (w *wrapper) newByComponent(r *reduce.Reduction, level int) *byComponent {
	a := &byComponent{env: w.env, create: w.create, reduction: r, level: level, rand: random.Source(w.env.Seed.At(uint64(level)))}
	for _, g := range w.env.Graph.Split(r.Parts) {
		a.parts = append(a.parts, part{g: g})
	}
	return a
}

// restrict cuts colorings of the whole graph down to part i.
func (a *byComponent) restrict(i int, all ...graph.Coloring) (own []graph.Coloring) {
	for _, whole := range all {
		colors := make(graph.Coloring, a.parts[i].g.N())
		for j, v := range a.reduction.Parts[i] {
			colors[j] = whole[v]
		}
		own = append(own, colors)
	}
	return own
}

func (a *byComponent) Start(k int, founders []graph.Coloring) {
	a.k, a.turn, a.solvedBy, a.best = k, 0, "", search.Individual{}
	for i := range a.parts {
		switch p := &a.parts[i]; {
		case p.held.Legal() && p.held.Colors.Span() <= k:
		case p.g.MaxDegree() < k:
			p.held = search.Individual{Colors: greedy.Estimator(p.g)}
		default:
			first := a.restrict(i, founders[:min(len(founders), 1)]...)
			p.held = search.Rate(p.g, search.Founder(p.g, first, 0, k, &a.rand), k)
		}
	}
	a.proceed(func(i int) []graph.Coloring { return a.restrict(i, founders...) })
}

// proceed gives the turn to the first part that is not legal, and starts its search.
func (a *byComponent) proceed(founders func(part int) []graph.Coloring) {
	for ; a.turn < len(a.parts); a.turn++ {
		p := &a.parts[a.turn]
		if p.held.Legal() {
			continue
		}
		if p.search == nil {
			a.buildSearch(p)
		}
		p.k = a.k
		p.search.Start(a.k, founders(a.turn))
		solved := a.collect(p)
		if !solved {
			return
		}
	}
}

func (a *byComponent) buildSearch(p *part) {
	env := a.env.On(p.g)
	env.Seed, env.Generator = a.rand.Split(), gm.New(p.g)
	p.search = a.create(env)
}

// collect takes a part's coloring from its search if that is legal, and reports whether it was.
func (a *byComponent) collect(p *part) bool {
	best := p.search.Best()
	if !best.Legal() {
		return false
	}
	p.held, a.solvedBy = best, foundBy(p.search)
	if p.g.N()*keptRatio < a.env.Graph.N()-a.reduction.Removed() {
		p.search = nil
	}
	return true
}

// active is the search that has the turn, or nil when all parts are solved.
func (a *byComponent) active() search.Search {
	if a.turn == len(a.parts) {
		return nil
	}
	return a.parts[a.turn].search
}

// passTurn hands the turn on if its part is solved.
func (a *byComponent) passTurn() {
	solved := a.collect(&a.parts[a.turn])
	if solved {
		a.proceed(func(i int) []graph.Coloring { return []graph.Coloring{a.parts[i].held.Colors} })
	}
}

func (a *byComponent) Advance(work int64) (done int64) {
	for done < work && a.active() != nil && !a.Ended() {
		done += a.active().Advance(work - done)
		a.passTurn()
	}
	return done
}

func (a *byComponent) Ended() bool { return a.active() != nil && a.active().Ended() }

// FoundBy implements search.Composite.
func (a *byComponent) FoundBy() string { return cmp.Or(foundBy(a.active()), a.solvedBy) }

// undo makes a coloring of the whole graph from one of the active part, those that the other parts
// hold, and colors for the removed vertices.
func (a *byComponent) undo(active graph.Coloring) graph.Coloring {
	all := make([]graph.Coloring, len(a.parts))
	for i, p := range a.parts {
		all[i] = p.held.Colors
		if i == a.turn {
			all[i] = active
		}
	}
	return a.reduction.Undo(all)
}

func (a *byComponent) Best() search.Individual {
	var best search.Individual
	if s := a.active(); s != nil {
		best = s.Best()
		for _, p := range a.parts[a.turn+1:] {
			best.Conflicts += p.held.Conflicts
		}
	}
	if a.best.Colors != nil && best.Conflicts >= a.record {
		return a.best
	}
	a.record, a.best = best.Conflicts, search.Individual{Colors: a.undo(best.Colors), Conflicts: best.Conflicts}
	// A removed vertex may need a color beyond k if the vertex that dominates it has a conflict.
	if g, r := a.env.Graph, a.rand; a.best.Colors.Span() > a.k {
		a.best = search.Rate(g, search.Project(g, a.best.Colors, a.k, &r), a.k)
	}
	return a.best
}

func (a *byComponent) Population() (all []graph.Coloring) {
	if a.active() == nil {
		return []graph.Coloring{a.Best().Colors}
	}
	for _, colors := range a.active().Population() {
		all = append(all, a.undo(colors))
	}
	return all
}

func (a *byComponent) Accept(migrant graph.Coloring) {
	if s := a.active(); s != nil {
		s.Accept(a.restrict(a.turn, migrant)[0])
		a.passTurn()
	}
}
