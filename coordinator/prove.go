package coordinator

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/problem/lists"
)

const (
	// proofTime is the nominal budget of the proofs, and proofShare the part of a short
	// run that they may take.
	proofTime  = time.Second
	proofShare = 10
	// proofHeadStart is enough for most small graphs, which then need no islands at all.
	proofHeadStart = 30 * time.Millisecond
)

// proofBudget is the nominal time that the proofs get, as the bounds stand.
func (c *coordinator) proofBudget(lower int) time.Duration {
	counted := time.Duration(min(c.Iterations, 1e12)) * c.Algorithm.Unit.Nominal
	budget := proofTime
	switch {
	case c.Algorithm.Exhaustive:
		return cmp.Or(counted, math.MaxInt64)
	case c.Iterations > 0:
		budget = min(budget, counted/proofShare)
	case c.Time > 0:
		budget = min(budget, c.Time/proofShare)
	}
	if c.record.Best.Colors > 2*lower+4 {
		budget /= proofShare // bounds so far apart will not meet, and the search needs the core
	}
	return budget
}

// wantsProof reports whether the proofs should go on. It waits while the run is suspended.
func (c *coordinator) wantsProof(ctx context.Context, lower, work int) (wanted bool) {
	for ; ctx.Err() == nil && (c.Time == 0 || time.Since(c.Started) < c.Time); time.Sleep(tick) {
		suspended := false
		c.locked(func() {
			suspended = c.record.Suspended && c.Iterations == 0
			wanted = lower < c.record.Best.Colors && (c.Colors == 0 || lower <= c.Colors) && time.Duration(work) < c.proofBudget(lower)
		})
		if !wanted || !suspended {
			return wanted
		}
	}
	return false
}

// prove raises the lower bound beside the search, and returns a function that ends that.
func (c *coordinator) prove(ctx context.Context) (stop func()) {
	ctx, stop = context.WithCancel(ctx)
	done := make(chan struct{})
	c.locked(func() { c.proving = true })
	first := c.record.Bound
	c.Stragglers.Go(func() {
		defer close(done)
		if c.Algorithm.New != nil {
			bound.Raise(c.Graph, first, func(lower, work int) bool { return c.wantsProof(ctx, lower, work) }, c.raise)
			c.exhaustLists(ctx)
		}
		c.locked(func() { c.proving = false })
	})
	// A run that must repeat cannot have its bound rise at a moment of the machine's choosing.
	headStart := time.After(proofHeadStart)
	if c.Iterations > 0 {
		headStart = nil
	}
	select {
	case <-done:
	case <-headStart:
	}
	return stop
}

// exhaustLists goes down from the best coloring until it refutes a k. The other proofs do
// not know the lists, and their bound may be too low for any coloring to meet it.
func (c *coordinator) exhaustLists(ctx context.Context) {
	if c.Problem.Lists == nil {
		return
	}
	var b bound.Bound
	var k, work, asked int
	c.locked(func() { b, k = c.record.Bound, min(c.record.Best.Colors-1, cmp.Or(c.Colors, math.MaxInt)) })
	going := true
	spend := func(more int) bool {
		if work += more; going && work-asked > int(time.Millisecond) {
			asked, going = work, c.wantsProof(ctx, b.Colors, work)
		}
		return going
	}
	for k >= b.Colors {
		switch classes, verdict := lists.Decide(c.Graph, c.Problem.Lists, k, spend); verdict {
		case exact.Colorable:
			b.Coloring, k = classes, classes.Span()-1
		case exact.Impossible:
			b.Colors, b.Proof = k+1, bound.ByExhaustion
		default:
			return
		}
		c.raise(b)
	}
}

// raise checks what can be checked of a bound, and takes it.
func (c *coordinator) raise(b bound.Bound) {
	sound := b.Holds(c.Graph)
	best, noColoring := certify(c.Graph, b.Coloring, "exact")
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.stopReason != "":
		return
	case !sound || c.colored() && b.Colors > c.record.Best.Colors:
		c.fail(fmt.Errorf("the lower bound of %d, by %s, is wrong", b.Colors, b.Proof))
		return
	}
	changed := b.Colors > c.record.Bound.Colors
	c.record.Bound = c.record.Bound.Merge(b)
	if c.policy != nil {
		c.policy.Raise(b.Colors)
	}
	// Any other named algorithm must find its coloring by itself.
	if noColoring == nil && (c.Algorithm.Borrows || c.Algorithm.Exhaustive) && c.offer(best) {
		c.saving.finder, changed = "", true
	}
	// A coordinator of a cluster saves when it comes to lead, and must write nothing before.
	if changed && c.keeper != nil && (!c.Shared || c.hasLed) {
		c.save()
	}
	c.changed.Ring()
}
