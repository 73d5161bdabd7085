package coordinator

import (
	"context"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/wire"
)

// partingGrace is how long islands get to hand in their last work.
const partingGrace = time.Second

// endsRun tells the end of the run from the end of this coordinator alone.
func (c *coordinator) endsRun() bool {
	return c.term != nil && (!c.Shared || c.stopReason != run.Terminated && c.stopReason != run.Failed)
}

// close collects what the islands have, stores it, and tells the run that it is over
// or leaves it to a successor.
func (c *coordinator) close() {
	c.mu.Lock()
	if c.refused() {
		c.mu.Unlock()
		return
	}
	term, ends, reason := c.term, c.endsRun(), c.stopReason
	done, grace := func() bool { return true }, partingGrace
	if c.State != nil {
		grace = snapshotGrace
	}
	if ends {
		for _, l := range c.links {
			c.dismiss(l, reason)
		}
		done = func() bool { return len(c.links) == 0 }
	} else if term != nil && c.State != nil {
		c.askForSnapshots()
		done = c.snapshotsIn
	}
	c.mu.Unlock()
	c.await(done, grace)

	if term == nil && c.Shared && reason != run.Failed {
		c.catchUp(context.Background())
	}
	c.locked(c.save)
	c.keeper.flush()
	if ends && c.Shared {
		if err := term.End(context.Background(), reason); err != nil {
			c.Log.Warn("cannot record the end of the run in etcd", "cause", wire.Describe(err))
		}
		// An embedded etcd ends with us. Islands that are knocking need a moment to hear.
		if c.registry.Endpoints() == nil {
			c.await(func() bool { return time.Since(c.Started) > 2*partingGrace && len(c.roll.members) == 0 }, 2*partingGrace)
		}
	}
}

// await waits until done, which runs under the lock, or for the given time.
func (c *coordinator) await(done func() bool, limit time.Duration) {
	for timeout := time.After(limit); ; {
		finished := false
		if c.locked(func() { finished = done() }); finished {
			return
		}
		select {
		case <-c.changed:
		case <-time.After(tick):
		case <-timeout:
			return
		}
	}
}
