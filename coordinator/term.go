package coordinator

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
)

// roll is who holds a lease, as far as this term knows.
type roll struct {
	members map[string]bool
	// A new leader deals once the islands it inherited are back, or at this time.
	// Dealing to the first few would move them off their rungs for nothing.
	callEnds time.Time
}

const rollCall = 2 * time.Second

// campaign stands for election again and again, until ctx ends.
func (c *coordinator) campaign(ctx context.Context) {
	wait := wire.Wait{Log: c.Log, For: "etcd"}
	for {
		err := c.serveTerm(ctx)
		if over, ok := errors.AsType[run.Over](err); ok {
			c.follow(ctx, over)
			return
		}
		if _, ok := errors.AsType[run.Misuse](err); ok {
			c.locked(func() { c.fail(err) })
			return
		}
		if err == nil {
			wait.Reset()
		} else {
			wait.Again(ctx, err)
		}
		if ctx.Err() != nil {
			return
		}
	}
}

func (c *coordinator) serveTerm(ctx context.Context) error {
	// A coordinator with the wrong graph must never win.
	if _, err := c.load(ctx); err != nil {
		return err
	}
	term, err := c.registry.Campaign(ctx, c.standBehind)
	if err != nil {
		return err
	}
	defer term.Resign()
	// Only now is the record final: the last leader's writes are fenced off.
	record, err := c.load(ctx)
	if err != nil {
		return err
	}
	c.locked(func() { c.lead(term, record) })
	for {
		select {
		case members := <-term.Members():
			c.locked(func() { c.callRoll(members) })
		case <-term.Lost():
			c.locked(c.stepDown)
			return nil
		case <-ctx.Done():
			return nil
		}
	}
}

// load returns the vetted record in the registry, or nil if there is no sound one.
func (c *coordinator) load(ctx context.Context) (*run.Record, error) {
	record, err := c.registry.Load(ctx)
	if record != nil {
		err = c.vet(record, fmt.Sprintf("the run %q in etcd", c.Name))
	}
	if errors.Is(err, run.ErrDamaged) {
		c.Log.Warn("ignoring the record in etcd", "cause", err)
		return nil, nil
	}
	return record, err
}

func (c *coordinator) standBehind(leader run.Leader) {
	c.locked(func() {
		if leader != c.leader {
			c.leader, c.stored = leader, announcement{} // ours is out of date from now on
			c.Log.Info("standing by", "leader", leader.Address, "epoch", leader.Epoch)
		}
	})
}

func (c *coordinator) lead(term run.Term, record *run.Record) {
	if record != nil {
		c.adopt(record)
	}
	if c.stored.colors > c.record.Best.Colors {
		c.stored = announcement{} // another leader may have announced a better one
	}
	c.term, c.leader, c.ticked, c.hasLed = term, run.Leader{}, time.Now(), true
	c.roll = roll{callEnds: time.Now().Add(rollCall)}
	config := policy.Config{Kind: c.Policy, Lower: c.record.Bound.Colors, Fixed: c.Colors}
	if !c.colored() {
		config.Fixed = min(c.Colors, c.record.Best.Colors-1) // more would be of no use
	}
	// Far below the frontier, a large sparse graph has too many conflicts for a short probe.
	// An exhaustive search would only refute it, and any other needs room for its tables.
	config.NoProbes = c.Algorithm.NoProbes || !c.Graph.MatrixPays() || c.Algorithm.Exhaustive || !kernel.Affordable(c.Graph, c.record.Best.Colors)
	c.policy = policy.New(config, c.record.Best.Colors, c.record.Policy, c.clock)
	for _, l := range c.links {
		l.enrolled = false
	}
	if c.Shared {
		c.Log.Info("leading", "run", c.Name, "epoch", term.Epoch(), "suspended", c.record.Suspended)
	}
	c.save()
	c.changed.Ring()
}

// stepDown ends the orders but keeps the streams. If etcd is away and nobody takes
// over, what the islands find still reaches the files.
func (c *coordinator) stepDown() {
	c.Log.Warn("no longer leading: the lease in etcd is lost", "epoch", c.term.Epoch())
	c.record.Policy = c.policy.Memory
	c.term, c.policy = nil, nil
}

func (c *coordinator) callRoll(members map[string]bool) {
	for _, l := range c.links {
		if c.roll.members[l.id] && !members[l.id] {
			l.drop(errors.New("the island's lease in etcd has ended"))
		}
	}
	c.roll.members = members
	c.changed.Ring()
}

// allPresent reports whether the roll call of a new term is over.
func (c *coordinator) allPresent() bool {
	if time.Now().Before(c.roll.callEnds) {
		for id := range c.roll.members {
			if c.byID[id] == nil {
				return false
			}
		}
	}
	if c.roll.members != nil {
		c.roll.callEnds = time.Time{}
	}
	return c.roll.members != nil
}

// follow ends a standby whose leader has ended the run.
func (c *coordinator) follow(ctx context.Context, over run.Over) {
	c.catchUp(ctx)
	c.locked(func() {
		if c.stopReason == "" {
			c.stopReason = printable(string(over))
		}
		c.changed.Ring()
	})
}

// catchUp lets a standby leave with the run's best coloring instead of its own.
func (c *coordinator) catchUp(ctx context.Context) {
	record, err := c.load(ctx)
	if err != nil {
		c.Log.Warn("cannot read the run's best coloring from etcd", "cause", wire.Describe(err))
	} else if record != nil {
		c.locked(func() { c.adopt(record) })
	}
}
