package coordinator

import (
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run/policy"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// deal brings the policy up to date and sends its orders.
func (c *coordinator) deal() {
	if c.saving.tried == 0 || !c.allPresent() {
		return
	}
	working := c.enroll()
	if !c.advanceClock(working) {
		return
	}
	// Islands move on once the write was tried, so that a full disk stops no search.
	c.policy.Solved(c.saving.tried, c.clock)
	c.policy.Calm(c.study.Slows())
	for _, o := range c.policy.Deal(c.clock) {
		l := c.byID[o.Island]
		c.Log.Debug("order", "island", l.name, "k", o.K, "probe", o.Probe, "epoch", c.term.Epoch())
		l.assign(o.Task)
	}
	c.record.Policy = c.policy.Memory
	for _, l := range c.links {
		if l.knowsStudy != c.study {
			c.instruct(l, 0)
		}
		if c.Iterations > 0 {
			c.grant(l, working)
		}
		if l.owed || l.enrolled && l.knowsStored != c.stored.colors {
			c.order(l)
		}
	}
}

// enroll keeps in the policy the islands that hold a lease and that the user has not
// suspended, and returns their number.
func (c *coordinator) enroll() (working int) {
	for _, l := range c.links {
		held := c.held(l)
		switch fit := c.roll.members[l.id] && !held && !l.dismissed; {
		case fit && !l.enrolled:
			if l.home == 0 {
				c.inherit(l)
			}
			c.policy.Join(l.id, l.home)
			l.enrolled = true
		case !fit && l.enrolled, held && (l.serial == 0 || l.task.K > 0):
			c.policy.Leave(l.id)
			l.enrolled = false
			l.assign(policy.Task{})
		}
		if l.enrolled {
			working++
		}
	}
	return working
}

func (c *coordinator) held(l *link) bool {
	return c.record.Suspended || slices.Contains(c.record.Held, l.name)
}

// advanceClock moves the policy's time, and reports whether it is time to deal.
func (c *coordinator) advanceClock(working int) bool {
	if c.Iterations > 0 {
		return c.advanceByWork(working)
	}
	now := time.Now()
	if working > 0 && !c.study.Paused {
		c.clock += min(now.Sub(c.ticked), time.Second) // more means that we were frozen
	}
	c.ticked = now
	return true
}

func (c *coordinator) order(l *link) {
	c.serial++
	l.serial, l.owed, l.knowsStored = c.serial, false, c.stored.colors
	if l.seed == 0 {
		// The work done so far keeps a resumed run from repeating its seeds.
		c.tallies.seeded++
		l.seed = c.rand.At(uint64(c.tallies.seeded)<<48+uint64(c.record.Work)) | 1
	}
	o := &atollv1.Order{
		Serial: l.serial, K: int32(l.task.K), Probe: l.task.Probe, WorkLimit: l.workLimit,
		Seed: l.seed, StoredColors: int32(c.stored.colors),
		// Some 500 reports a second at most, however many islands there are.
		ReportIntervalMs: int64(max(200, 2*len(c.links))),
	}
	if c.Iterations > 0 {
		o.WorkLeft = max((c.Iterations-c.work)/int64(len(c.links)), 1)
	} else if c.Time > 0 {
		o.TimeLeftMs = max((c.Time - time.Since(c.Started)).Milliseconds(), 1)
	}
	if s := l.inheritance; s != nil {
		o.ResumeFrom = &atollv1.Snapshot{Algorithm: s.Algorithm, K: int32(s.K), Population: wire.Pack(s.Population), State: s.State}
		l.inheritance = nil
	}
	if best := c.record.Best; c.Algorithm.Borrows && l.knowsBest != best.Colors && l.task.K > 0 {
		o.Incumbent, l.knowsBest = &atollv1.Coloring{Colors: best.Coloring}, best.Colors
	}
	epoch := c.term.Epoch()
	l.outbox.Merge("order", func(unsent *atollv1.AttachResponse) *atollv1.AttachResponse {
		return &atollv1.AttachResponse{Epoch: epoch, Body: &atollv1.AttachResponse_Order{Order: wire.Supersede(unsent.GetOrder(), o)}}
	})
}

// allEnded reports whether every island's attempt has ended by its own rule.
func (c *coordinator) allEnded() bool {
	ended := false
	for _, l := range c.links {
		if l.ended {
			ended = true
		} else if l.task.K > 0 || !l.enrolled {
			return false
		}
	}
	return ended && len(c.links) >= len(c.roll.members) && c.saving.tried == c.record.Best.Colors
}
