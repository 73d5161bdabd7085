// Package macol is the memetic algorithm of Lü and Hao, "A memetic algorithm for graph coloring"
// (2010), whose sections are cited here. Its unit of work is a tabu step.
//
// It keeps a population, which the paper calls the pool. An offspring inherits large color classes
// from several parents (ampax.go), and is improved by tabu search. Whom it replaces depends on
// distance as well as on conflicts (pool.go), which keeps the population from converging too early.
// The first members come from the DANGER heuristic (danger.go).
//
// The paper's algorithm is sequential. Here each worker improves an offspring of its own, and breeds
// the next from the common pool as soon as that is done.
package macol

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

type macol struct {
	env search.Env
	p   params
	k   int
	state
}

type state struct {
	Pool      pool              `json:"pool"`
	Offspring []*offspring      `json:"offspring"` // one for each worker
	Incumbent search.Individual `json:"champion"`  // the best individual, apart from the tabu runs in progress
	Rand      random.Source     `json:"rand"`

	// These two are used only until the pool is full.
	Founders []graph.Coloring `json:"founders"` // those that have not been tried yet
	Starts   []graph.Coloring `json:"starts"`   // the colorings that tabu runs have started from; later ones must be distant from them
}

// offspring is one tabu run, from a crossover or from a start.
type offspring struct {
	Parents []int            `json:"parents"` // slots of the pool; nil for a start
	Saved   kernel.SavedWalk `json:"walk"`    // only on the way to and from a checkpoint

	walk kernel.Walk
}

// newSearch returns the search of one island.
func newSearch(env search.Env) search.Search {
	return &macol{env: env, p: readParams(env.Params, env.Graph.N()), state: state{Rand: env.Seed}}
}

func (m *macol) Start(k int, founders []graph.Coloring) {
	m.k, m.state = k, state{Rand: m.Rand, Founders: slices.Clone(founders[:min(len(founders), m.p.size)])}
	for range m.env.Workers.Size() {
		m.Offspring = append(m.Offspring, &offspring{})
	}
	m.beginRuns(m.Offspring)
	m.Incumbent = search.BestOf(&m.Offspring[0].walk)
}

// beginRuns gives each of the due workers a new tabu run: from a crossover if the pool is full, and
// otherwise from a new start.
func (m *macol) beginRuns(due []*offspring) {
	var colorings []graph.Coloring
	if m.full() {
		m.Founders, m.Starts = nil, nil
		for _, o := range due {
			colorings = append(colorings, m.cross(o))
		}
	} else {
		colorings = m.starts(len(due))
	}
	for i, o := range due {
		o.walk.Reset(colorings[i], m.k, m.p.tenure, m.Rand.Split())
	}
	m.env.Workers.Run(len(m.Offspring), func(job int, w *search.Worker) { w.Tabu.Run(&m.Offspring[job].walk, 0) })
}

func (m *macol) full() bool { return len(m.Pool.Members) == m.p.size }

func (m *macol) cross(o *offspring) graph.Coloring {
	parents := make([]graph.Coloring, m.p.minParents+m.Rand.Intn(m.p.maxParents-m.p.minParents+1))
	o.Parents = nil
	for i, slot := range m.Rand.Perm(m.p.size)[:len(parents)] {
		o.Parents, parents[i] = append(o.Parents, int(slot)), m.Pool.Members[slot].Colors
	}
	return ampax(parents, m.k, &m.Rand)
}

// tries is how often a start is made before one is taken however near it is, since a small graph may
// have too few distant colorings. It was chosen by hand.
const tries = 5

// starts returns colorings for the initial population, each distant from all before it (section 2.3).
func (m *macol) starts(count int) []graph.Coloring {
	before := len(m.Starts)
	for try := 1; count > 0; try++ {
		made, seed := make([]graph.Coloring, count), m.Rand.Split()
		m.env.Workers.Run(count, func(job int, _ *search.Worker) {
			r := random.Source(seed.At(uint64(job)))
			if job >= len(m.Founders) && m.p.danger {
				made[job] = dangerStart(m.env.Graph, m.k, m.p.weights, &r, m.env.Hurry)
			} else {
				made[job] = search.Founder(m.env.Graph, m.Founders, job, m.k, &r)
			}
		})
		m.Founders = m.Founders[min(count, len(m.Founders)):]
		for _, colors := range made {
			if try == tries || len(m.Starts) == 0 || slices.Min(m.distances(colors, m.Starts)) >= m.p.minDistance {
				m.Starts = append(m.Starts, colors)
				count--
			}
		}
	}
	return m.Starts[before:]
}

func (m *macol) distances(colors graph.Coloring, to []graph.Coloring) []int {
	distances := make([]int, len(to))
	m.env.Workers.Run(len(to), func(job int, _ *search.Worker) { distances[job] = distance(colors, to[job], m.k) })
	return distances
}

// left is the number of steps that a run has still to make, unless it improves.
func (m *macol) left(o *offspring) int64 { return max(m.p.depth-o.walk.Stalled(), 0) }

func (m *macol) Advance(work int64) (done int64) {
	for done < work && !m.solved() {
		done += m.improve(work - done)
		var due []*offspring
		for _, o := range m.Offspring {
			if m.left(o) == 0 && !m.solved() {
				m.admit(search.BestOf(&o.walk), o.Parents, m.p.rule)
				due = append(due, o)
			}
		}
		if due != nil {
			m.beginRuns(due)
		}
	}
	return done
}

// improve gives all workers the same number of tabu steps. It stops when the work is used up, or
// when the run that is nearest its end could have reached it.
func (m *macol) improve(work int64) (done int64) {
	most := work
	for _, o := range m.Offspring {
		most = min(most, m.left(o))
		done -= o.walk.Steps()
	}
	m.env.Workers.Race(func(job int, w *search.Worker) {
		w.Tabu.Run(&m.Offspring[job].walk, min(most, search.Portion(work, job, len(m.Offspring))))
	}, func(job int, w *search.Worker) bool {
		o := m.Offspring[job]
		return w.Tabu.Run(&o.walk, min(search.OvertimeSteps, m.left(o))) > 0
	})
	for _, o := range m.Offspring {
		done += o.walk.Steps()
	}
	return done
}

func (m *macol) solved() bool {
	return m.Incumbent.Legal() || slices.ContainsFunc(m.Offspring, func(o *offspring) bool { return o.walk.Fewest() == 0 })
}

// admit offers an individual to the pool.
func (m *macol) admit(a search.Individual, parents []int, u rule) {
	if a.Conflicts < m.Incumbent.Conflicts {
		m.Incumbent = a
	}
	members := make([]graph.Coloring, len(m.Pool.Members))
	for i, member := range m.Pool.Members {
		members[i] = member.Colors
	}
	distances := m.distances(a.Colors, members)
	if !m.full() {
		m.Pool.put(len(members), a, distances)
	} else if slot, ok := u.victim(&m.Pool, a, distances, parents, &m.Rand); ok {
		m.Pool.put(slot, a, distances)
	}
}

func (m *macol) Best() search.Individual {
	best := m.Incumbent
	for _, o := range m.Offspring {
		if o.walk.Fewest() < best.Conflicts {
			best = search.BestOf(&o.walk)
		}
	}
	return best
}

func (m *macol) Ended() bool { return false }

func (m *macol) Population() []graph.Coloring {
	all, best := slices.Clone(m.Pool.Members), m.Best()
	if !slices.ContainsFunc(all, func(a search.Individual) bool { return a.Conflicts <= best.Conflicts }) {
		all = append(all, best)
	}
	return search.Ranked(all)
}

// Accept lets a migrant compete by its goodness score alone. While the pool is filling, it
// becomes a start.
func (m *macol) Accept(migrant graph.Coloring) {
	if m.full() {
		a := search.Rate(m.env.Graph, search.Project(m.env.Graph, migrant, m.k, &m.Rand), m.k)
		m.admit(a, nil, rule{name: disQual, beta: m.p.rule.beta})
	} else if len(m.Founders) == 0 {
		m.Founders = []graph.Coloring{migrant}
	}
}
