// Package iterated is Culberson's iterated greedy (1992). A greedy pass that takes the vertices
// class by class never needs more colors than there were classes, and with the classes in a new
// order it often needs fewer. The search repeats such passes, each of which is a round, its unit of
// work. It needs no table of vertices by colors, so it fits any graph.
package iterated

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// parameters are the odds of each order of the classes.
var parameters = search.Table{
	{Name: "reverse", Default: "50", Max: 1000, Whole: true, Help: "weight of the passes that take the classes in reverse"},
	{Name: "largest", Default: "50", Max: 1000, Whole: true, Help: "weight of those that take the largest class first"},
	{Name: "random", Default: "30", Min: 1, Max: 1000, Whole: true, Help: "weight of those that take the classes in random order"},
}

type iterated struct {
	env                      search.Env
	reverse, largest, random int
	best                     search.Individual // cached by Best, and cleared whenever a chain changes
	state
}

type state struct {
	K      int     `json:"k"`
	Chains []chain `json:"chains"`
}

// chain is one worker's sequence of passes. Its coloring is always legal, and k only tells it when
// to stop.
type chain struct {
	Colors graph.Coloring `json:"colors"`
	Rand   random.Source  `json:"rand"`

	classes graph.Classes
	order   []int32
	passes  int64
	_       [128]byte // keeps two workers off one cache line
}

// newSearch returns the search of one island: an independent chain on each worker.
func newSearch(env search.Env) search.Search {
	p := env.Params
	s := &iterated{env: env, reverse: p.Int("reverse"), largest: p.Int("largest"), random: p.Int("random")}
	for i := range env.Workers.Size() {
		s.Chains = append(s.Chains, chain{Rand: random.Source(env.Seed.At(uint64(i)))})
	}
	return s
}

// Start keeps the chains, which do not depend on k. The first coloring goes by falling degree.
func (s *iterated) Start(k int, founders []graph.Coloring) {
	s.K, s.best = k, search.Individual{}
	if g := s.env.Graph; s.Chains[0].Colors == nil {
		first := greedy.FirstFit(g, graph.Blank(g.N()), g.ByDegree())
		for i := range s.Chains {
			s.Chains[i].Colors = first
		}
	}
	for _, founder := range founders[:min(len(founders), len(s.Chains))] {
		s.Accept(founder)
	}
}

// pass returns the greedy coloring that goes through the classes of another, which need not be legal.
func (s *iterated) pass(c *chain, colors graph.Coloring) graph.Coloring {
	r, span := &c.Rand, colors.Span()
	c.classes.Sort(colors, span)
	turns := r.Perm(span)
	switch draw := r.Intn(s.reverse + s.largest + s.random); {
	case draw < s.reverse:
		for i := range turns {
			turns[i] = int32(span - 1 - i)
		}
	case draw < s.reverse+s.largest:
		slices.SortStableFunc(turns, func(a, b int32) int { return len(c.classes.Of(int(b))) - len(c.classes.Of(int(a))) })
	}
	c.order = c.order[:0]
	for _, color := range turns {
		c.order = append(c.order, c.classes.Of(int(color))...)
	}
	return greedy.FirstFit(s.env.Graph, graph.Blank(len(colors)), c.order)
}

func (s *iterated) Advance(work int64) (done int64) {
	if s.Population()[0].Span() <= s.K {
		return 0
	}
	s.best = search.Individual{}
	s.env.Workers.Run(len(s.Chains), func(job int, _ *search.Worker) {
		c, quota := &s.Chains[job], search.Portion(work, job, len(s.Chains))
		for c.passes = 0; c.passes < quota && c.Colors.Span() > s.K; c.passes++ {
			c.Colors = s.pass(c, c.Colors)
		}
	})
	for i := range s.Chains {
		done += s.Chains[i].passes
	}
	return done
}

// Best is the coloring with the fewest colors, projected to k.
func (s *iterated) Best() search.Individual {
	if s.best.Colors == nil {
		r := s.Chains[0].Rand
		s.best = search.Rate(s.env.Graph, search.Project(s.env.Graph, s.Population()[0], s.K, &r), s.K)
	}
	return s.best
}

func (s *iterated) Ended() bool { return false }

// Population returns the chains' colorings. They are legal, and so may have more than k colors.
func (s *iterated) Population() (all []graph.Coloring) {
	for i := range s.Chains {
		all = append(all, s.Chains[i].Colors)
	}
	slices.SortStableFunc(all, func(a, b graph.Coloring) int { return a.Span() - b.Span() })
	return all
}

// Accept makes a migrant legal by a pass, and gives it to the worst chain if it is better.
func (s *iterated) Accept(migrant graph.Coloring) {
	worst := &s.Chains[0]
	for i := range s.Chains {
		if s.Chains[i].Colors.Span() > worst.Colors.Span() {
			worst = &s.Chains[i]
		}
	}
	if colors := s.pass(worst, migrant); colors.Span() < worst.Colors.Span() {
		worst.Colors = colors
	}
	s.best = search.Individual{}
}

func (s *iterated) Save() ([]byte, error) { return json.Marshal(s.state) }

func (s *iterated) Restore(k int, data []byte) error {
	var saved state
	if err := json.Unmarshal(data, &saved); err != nil {
		return err
	}
	g := s.env.Graph
	if saved.K != k || len(saved.Chains) != len(s.Chains) || slices.ContainsFunc(saved.Chains, func(c chain) bool {
		return !c.Colors.Fits(g.N(), g.N()) || !search.Rate(g, c.Colors, c.Colors.Span()).Legal()
	}) {
		return search.ErrUnfit
	}
	s.state, s.best = saved, search.Individual{}
	return nil
}
