package coordinator

import (
	"context"
	"errors"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
)

// scope is all that differs between a private run, which begins and ends with its coordinator as
// under solve, and a shared one, which other coordinators may have begun and may go on with.
type scope interface {
	// recover takes up what earlier launches have left, once the state has been read.
	recover()
	// conduct is the run, from its first coloring to its last write.
	conduct(ctx context.Context)
	// unstored is an error if the best coloring is about to be lost.
	unstored() error

	// decides reports whether this coordinator may decide that the run has reached its goal, which a standby may not.
	decides() bool
	// endsRun reports whether the reason to stop ends the run, or only this coordinator.
	endsRun() bool
	// durable reports whether a write that reached the files is safe, given how etcd took it.
	durable(term run.Term, etcdErr error) bool
	// othersWriteOutput reports whether another coordinator may write the same output file.
	othersWriteOutput() bool
}

// private is the scope of a run whose etcd and islands die with the coordinator.
type private struct{ c *coordinator }

func (p private) recover() {
	if p.c.resumed {
		_ = p.c.roster.Resume("") // whoever runs solve again wants it to search
		p.c.takeUpOutput()
	}
}

func (p private) conduct(ctx context.Context) {
	goesOn := p.c.step(ctx)
	if goesOn {
		p.c.serve(ctx, func() {
			p.c.streams.collect()
			p.c.keeper.writeLast()
		})
	}
}

func (private) unstored() error              { return nil }
func (private) decides() bool                { return true }
func (p private) endsRun() bool              { return p.c.election.term != nil }
func (private) durable(run.Term, error) bool { return true }
func (private) othersWriteOutput() bool      { return false }

// shared is the scope of a run on a cluster.
type shared struct{ c *coordinator }

// electionGrace is how long a coordinator that wants to end the run waits to be elected.
const electionGrace = 3 * time.Second

// recover also reads the output without a state, since that file is all that is left of a run
// once its machines have restarted.
func (s shared) recover() {
	if s.c.resumed || s.c.plan.Algorithm.Outside.Answers {
		s.c.takeUpOutput()
	}
}

// conduct opens the run even if there is nothing to search, so that its islands hear of the end.
func (s shared) conduct(ctx context.Context) { s.c.serve(ctx, s.leave) }

// leave stores what the islands have, and ends the run or hands it to a successor.
func (s shared) leave() {
	c, e := s.c, s.c.election
	var reason string
	c.locked(func() { reason = c.ledger.StopReason() })
	if reason == run.OutOfTime || reason == run.OutOfWork || reason == run.Interrupted {
		// Only a leader can end the run, and the election may be a moment away.
		elected := c.await(func() bool { return e.term != nil || e.leader.ID != "" }, electionGrace)
		if !elected {
			c.env.Log.Warn("leaving without a leader, so the islands do not learn that the run is over")
		}
	}
	term, ends := c.streams.collect()
	if term == nil && reason != run.Failed {
		e.catchUp(context.Background())
	}
	c.keeper.writeLast()
	if ends {
		e.recordEnd(term, reason)
	}
}

func (s shared) unstored() error {
	found := s.c.ledger.Current()
	if s.c.env.Out == nil && s.c.env.State == nil && found.Finder != "" && found.Best.Colors != s.c.ledger.Announced().Best.Colors {
		return errors.New("the best coloring did not reach etcd, and there is no --out or --state")
	}
	return nil
}

func (s shared) decides() bool { return s.c.election.term != nil }

func (s shared) endsRun() bool {
	reason := s.c.ledger.StopReason()
	return s.decides() && reason != run.Terminated && reason != run.Failed
}

func (s shared) durable(term run.Term, etcdErr error) bool {
	return term != nil && term == s.c.election.term && etcdErr == nil
}

func (shared) othersWriteOutput() bool { return true }
