// Package coordinator leads a run: it bounds the number of colors, deals values of k
// to the islands, checks and stores what they find, and decides when to stop.
//
// It serves the atoll command; its signatures use that command's internal types.
package coordinator

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// coordinator is the shell around the policy. Handlers change its state under the
// lock and ring; the loop then deals. Nothing waits for a peer or a disk under the lock.
type coordinator struct {
	run.Plan
	encoded []byte // the graph, as islands download it
	lowestK int    // for islands without orders; it must not change while they work
	changed wire.Bell
	keeper  *keeper

	mu       sync.Mutex
	registry run.Registry
	opened   time.Time
	record   run.Record // its best is checked, but perhaps not stored yet
	proving  bool
	foundAt  time.Duration
	resumed  bool
	stored   announcement
	proved   bound.Bound // the highest bound that users have heard of
	hasLed   bool
	saving   saving

	term    run.Term // nil on standby
	leader  run.Leader
	roll    roll
	policy  *policy.Policy
	clock   time.Duration // the policy's: it stands still while no island works
	ticked  time.Time
	links   []*link // in order of attaching, which is the ring of migration
	byID    map[string]*link
	spares  []*run.Snapshot // of islands that have gone, for those that come
	rand    random.Source
	serial  int64
	work    int64
	tallies tallies
	study   run.Study

	chronicle chronicle

	stopReason string
	failure    error
	closed     bool // the last write has begun, and no coloring is taken any more
}

type tallies struct {
	seeded, mostIslands  int
	migrations, refusals int64
	kernels              map[string]bool
}

const tick = 50 * time.Millisecond

// Run carries out the plan. Canceling ctx ends it normally, unless the cause is an
// error of the caller's own. The result holds the best coloring whenever there is
// one, also beside an error.
func Run(ctx context.Context, plan run.Plan, venue run.Venue) (run.Result, error) {
	if plan.Problem == nil {
		plan.Problem = problem.Plain(plan.Graph)
	}
	if plan.Problem.Hopeless != nil {
		return run.Result{StopReason: run.Impossible}, nil
	}
	plan.Files = cmp.Or(plan.Files, answers.Numbered(plan.Problem.Question))
	plan.Stragglers = cmp.Or(plan.Stragglers, new(sync.WaitGroup))
	c := &coordinator{
		Plan: plan, changed: wire.NewBell(), byID: map[string]*link{},
		rand: random.Source(plan.Seed), tallies: tallies{kernels: map[string]bool{}},
	}
	if err := c.begin(ctx); err != nil {
		return run.Result{}, err
	}
	c.keeper = newKeeper(c)
	if c.Show != nil {
		c.Show(&service{c: c})
	}
	// A new shared run writes nothing until etcd has shown that it has the right graph.
	if !c.Shared || c.resumed {
		c.locked(c.save)
		c.keeper.flush()
	}
	defer c.prove(ctx)()
	// A shared run opens even with nothing to do, so that its islands hear of the end.
	if c.Shared || c.step(ctx) {
		c.serve(ctx, venue)
	}
	if c.Problem.Balance {
		c.balance()
	}
	return c.result()
}

func (c *coordinator) locked(do func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	do()
}

func (c *coordinator) serve(ctx context.Context, venue run.Venue) {
	if c.encoded == nil {
		c.locked(c.identify)
	}
	registry, err := venue(&service{c: c})
	if err != nil {
		c.locked(func() { c.fail(err) })
		return
	}
	c.locked(func() { c.registry, c.opened = registry, time.Now() })
	// Leadership outlasts ctx: the last writes need it.
	campaign, retire := context.WithCancel(context.WithoutCancel(ctx))
	var campaigner sync.WaitGroup
	campaigner.Go(func() { c.campaign(campaign) })

	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for c.step(ctx) {
		select {
		case <-c.changed:
		case <-ticker.C:
		case <-ctx.Done():
		}
	}
	c.close()
	retire()
	campaigner.Wait()
}

// step acts on all that has happened, and reports whether the run goes on.
func (c *coordinator) step(ctx context.Context) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.judge(ctx); c.stopReason != "" {
		return false
	}
	if c.term != nil {
		c.deal()
	}
	c.checkpoint()
	return true
}

// judge sets the reason to stop, if there is one.
func (c *coordinator) judge(ctx context.Context) {
	best, cause := c.record.Best.Colors, context.Cause(ctx)
	over, isOver := errors.AsType[run.Over](cause)
	// A standby leaves these verdicts to the leader, which has to record them.
	deciding := c.term != nil || !c.Shared
	switch {
	case c.stopReason != "":
	case errors.Is(cause, run.ErrTerminated):
		c.stopReason = run.Terminated
	case errors.Is(cause, context.Canceled):
		c.stopReason = run.Interrupted
	case isOver:
		c.stopReason = string(over)
	case cause != nil:
		c.fail(cause)
	case deciding && (c.Colors > 0 && c.Colors < c.record.Bound.Colors || !c.colored() && best <= c.record.Bound.Colors):
		c.stopReason = run.Impossible
	case deciding && best <= c.record.Bound.Colors:
		c.stopReason = run.Optimal
	case deciding && c.colored() && best <= max(c.StopAt, c.Colors):
		c.stopReason = run.Reached
	case deciding && (c.Algorithm.New == nil || !c.restarts() && c.allEnded() && !c.awaitsProof()):
		c.stopReason = run.Finished
	case c.Iterations > 0 && c.work >= c.Iterations:
		c.stopReason = run.OutOfWork
	case c.Time > 0 && time.Since(c.Started) >= c.Time:
		c.stopReason = run.OutOfTime
	}
}

// restarts reports whether an attempt that has ended by its own rule is worth another.
func (c *coordinator) restarts() bool { return c.Time > 0 && !c.Algorithm.Exhaustive }

// awaitsProof reports whether the islands' refutations are still to be confirmed.
func (c *coordinator) awaitsProof() bool { return c.Algorithm.Exhaustive && c.proving }

func (c *coordinator) fail(err error) {
	if c.failure == nil {
		c.stopReason, c.failure = run.Failed, err
	}
	c.changed.Ring()
}

// refused reports whether the run should never have started, and so has no result.
func (c *coordinator) refused() bool {
	_, misuse := errors.AsType[run.Misuse](c.failure)
	return misuse && c.tallies.mostIslands == 0
}

func (c *coordinator) result() (run.Result, error) {
	c.keeper.stop()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.refused() {
		return run.Result{}, c.failure
	}
	if c.Shared && c.Out == "" && c.State == nil && c.saving.finder != "" && c.stored.colors != c.record.Best.Colors {
		c.saving.fileErr = errors.New("the best coloring did not reach etcd, and there is no --out or --state")
	}
	r := c.standing(c.record.Best, c.record.Bound)
	r.Chronicle = c.told()
	return r, errors.Join(c.failure, c.saving.fileErr)
}

func (c *coordinator) standing(best run.Best, bound bound.Bound) run.Result {
	if best.Coloring == nil {
		best = run.Best{}
	}
	return run.Result{
		Best: best, Bound: bound, StopReason: c.stopReason, TimeToBest: c.foundAt,
		Iterations: c.work, Islands: c.tallies.mostIslands, Resumed: c.resumed,
		Kernels: slices.Sorted(maps.Keys(c.tallies.kernels)),
	}
}
