package coordinator

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
)

// prover raises the lower bound on a goroutine beside the search, for a small part of the run.
type prover struct {
	c       *coordinator
	running sync.WaitGroup
	busy    bool // under the coordinator's lock
}

const (
	// The budget of the proofs is bound.Work. It is nominal: they count their work in about
	// nanoseconds, so that they get as far on every machine. In a short run they get the run's
	// limit divided by proofDivisor.
	proofDivisor = 10
	// proofHeadStart is enough for most small graphs, which then need no islands at all.
	proofHeadStart = 30 * time.Millisecond
)

// start begins to raise the bound, and returns a function that calls that off.
func (p *prover) start(ctx context.Context) (stop func()) {
	c := p.c
	ctx, stop = context.WithCancel(ctx)
	if c.plan.Algorithm.New == nil {
		return stop
	}
	c.locked(func() { p.busy = true })
	done := make(chan struct{})
	p.running.Go(func() {
		defer close(done)
		bound.Improve(c.plan.Problem, p.standing, func(lower, work int) bool { return p.wanted(ctx, lower, work) }, p.take)
		c.locked(func() { p.busy = false })
	})
	// A run with a limit on iterations must be repeatable. It waits for the proofs to end, since
	// the moment at which the bound rises would depend on the machine's speed.
	headStart := time.After(proofHeadStart)
	if c.plan.Iterations > 0 {
		headStart = nil
	}
	select {
	case <-done:
	case <-headStart:
	}
	return stop
}

func (p *prover) standing() (b bound.Bound, highestK int) {
	p.c.locked(func() { b, highestK = p.c.ledger.Current().Bound, p.c.ledger.HighestK() })
	return b, highestK
}

// wanted reports whether the proofs should go on. It waits while the run is suspended.
func (p *prover) wanted(ctx context.Context, lower, work int) bool {
	c := p.c
	for ctx.Err() == nil && !c.outOfTime() {
		var wanted, suspended bool
		c.locked(func() {
			wanted = c.ledger.WantsBoundAbove(lower) && time.Duration(work) < p.budget(lower)
			suspended = c.roster.Suspended() && c.plan.Iterations == 0
		})
		if !wanted || !suspended {
			return wanted
		}
		time.Sleep(tick)
	}
	return false
}

// budget is the nominal time that the proofs get, as the bounds stand.
func (p *prover) budget(lower int) time.Duration {
	plan := &p.c.plan
	counted := time.Duration(min(plan.Iterations, 1e12)) * plan.Algorithm.Unit.Nominal
	budget := time.Duration(bound.Work(plan.Problem.Search))
	switch {
	case plan.Algorithm.Exhaustive:
		return cmp.Or(counted, math.MaxInt64)
	case plan.Iterations > 0:
		budget = min(budget, counted/proofDivisor)
	case plan.Time > 0:
		budget = min(budget, plan.Time/proofDivisor)
	}
	// Bounds so far apart will not meet, and the search needs the core. But both first bounds of a
	// large dense graph can be far from the truth.
	farApart := 2
	if plan.Problem.Search.BitsOnly() {
		farApart = 8
	}
	if p.c.ledger.Upper() > farApart*lower+4 {
		budget /= proofDivisor
	}
	return budget
}

// take checks what can be checked of a bound, and gives it to the ledger.
func (p *prover) take(b bound.Bound) {
	c := p.c
	holds := b.Holds(c.plan.Problem.Search)
	coloring, _ := certify(c.plan.Problem, b.Coloring, "exact") // most bounds come without one
	c.locked(func() {
		if c.ledger.StopReason() != "" {
			return
		}
		if !holds {
			c.fail(fmt.Errorf("the lower bound of %d, by %s, is wrong", b.Colors, b.Proof))
			return
		}
		news, err := c.ledger.Raise(b)
		if err != nil {
			c.fail(err)
			return
		}
		// An algorithm that stands for a paper must find its coloring by itself.
		if a := c.plan.Algorithm; a.Outside.Answers || a.Exhaustive || c.plan.Initial != nil {
			taken := c.ledger.Offer(coloring, "", c.now())
			news = news || taken
		}
		// A coordinator of a shared run writes nothing before etcd has shown that its graph is right.
		if news && (c.scope.decides() || c.election.hasLed) {
			c.keeper.save()
		}
		c.changed.Ring()
	})
}
