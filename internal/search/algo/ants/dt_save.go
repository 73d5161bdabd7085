package ants

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

type savedDT struct {
	dtState
	Trail    trail          `json:"trail"` // in the order of eachPair
	Builders []savedBuilder `json:"builders"`
}

type savedBuilder struct {
	progress
	Walk kernel.SavedWalk `json:"walk,omitzero"`
}

// pairs is the number of trails.
func pairs(g *graph.Graph) int { return g.N()*(g.N()-1)/2 - g.M() }

// mostSaved is as many trails as a checkpoint has room for.
const mostSaved = 6 << 20

func (c *dt) Save() ([]byte, error) {
	if pairs(c.env.Graph) > mostSaved {
		return nil, errors.New("the trail is too large to save")
	}
	s := savedDT{dtState: c.dtState, Trail: make(trail, 0, pairs(c.env.Graph)), Builders: make([]savedBuilder, len(c.builders))}
	c.eachPair(func(_, _ int32, t float32) { s.Trail = append(s.Trail, t) })
	for i := range c.builders {
		s.Builders[i].progress = c.builders[i].progress
		if c.builders[i].Walking {
			s.Builders[i].Walk = c.builders[i].walk.Save()
		}
	}
	return json.Marshal(s)
}

func (c *dt) Restore(k int, saved []byte) error {
	var s savedDT
	if err := json.Unmarshal(saved, &s); err != nil {
		return err
	}
	g, builders := c.env.Graph, make([]builder, len(c.builders))
	if len(s.Builders) != len(builders) || !s.Trail.fits(pairs(g)) || slices.ContainsFunc(s.Trail, func(t float32) bool { return t <= 0 }) {
		return search.ErrUnfit
	}
	all, unfinished := []*search.Individual{&s.Incumbent, &s.Latest}, 0
	for job, from := range s.Builders {
		b := &builders[job]
		b.progress, unfinished = from.progress, unfinished+len(from.Seeds)
		if len(b.Seeds)+len(b.Built) != int(search.Portion(int64(c.p.ants), job, len(builders))) {
			return search.ErrUnfit
		}
		fits := b.revive(c, k, from.Walk)
		if !fits {
			return search.ErrUnfit
		}
		for i := range b.Built {
			all = append(all, &b.Built[i])
		}
	}
	if unfinished == 0 || s.Cycle < 0 {
		return search.ErrUnfit
	}
	if err := search.Revive(g, k, all...); err != nil {
		return err
	}
	c.k, c.dtState, c.builders = k, s.dtState, builders
	c.resetTrail()
	c.eachPair(func(u, v int32, _ float32) {
		c.trailFrom(u)[v], c.trailFrom(v)[u], s.Trail = s.Trail[0], s.Trail[0], s.Trail[1:]
	})
	return nil
}

// revive checks the ant that was at work, and makes its tables.
func (b *builder) revive(c *dt, k int, walk kernel.SavedWalk) bool {
	g := c.env.Graph
	if b.Walking {
		return b.walk.Restore(g, k, c.p.tenure, walk) == nil
	}
	if b.Colors == nil {
		return b.Classes == 0
	}
	if len(b.Colors) != g.N() || b.Classes < 0 || b.Classes >= k || slices.Min(b.Colors) != graph.Uncolored || b.Colors.Span() > b.Classes {
		return false
	}
	b.prepare()
	// An ant that colors every vertex is taken to have no conflict.
	for v, color := range b.Colors {
		if color != graph.Uncolored && slices.ContainsFunc(g.Later(v), func(u int32) bool { return b.Colors[u] == color }) {
			return false
		}
	}
	return true
}
