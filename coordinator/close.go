package coordinator

import (
	"context"
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
)

const (
	// partingGrace is how long islands get to hand in their last work.
	partingGrace  = time.Second
	electionGrace = 3 * time.Second
)

// endsRun tells the end of the run from the end of this coordinator alone.
func (c *coordinator) endsRun() bool {
	return c.term != nil && (!c.Shared || c.stopReason != run.Terminated && c.stopReason != run.Failed)
}

// close collects what the islands have, stores it, and tells the run that it is over
// or leaves it to a successor.
func (c *coordinator) close() {
	var refused bool
	var reason string
	if c.locked(func() { refused, reason = c.refused(), c.stopReason }); refused {
		return
	}
	if c.Shared && (reason == run.OutOfTime || reason == run.OutOfWork || reason == run.Interrupted) {
		// Only a leader can end the run, and the election may be a moment away.
		if !c.await(func() bool { return c.term != nil || c.leader.ID != "" }, electionGrace) {
			c.Log.Warn("leaving without a leader, so the islands do not learn that the run is over")
		}
	}
	term, ends := c.collect()
	if term == nil && c.Shared && reason != run.Failed {
		c.catchUp(context.Background())
	}
	c.locked(func() {
		c.closed = true
		c.save()
	})
	c.keeper.flush()
	if ends && c.Shared {
		c.end(term, reason)
	}
}

// collect dismisses the islands if the run ends, and gathers their last work.
func (c *coordinator) collect() (term run.Term, ends bool) {
	done, grace := func() bool { return true }, partingGrace
	if c.State != nil {
		grace = snapshotGrace
	}
	c.locked(func() {
		if term, ends = c.term, c.endsRun(); ends {
			for _, l := range c.links {
				c.dismiss(l, c.stopReason)
			}
			done = func() bool { return len(c.links) == 0 }
		} else if term != nil && c.State != nil {
			c.askForSnapshots()
			done = c.snapshotsIn
		}
	})
	c.await(done, grace)
	return term, ends
}

// balance evens out the classes of the last coloring, and stores that.
func (c *coordinator) balance() {
	var best run.Best
	var refused bool
	if c.locked(func() { best, refused, c.closed = c.record.Best, c.refused(), true }); refused || best.Coloring == nil {
		return
	}
	even, err := c.Problem.Even(best.Answer)
	c.locked(func() {
		if err != nil {
			c.fail(fmt.Errorf("balancing made a wrong coloring: %w", err))
		} else if c.record.Best.Colors == best.Colors {
			c.record.Best.Coloring, c.record.Best.Answer = c.Problem.Classes(even), even
			c.save()
		}
	})
}

// end records the end of the run. Without that, a standby would take the run up again.
func (c *coordinator) end(term run.Term, reason string) {
	ctx, cancel := context.WithTimeout(context.Background(), 3*electionGrace)
	defer cancel()
	for wait := (wire.Wait{Log: c.Log, For: "etcd"}); ; {
		err := term.End(ctx, reason)
		if err == nil {
			break
		}
		if !wait.Again(ctx, err) {
			c.Log.Error("cannot record the end of the run in etcd; a standby may go on with it", "cause", wire.Describe(err))
			return
		}
	}
	// An embedded etcd ends with us. Islands that are knocking need a moment to hear.
	if c.registry.Endpoints() == nil {
		c.await(func() bool { return time.Since(c.opened) > 2*partingGrace && len(c.roll.members) == 0 }, 2*partingGrace)
	}
}

// await waits until done, which runs under the lock, and returns false if
// the limit passes first.
func (c *coordinator) await(done func() bool, limit time.Duration) bool {
	for timeout := time.After(limit); ; {
		finished := false
		if c.locked(func() { finished = done() }); finished {
			return true
		}
		select {
		case <-c.changed:
		case <-time.After(tick):
		case <-timeout:
			return false
		}
	}
}
