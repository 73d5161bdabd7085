package coordinator

import (
	"context"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Stepped is a coordinator for a simulation. It has no goroutine, network or files: the caller
// carries its messages and tells it the time. It checks, keeps and deals as any other does, but
// makes no proofs beyond its first bound.
type Stepped struct {
	c     *coordinator
	links []*link
	now   time.Duration
}

// NewStepped makes the first coloring, and leads islands with the given ids. The other methods
// know an island by its index there.
func NewStepped(ctx context.Context, plan run.Plan, env run.Env, ids []string) (*Stepped, error) {
	if plan.Problem.Hopeless != nil {
		return nil, run.Misusef("no coloring keeps to the fixed colors: %w", plan.Problem.Hopeless)
	}
	c := newCoordinator(plan, env)
	s := &Stepped{c: c}
	c.now = func() time.Duration { return s.now }
	if err := c.begin(ctx); err != nil {
		return nil, err
	}
	c.keeper.save()
	c.roster.Lead(1, plan.Algorithm.Probes(plan.Problem.Search, c.ledger.Upper()), 0)
	members := map[string]bool{}
	for _, id := range ids {
		hello := &atollv1.Hello{Id: id, Name: id}
		l := newLink(hello, nil)
		l.impliedTopics = nil
		c.streams.admit(l, hello)
		s.links, members[id] = append(s.links, l), true
	}
	c.roster.SetMembers(members)
	return s, nil
}

// Job is what the islands are to do, on the plan's graph.
func (s *Stepped) Job() *atollv1.Job { return s.c.job.message(s.c.plan.Problem.Lists.Append(nil)) }

// Receive checks an island's message and acts on it. The error says why it was refused.
func (s *Stepped) Receive(island int, message *atollv1.AttachRequest, now time.Duration) error {
	s.now = now
	err := s.c.streams.receive(s.links[island], message)
	s.c.keeper.write()
	return err
}

// Step applies the stopping rules and deals orders, and reports whether the run goes on.
func (s *Stepped) Step(ctx context.Context, now time.Duration) (goesOn bool) {
	s.now = now
	s.c.keeper.write()
	return s.c.step(ctx)
}

// Sent returns the messages for an island since the last call.
func (s *Stepped) Sent(island int) []*atollv1.AttachResponse { return s.links[island].outbox.Take() }

// Result is the run so far.
func (s *Stepped) Result() (run.Result, error) { return s.c.result() }
