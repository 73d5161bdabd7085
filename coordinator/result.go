package coordinator

import (
	"errors"
	"fmt"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/ledger"
)

// balance evens out the classes of the last coloring, and stores that.
func (c *coordinator) balance() {
	var best run.Best
	var refused bool
	c.locked(func() { best, refused, c.streams.closed = c.ledger.Current().Best, c.refused(), true })
	if refused || best.Coloring == nil {
		return
	}
	even, err := c.plan.Problem.Even(best.Answer)
	c.locked(func() {
		if err != nil {
			c.fail(fmt.Errorf("balancing made a wrong coloring: %w", err))
			return
		}
		best.Coloring, best.Answer = c.plan.Problem.Classes(even), even
		c.ledger.Replace(best)
		c.keeper.save()
	})
}

func (c *coordinator) result() (run.Result, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.refused() {
		return run.Result{}, c.failure
	}
	r := c.resultOf(c.ledger.Current())
	r.History = c.ledger.History(c.now())
	r.History.Islands = c.roster.Contributions()
	return r, errors.Join(c.failure, c.keeper.fileErr, c.scope.unstored())
}

func (c *coordinator) resultOf(e ledger.Entry) run.Result {
	return run.Result{
		Best: e.Best, Bound: e.Bound, StopReason: c.ledger.StopReason(), TimeToBest: e.FoundAt,
		Iterations: c.ledger.Work(), Islands: c.roster.MostIslands(), Kernels: c.roster.Kernels(), Resumed: c.resumed,
	}
}
