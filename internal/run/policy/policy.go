// Package policy decides which island works on which number of colors. It is a pure
// state machine: the caller reports what happened, then calls Deal for the orders.
// Time is whatever the caller counts, as long as it never runs backward.
//
// The values of k below the best coloring are pictured as a ladder, and the one that an island
// works on is its rung. A probe is a short try at a much lower k, after which the island goes
// back to its rung.
package policy

import (
	"slices"
	"time"
)

// Kind names a policy.
type Kind string

const (
	// Ladder is the policy of Abbasian and Mouhoub (2011): if the best coloring has N colors,
	// M islands always work on N-1 … N-M.
	Ladder Kind = "ladder"
	// Adaptive starts as a ladder whose rungs are far apart. Once the colors stop falling,
	// it has all islands work on N-1, apart from probes.
	Adaptive Kind = "adaptive"
)

// Config is what a policy starts with.
type Config struct {
	Kind     Kind
	Lower    int // no k below it is handed out
	Fixed    int // if not 0, the only k
	NoProbes bool
}

// Assignment is what an island does. The zero Assignment is suspension.
type Assignment struct {
	K     int
	Probe bool
}

// Order gives an island a new assignment.
type Order struct {
	Island string
	Assignment
}

// Policy is the state machine.
type Policy struct {
	config     Config
	upper      int
	islands    []*island // in order of joining
	byID       map[string]*island
	probesHeld bool
	timing
}

type island struct {
	id        string
	k         int // its rung, which it keeps during a probe; 0 for none
	conflicts int // the fewest on that rung, or unknown
	probe     int // the k that it probes, or 0
	probeEnds time.Duration
	told      *Assignment // its last order
}

const unknown = -1

// New returns a policy without islands, for a best coloring of upper colors.
func New(config Config, upper int, memory Memory, now time.Duration) *Policy {
	memory.Stride, memory.Probes = max(memory.Stride, 1), max(memory.Probes, 0)
	return &Policy{
		config: config, upper: upper, byID: map[string]*island{},
		timing: timing{Memory: memory, solvedAt: now, probedAt: now},
	}
}

// Join adds an island whose population is at k colors, or 0 if it has none. It
// keeps that k if the policy has a use for it.
func (p *Policy) Join(id string, k int) {
	p.Leave(id)
	p.byID[id] = &island{id: id, k: k, conflicts: unknown}
	p.islands = append(p.islands, p.byID[id])
}

// Leave removes an island. The next Deal hands its k on.
func (p *Policy) Leave(id string) {
	if gone := p.byID[id]; gone != nil {
		delete(p.byID, id)
		p.islands = slices.DeleteFunc(p.islands, func(s *island) bool { return s == gone })
	}
}

// Progress notes the fewest conflicts that an island has at k. Late news is ignored.
func (p *Policy) Progress(id string, k, conflicts int) {
	if s := p.byID[id]; s != nil && s.k == k {
		s.conflicts = conflicts
	}
}

// Solved notes a legal coloring. One that is no better than the best is ignored.
func (p *Policy) Solved(colors int, now time.Duration) {
	if colors < p.upper {
		p.upper = colors
		p.solved(now, colors)
	}
}

// SetLower notes the lower bound. It can fall, when a coloring disproves a stored one.
func (p *Policy) SetLower(lower int) { p.config.Lower = lower }

// HoldProbes calls off all probes, or allows them again. A probe lasts a fixed time, so it is of no
// use while a watcher slows the islands down.
func (p *Policy) HoldProbes(hold bool) { p.probesHeld = hold }

// Deal returns an order for each island whose assignment has changed.
func (p *Policy) Deal(now time.Duration) []Order {
	switch {
	case p.config.Fixed > 0:
		k := p.config.Fixed
		if k >= p.upper || k < p.config.Lower {
			k = 0
		}
		for _, s := range p.islands {
			s.moveTo(k)
		}
	case p.config.Kind == Ladder:
		p.dealLadder(1)
	default:
		p.dealAdaptive(now)
	}
	var orders []Order
	for _, s := range p.islands {
		assignment := Assignment{K: s.k}
		if s.probe > 0 {
			assignment = Assignment{K: s.probe, Probe: true}
		}
		if s.told == nil || *s.told != assignment {
			s.told = new(assignment)
			orders = append(orders, Order{s.id, assignment})
		}
	}
	return orders
}

func (s *island) moveTo(k int) {
	if s.k != k {
		s.k, s.conflicts = k, unknown
	}
}
