// Package policy decides which island works on which number of colors. It is a pure
// state machine: the caller reports what happened, then calls Deal for the orders.
// Time is whatever the caller counts, as long as it never runs backward.
package policy

import (
	"slices"
	"time"
)

// Kind names a policy.
type Kind string

const (
	// Ladder is the paper's: M islands always work on N-1 … N-M, for a best of N.
	Ladder Kind = "ladder"
	// Adaptive starts as a ladder with wide steps and ends with everyone on the top
	// rung, but for short probes far below.
	Adaptive Kind = "adaptive"
)

// Config is what a policy starts with.
type Config struct {
	Kind     Kind
	Lower    int // no k below it is handed out
	Fixed    int // if not 0, the only k
	NoProbes bool
}

// Task is what an island does. The zero Task is suspension.
type Task struct {
	K     int
	Probe bool
}

// Order gives an island a new task.
type Order struct {
	Island string
	Task
}

// Policy is the state machine.
type Policy struct {
	config  Config
	upper   int
	islands []*island // in order of joining
	byID    map[string]*island
	calm    bool
	pace
}

type island struct {
	id        string
	k         int // its rung, which it keeps during a probe; 0 for none
	conflicts int // the fewest on that rung, or unknown
	probe     int // the k that it probes, or 0
	probeEnds time.Duration
	told      *Task // its last order
}

const unknown = -1

// New returns a policy without islands, for a best coloring of upper colors.
func New(config Config, upper int, memory Memory, now time.Duration) *Policy {
	memory.Stride, memory.Probes = max(memory.Stride, 1), max(memory.Probes, 0)
	return &Policy{
		config: config, upper: upper, byID: map[string]*island{},
		pace: pace{Memory: memory, solvedAt: now, probedAt: now},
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

// Raise notes a better lower bound.
func (p *Policy) Raise(lower int) { p.config.Lower = max(p.config.Lower, lower) }

// Calm calls off the probes, which go by the clock, while the islands are slowed down.
func (p *Policy) Calm(calm bool) { p.calm = calm }

// Deal returns an order for each island whose task has changed.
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
		task := Task{K: s.k}
		if s.probe > 0 {
			task = Task{K: s.probe, Probe: true}
		}
		if s.told == nil || *s.told != task {
			s.told = new(task)
			orders = append(orders, Order{s.id, task})
		}
	}
	return orders
}

func (s *island) moveTo(k int) {
	if s.k != k {
		s.k, s.conflicts = k, unknown
	}
}
