// Package cuckoo is BCSCOL, of Djelloul, Layeb and Chikhi, "A Binary Cuckoo Search Algorithm for
// Graph Coloring Problem" (2014). Its unit of work is an evaluation: reading a coloring from a
// nest, and counting its conflicts.
//
// Workers share the evaluations of a phase. Each has a seed of its own, so the course does not
// depend on their number.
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
	laying     = iota // a cuckoo flies from a random nest, and may take another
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
	Egg        nest              `json:"egg"`
	Champion   search.Individual `json:"champion"`
	Generation int               `json:"generation"`
	Phase      int               `json:"phase"`
	Done       int               `json:"done"` // evaluations of this phase
	Seed       random.Source     `json:"seed"` // of this phase
	Rand       random.Source     `json:"rand"`
}

// nest is a place, and the coloring that was last read from it.
type nest struct {
	search.Individual
	X place `json:"x"`
}

// place has a row for each color, with a real number for each vertex.
type place = search.Floats

// New returns the search of one island.
func New(env search.Env) search.Search {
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
		a.X = make(place, k*g.N())
		switch {
		case job < len(founders):
			c.settle(a, search.Rate(g, search.Project(g, founders[job], k, &r), k))
		case c.variant == randomStart:
			for i := range a.X {
				a.X[i] = c.bound * float32(2*r.Float64()-1)
			}
			c.read(a, &r, w)
		default:
			c.settle(a, search.Rate(g, scatter(modifiedRLF(g, k, &r), k, &r), k))
		}
	})
	c.rank()
	c.Champion, c.Seed = c.Nests[0].Individual, c.Rand.Split()
	c.Egg = nest{c.Champion, slices.Clone(c.Nests[0].X)}
}

func (c *cuckoo) source(job int) random.Source { return random.Source(c.Seed.At(uint64(job))) }

// settle moves a nest to the place from which a coloring is most likely to be read.
func (c *cuckoo) settle(a *nest, at search.Individual) {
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

// subject is the nest that an evaluation of this phase changes.
func (c *cuckoo) subject(i int) *nest {
	if c.Phase == laying {
		return &c.Egg
	}
	return &c.Nests[c.size-1-i]
}

func (c *cuckoo) evaluate(i int, w *search.Worker) {
	a, r := c.subject(i), c.source(i)
	switch c.Phase {
	case laying:
		c.levy.fly(a.X, c.Nests[r.Intn(c.size)].X, c.bound, &r)
	case rebuilding:
		c.levy.fly(a.X, c.Nests[r.Intn(c.kept)].X, c.bound, &r)
	}
	c.read(a, &r, w)
}

func (c *cuckoo) Advance(work int64) (done int64) {
	for done < work && !c.Champion.Legal() && !c.Ended() {
		count := int(min(work-done, int64(c.evaluations(c.Phase)-c.Done)))
		c.env.Workers.Run(count, func(job int, w *search.Worker) { c.evaluate(c.Done+job, w) })
		for range count {
			c.consider(c.subject(c.Done).Individual)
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
	if a.Conflicts < c.Champion.Conflicts {
		c.Champion = a
	}
}

func (c *cuckoo) Best() search.Individual { return c.Champion }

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
		c.settle(last, a)
		c.consider(a)
	}
}
