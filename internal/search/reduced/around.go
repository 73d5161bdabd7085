// Package reduced wraps a search so that it works only on what package reduce leaves of the
// graph, one component at a time. On sparse graphs that is often a small fraction.
package reduced

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/graph/reduce"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

const (
	// A search learns from one k for the next, and a new reduction needs a new search.
	// So the graph is reduced for a k that is lower by one part in this many.
	foresight = 8
	// A connected rest must be smaller than the graph by one part in this many to pay.
	leastGain = 10
	// A solved part keeps its search if it is one part in this many of the rest, or more.
	keptShare = 16
)

// Around returns a constructor of searches that leave to inner ones only what remains of
// the graph, one component after another. Where little can be removed, there is one inner
// search, and every call goes straight to it. name is credited with a coloring that no
// inner Composite claims.
func Around(name string, inner func(search.Env) search.Search) func(search.Env) search.Search {
	return func(env search.Env) search.Search { return &wrapper{name: name, create: inner, env: env} }
}

// wrapper stands for a search on the whole graph, or for one on its parts.
type wrapper struct {
	search.Search
	name   string
	create func(search.Env) search.Search
	env    search.Env
}

// FoundBy implements search.Composite.
func (w *wrapper) FoundBy() string { return cmp.Or(foundBy(w.Search), w.name) }

func foundBy(s search.Search) string {
	if team, ok := s.(search.Composite); ok {
		return team.FoundBy()
	}
	return ""
}

// Start never leaves the whole graph again: k falls, and then less can be removed.
func (w *wrapper) Start(k int, founders []graph.Coloring) {
	if old, reduced := w.Search.(*apart); w.Search == nil || reduced && k < old.level {
		level := k - k/foresight
		switch r := reduce.For(w.env.Graph, level); {
		case len(r.Parts) == 1 && r.Removed()*leastGain < w.env.Graph.N():
			w.Search = w.create(w.env)
		case reduced && slices.EqualFunc(r.Parts, old.reduction.Parts, slices.Equal):
			old.reduction, old.level = r, level
		default:
			w.Search = w.newApart(r, level)
		}
	}
	w.Search.Start(k, founders)
}

// apart searches the parts of a reduction in turn. All need k colors, so nothing is gained
// by leaving one unsolved for the next.
type apart struct {
	env    search.Env
	create func(search.Env) search.Search

	reduction *reduce.Reduction
	level, k  int // it was reduced for level colors, which is at most k
	parts     []part
	turn      int    // the first part that is not solved
	finder    string // of the last solved part
	rand      random.Source

	// Undoing takes a pass over the whole graph, so it is done only for a new record.
	best   search.Individual
	record int // the parts' conflicts in best
}

type part struct {
	g      *graph.Graph
	held   search.Individual // before and after its turn
	search search.Search     // nil until it is needed
	k      int               // of the search's last start
}

func (w *wrapper) newApart(r *reduce.Reduction, level int) *apart {
	a := &apart{env: w.env, create: w.create, reduction: r, level: level, rand: random.Source(w.env.Seed.At(uint64(level)))}
	for _, g := range w.env.Graph.Split(r.Parts) {
		a.parts = append(a.parts, part{g: g})
	}
	return a
}

// restrict returns the colorings of part i within those of the graph.
func (a *apart) restrict(i int, all ...graph.Coloring) (own []graph.Coloring) {
	for _, whole := range all {
		colors := make(graph.Coloring, a.parts[i].g.N())
		for j, v := range a.reduction.Parts[i] {
			colors[j] = whole[v]
		}
		own = append(own, colors)
	}
	return own
}

func (a *apart) Start(k int, founders []graph.Coloring) {
	a.k, a.turn, a.finder, a.best = k, 0, "", search.Individual{}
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
func (a *apart) proceed(founders func(part int) []graph.Coloring) {
	for ; a.turn < len(a.parts); a.turn++ {
		p := &a.parts[a.turn]
		if p.held.Legal() {
			continue
		}
		if p.search == nil {
			a.equip(p)
		}
		p.k = a.k
		p.search.Start(a.k, founders(a.turn))
		solved := a.collect(p)
		if !solved {
			return
		}
	}
}

func (a *apart) equip(p *part) {
	env := a.env.On(p.g)
	env.Seed, env.Generator = a.rand.Split(), gm.New(p.g)
	p.search = a.create(env)
}

// collect takes a part's coloring from its search, if that is legal.
func (a *apart) collect(p *part) bool {
	best := p.search.Best()
	if !best.Legal() {
		return false
	}
	p.held, a.finder = best, foundBy(p.search)
	if p.g.N()*keptShare < a.env.Graph.N()-a.reduction.Removed() {
		p.search = nil
	}
	return true
}

// active is the search that has the turn, or nil when all parts are solved.
func (a *apart) active() search.Search {
	if a.turn == len(a.parts) {
		return nil
	}
	return a.parts[a.turn].search
}

// pass hands the turn on if its part is solved.
func (a *apart) pass() {
	solved := a.collect(&a.parts[a.turn])
	if solved {
		a.proceed(func(i int) []graph.Coloring { return []graph.Coloring{a.parts[i].held.Colors} })
	}
}

func (a *apart) Advance(work int64) (done int64) {
	for done < work && a.active() != nil && !a.Ended() {
		done += a.active().Advance(work - done)
		a.pass()
	}
	return done
}

func (a *apart) Ended() bool { return a.active() != nil && a.active().Ended() }

// FoundBy implements search.Composite.
func (a *apart) FoundBy() string { return cmp.Or(foundBy(a.active()), a.finder) }

// undo completes a coloring of the part that has the turn with what the others hold.
func (a *apart) undo(active graph.Coloring) graph.Coloring {
	all := make([]graph.Coloring, len(a.parts))
	for i, p := range a.parts {
		all[i] = p.held.Colors
		if i == a.turn {
			all[i] = active
		}
	}
	return a.reduction.Undo(all)
}

func (a *apart) Best() search.Individual {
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
	// A vertex finds no color if the one that dominates it has a conflict.
	if g, r := a.env.Graph, a.rand; a.best.Colors.Span() > a.k {
		a.best = search.Rate(g, search.Project(g, a.best.Colors, a.k, &r), a.k)
	}
	return a.best
}

func (a *apart) Population() (all []graph.Coloring) {
	if a.active() == nil {
		return []graph.Coloring{a.Best().Colors}
	}
	for _, colors := range a.active().Population() {
		all = append(all, a.undo(colors))
	}
	return all
}

func (a *apart) Accept(migrant graph.Coloring) {
	if s := a.active(); s != nil {
		s.Accept(a.restrict(a.turn, migrant)[0])
		a.pass()
	}
}
