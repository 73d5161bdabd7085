package coordinator

import (
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/check"
	"github.com/atoll-solver/atoll/internal/proof"
)

const (
	// proofTime is the nominal budget of the proofs, and proofShare the part of a short
	// run that they may take.
	proofTime  = time.Second
	proofShare = 10
	// proofHeadStart is enough for most small graphs, which then need no islands at all.
	proofHeadStart = 30 * time.Millisecond
)

// prove raises the lower bound beside the search, and returns a function that ends that.
func (c *coordinator) prove() (stop func()) {
	budget := proofTime
	if c.Time > 0 && c.Iterations == 0 {
		budget = min(budget, c.Time/proofShare)
	}
	if c.Iterations > 0 {
		budget = min(budget, time.Duration(min(c.Iterations, 1e9))*c.Algorithm.Unit.Nominal/proofShare)
	}
	if c.record.Best.Colors > 2*c.bound.Colors+4 {
		budget /= proofShare // bounds so far apart will not meet, and the search needs the core
	}
	done, stopped := make(chan struct{}), false
	wanted := func(lower int) (still bool) {
		c.locked(func() { still = !stopped && lower < c.record.Best.Colors && (c.Colors == 0 || lower <= c.Colors) })
		return still
	}
	go func(first proof.Bound) {
		defer close(done)
		if c.Algorithm.New != nil && wanted(first.Colors) {
			proof.Raise(c.Graph, first, int(budget), wanted, c.raise)
		}
	}(c.bound)
	// A run that must repeat cannot have its bound rise at a moment of the machine's choosing.
	headStart := time.After(proofHeadStart)
	if c.Iterations > 0 {
		headStart = nil
	}
	select {
	case <-done:
	case <-headStart:
	}
	return func() { c.locked(func() { stopped = true }) }
}

// raise checks what can be checked of a bound, and takes it.
func (c *coordinator) raise(b proof.Bound) {
	sound := check.Clique(c.Graph, b.Clique) && (b.Proof != proof.ByClique || b.Colors == len(b.Clique))
	best, noColoring := certify(c.Graph, b.Coloring, "exact")
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.stopReason != "":
		return
	case !sound || b.Colors > c.record.Best.Colors:
		c.fail(fmt.Errorf("the lower bound of %d, by %s, is wrong", b.Colors, b.Proof))
		return
	case b.Colors > c.bound.Colors && c.keeper != nil:
		c.Log.Info("lower bound", "colors", b.Colors, "proof", b.Proof)
	}
	c.bound = b
	if c.policy != nil {
		c.policy.Raise(b.Colors)
	}
	// A named algorithm must find its coloring by itself.
	if noColoring == nil && c.Algorithm.Borrows && c.offer(best) {
		c.saving.finder = ""
		c.save()
	}
	c.changed.Ring()
}
