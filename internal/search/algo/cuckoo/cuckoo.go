// Package cuckoo is BCSCOL, of Djelloul, Layeb and Chikhi, "A Binary Cuckoo Search Algorithm for
// Graph Coloring Problem" (2014), whose sections and figures are cited here.
//
// A nest is a real number for each color and vertex. It moves by Lévy flights: random steps that are
// mostly short and sometimes very long, which mix local search with exploration. A coloring is read
// from a nest by turning each number into a random bit, which the paper calls the binary solution
// representation (BSR). The unit of work is an evaluation: one such reading, and a count of its
// conflicts.
//
// The workers divide the evaluations of a phase among them. Each evaluation has a seed of its own,
// so the course does not depend on the number of workers.
package cuckoo

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// The phases of a generation (Figure 10).
const (
	laying     = iota // a cuckoo flies from a random nest, and its egg replaces another nest if it is better
	reading           // the nests are read again, all but the best
	rebuilding        // the worst are built anew, by flights from the others
	phases
)

type cuckoo struct {
	env         search.Env
	variant     string
	size, kept  int // nests, and those that are not abandoned
	generations int
	bound       float32
	levy        *levy
	k           int
	state
}

type state struct {
	Nests      []nest            `json:"nests"` // best first, between two phases
	Egg        nest              `json:"egg"`   // where the cuckoo's flight has ended
	Incumbent  search.Individual `json:"champion"`
	Generation int               `json:"generation"`
	Phase      int               `json:"phase"`
	Done       int               `json:"done"` // evaluations of this phase
	Seed       random.Source     `json:"seed"` // of this phase
	Rand       random.Source     `json:"rand"`
}

// nest is a position, and the coloring that was last read from it.
type nest struct {
	search.Individual
	X position `json:"x"`
}

// position has a row for each color, with a real number for each vertex.
type position = search.Floats

// newSearch returns the search of one island.
func newSearch(env search.Env) search.Search {
	p := env.Params
	size := p.Int("nests")
	return &cuckoo{
		env: env, variant: p["variant"], size: size, kept: max(size-int(math.Round(p.Float("abandon")*float64(size))), 1),
		generations: p.Int("generations"), bound: float32(p.Float("bound")), levy: newLevy(p.Float("step"), p.Float("exponent")),
		state: state{Rand: env.Seed},
	}
}

func (c *cuckoo) Start(k int, founders []graph.Coloring) {
	g := c.env.Graph
	c.k, c.state = k, state{Nests: make([]nest, c.size), Rand: c.Rand}
	c.Seed = c.Rand.Split()
	c.env.Workers.Run(c.size, func(job int, w *search.Worker) {
		a, r := &c.Nests[job], c.source(job)
		a.X = make(position, k*g.N())
		switch {
		case job < len(founders):
			c.encode(a, search.Rate(g, search.Project(g, founders[job], k, &r), k))
		case c.variant == randomStart:
			for i := range a.X {
				a.X[i] = c.bound * float32(2*r.Float64()-1)
			}
			c.read(a, &r, w)
		default:
			c.encode(a, search.Rate(g, scatter(modifiedRLF(g, k, &r), k, &r), k))
		}
	})
	c.rank()
	c.Incumbent, c.Seed = c.Nests[0].Individual, c.Rand.Split()
	c.Egg = nest{c.Incumbent, slices.Clone(c.Nests[0].X)}
}

func (c *cuckoo) source(job int) random.Source { return random.Source(c.Seed.At(uint64(job))) }

// encode moves a nest to the position from which the given coloring is most likely to be read.
func (c *cuckoo) encode(a *nest, at search.Individual) {
	a.Individual = at
	for i := range a.X {
		a.X[i] = -c.bound
	}
	for v, color := range at.Colors {
		a.X[int(color)*len(at.Colors)+v] = c.bound
	}
}

// read evaluates a nest.
func (c *cuckoo) read(a *nest, r *random.Source, w *search.Worker) {
	g := c.env.Graph
	one := func(color, v int) bool { return bit(a.X[color*g.N()+v], r.Float64()) }
	if c.variant == standardBSR {
		a.Colors = standard(g.N(), c.k, one, r)
	} else {
		a.Colors = modified(g, c.k, one)
	}
	a.Conflicts = w.Counter.Conflicts(g, scatter(a.Colors, c.k, r), c.k)
}

func (c *cuckoo) rank() {
	slices.SortStableFunc(c.Nests, func(a, b nest) int { return search.ByConflicts(a.Individual, b.Individual) })
}

func (c *cuckoo) evaluations(phase int) int {
	return [phases]int{1, c.size - 1, c.size - c.kept}[phase]
}

// nestOf is the nest that an evaluation of this phase changes.
func (c *cuckoo) nestOf(i int) *nest {
	if c.Phase == laying {
		return &c.Egg
	}
	return &c.Nests[c.size-1-i]
}

func (c *cuckoo) evaluate(i int, w *search.Worker) {
	a, r := c.nestOf(i), c.source(i)
	switch c.Phase {
	case laying:
		c.levy.fly(a.X, c.Nests[r.Intn(c.size)].X, c.bound, &r)
	case rebuilding:
		c.levy.fly(a.X, c.Nests[r.Intn(c.kept)].X, c.bound, &r)
	}
	c.read(a, &r, w)
}

func (c *cuckoo) Advance(work int64) (done int64) {
	for done < work && !c.Incumbent.Legal() && !c.Ended() {
		count := int(min(work-done, int64(c.evaluations(c.Phase)-c.Done)))
		c.env.Workers.Run(count, func(job int, w *search.Worker) { c.evaluate(c.Done+job, w) })
		for range count {
			c.consider(c.nestOf(c.Done).Individual)
			c.Done++
		}
		done += int64(count)
		if c.Done == c.evaluations(c.Phase) {
			c.endPhase()
		}
	}
	return done
}

func (c *cuckoo) endPhase() {
	if c.Phase == laying {
		if host := &c.Nests[c.Rand.Intn(c.size)]; c.Egg.Conflicts < host.Conflicts {
			*host, c.Egg = c.Egg, *host
		}
	}
	c.rank()
	c.Done, c.Seed = 0, c.Rand.Split()
	c.Phase++
	if c.Phase == phases {
		c.Phase = laying
		c.Generation++
	}
}

func (c *cuckoo) consider(a search.Individual) {
	if a.Conflicts < c.Incumbent.Conflicts {
		c.Incumbent = a
	}
}

func (c *cuckoo) Best() search.Individual { return c.Incumbent }

func (c *cuckoo) Ended() bool { return c.Generation >= c.generations }

func (c *cuckoo) Population() []graph.Coloring {
	all := make([]search.Individual, c.size)
	for i, a := range c.Nests {
		all[i] = a.Individual
	}
	return search.Ranked(all)
}

// Accept lets a migrant take the last nest, if it is better.
func (c *cuckoo) Accept(migrant graph.Coloring) {
	a := search.Rate(c.env.Graph, search.Project(c.env.Graph, migrant, c.k, &c.Rand), c.k)
	if last := &c.Nests[c.size-1]; a.Conflicts < last.Conflicts {
		c.encode(last, a)
		c.consider(a)
	}
}
