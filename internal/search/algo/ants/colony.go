package ants

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// colony is a group of ants that take turns on one coloring. Its exported fields are what is saved.
type colony interface {
	state() *colonyState
	// start begins an attempt at k colors. With a founder, the colony goes on from that coloring;
	// without one it starts afresh.
	start(k int, founder graph.Coloring)
	// step does one unit of work.
	step()
	ended() bool
	// adopt goes on from a coloring that has at most k colors.
	adopt(colors graph.Coloring)
	// revive checks the colony's own saved fields, and makes its tables.
	revive() bool
}

// colonyState is the part of its state that every kind of colony has.
type colonyState struct {
	Rand      random.Source     `json:"rand"`
	Colors    graph.Coloring    `json:"colors"` // the conflict table's coloring, here so that it is saved
	Best      search.Individual `json:"best"`
	Available int               `json:"available"` // how many colors the ants may use at present
	Cycle     int               `json:"cycle"`

	conflictTable
	hurry greedy.Hurry
	k     int
	costs []int32    // scratch space with an entry for each color
	_     [4096]byte // keeps the colonies of two workers out of each other's cache lines
}

func (c *colonyState) state() *colonyState { return c }

// setColoring loads a coloring into the conflict table. The table has one spare color, k, which
// marks a vertex that waits for a color, and serves BNPP as its extra color.
func (c *colonyState) setColoring(colors graph.Coloring) {
	c.load(c.g, colors, c.k+1)
	c.Colors, c.costs = c.colors, make([]int32, c.k, c.k+1)
}

// record keeps the coloring if it is the best so far with k colors, and reports whether it was.
func (c *colonyState) record() bool {
	if c.Available > c.k || c.Best.Colors != nil && c.conflicts >= c.Best.Conflicts {
		return false
	}
	c.Best = search.Individual{Colors: slices.Clone(c.colors), Conflicts: c.conflicts}
	return true
}

// multiColony is the search of one island: an independent colony on each worker.
type multiColony struct {
	env      search.Env
	create   func() colony
	colonies []colony
}

func newMultiColony(env search.Env, create func() colony) *multiColony {
	s := &multiColony{env: env, create: create}
	for i := range env.Workers.Size() {
		c := create()
		c.state().g, c.state().Rand = env.Graph, random.Source(env.Seed.At(uint64(i)))
		s.colonies = append(s.colonies, c)
	}
	return s
}

func (s *multiColony) Start(k int, founders []graph.Coloring) {
	s.env.Workers.Run(len(s.colonies), func(job int, _ *search.Worker) {
		var founder graph.Coloring
		if len(founders) > 0 {
			founder = founders[job%len(founders)].Compact()
		}
		c := s.colonies[job]
		c.state().k, c.state().Available, c.state().Best = k, k, search.Individual{}
		c.state().hurry = s.env.Hurry
		c.start(k, founder)
		c.state().record()
	})
}

func (s *multiColony) Advance(work int64) (done int64) {
	for done < work && !s.Best().Legal() && !s.Ended() {
		done += divide(s.env.Workers, work-done, func(job int) bool { return !s.colonies[job].ended() },
			func(job int, quota int64, _ *search.Worker) int64 { return run(s.colonies[job], quota, math.MaxInt) })
	}
	return done
}

// divide splits work among the workers that are busy, and returns how much they did.
func divide(workers search.Workers, work int64, busy func(job int) bool, do func(job int, quota int64, w *search.Worker) int64) (done int64) {
	var jobs []int
	for job := range workers.Size() {
		if busy(job) {
			jobs = append(jobs, job)
		}
	}
	amounts := make([]int64, workers.Size())
	workers.Run(workers.Size(), func(job int, w *search.Worker) {
		if i := slices.Index(jobs, job); i >= 0 {
			amounts[job] = do(job, search.Portion(work, i, len(jobs)), w)
		}
	})
	for _, amount := range amounts {
		done += amount
	}
	return done
}

// run advances a colony until the work is done or the given cycle is due.
func run(c colony, work int64, cycle int) (done int64) {
	for at := c.state(); done < work && at.Best.Conflicts > 0 && at.Cycle < cycle && !c.ended(); done++ {
		c.step()
	}
	return done
}

func byBest(a, b colony) int { return search.ByConflicts(a.state().Best, b.state().Best) }

func (s *multiColony) Best() search.Individual {
	return slices.MinFunc(s.colonies, byBest).state().Best
}

func (s *multiColony) Ended() bool {
	return !slices.ContainsFunc(s.colonies, func(c colony) bool { return !c.ended() })
}

func (s *multiColony) Population() []graph.Coloring {
	all := make([]search.Individual, len(s.colonies))
	for i, c := range s.colonies {
		all[i] = c.state().Best
	}
	return search.Ranked(all)
}

// Accept gives a migrant to the worst colony, if that has seen nothing as good.
func (s *multiColony) Accept(migrant graph.Coloring) {
	c := slices.MaxFunc(s.colonies, byBest)
	at := c.state()
	if a := search.Rate(at.g, search.Project(at.g, migrant, at.k, &at.Rand), at.k); a.Conflicts < at.Best.Conflicts {
		c.adopt(a.Colors)
		at.record()
	}
}

// watched is the colony that has succeeded, or else the first that is still at work.
func (s *multiColony) watched() colony {
	if best := slices.MinFunc(s.colonies, byBest); best.state().Best.Legal() {
		return best
	}
	return s.colonies[max(0, slices.IndexFunc(s.colonies, func(c colony) bool { return !c.ended() }))]
}

// FinishCycle advances the watched colony alone.
func (s *multiColony) FinishCycle(work int64) (done int64, finished bool) {
	c := s.watched()
	next := c.state().Cycle + 1
	done = run(c, work, next)
	return done, c.state().Cycle == next
}

func (s *multiColony) Frame() search.Frame {
	at := s.watched().state()
	current := search.Individual{Colors: slices.Clone(at.colors), Conflicts: at.conflicts}
	return search.Frame{Individual: current, Cycle: at.Cycle, Available: at.Available}
}

func (s *multiColony) Save() ([]byte, error) { return json.Marshal(s.colonies) }

// mostCycles is more than any run makes, and keeps a saved count from overflowing.
const mostCycles = math.MaxInt / 2

func (s *multiColony) Restore(k int, saved []byte) error {
	var each []json.RawMessage
	if err := json.Unmarshal(saved, &each); err != nil {
		return err
	}
	if len(each) != len(s.colonies) {
		return search.ErrUnfit
	}
	g, colonies := s.env.Graph, make([]colony, len(each))
	for i := range colonies {
		colonies[i] = s.create()
		if err := json.Unmarshal(each[i], colonies[i]); err != nil {
			return err
		}
		at := colonies[i].state()
		if at.Available > k+1 || !at.Colors.Fits(g.N(), at.Available) || at.Cycle < 0 || at.Cycle > mostCycles {
			return search.ErrUnfit
		}
		if err := search.Revive(g, k, &at.Best); err != nil {
			return err
		}
		at.g, at.k = g, k
		at.setColoring(at.Colors)
		fits := colonies[i].revive()
		if !fits {
			return search.ErrUnfit
		}
	}
	s.colonies = colonies
	return nil
}
