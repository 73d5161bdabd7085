package coordinator

import (
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search/registry"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// maxWork is years of one island's work, and leaves room to add up many islands.
const maxWork = 1 << 53

// receive acts on one message, and believes none. The slow checks run on the
// island's own goroutine, outside the lock.
func (c *coordinator) receive(l *link, message *atollv1.AttachRequest) (err error) {
	switch body := message.GetBody().(type) {
	case *atollv1.AttachRequest_Report:
		c.locked(func() { err = c.receiveReport(l, body.Report) })
	case *atollv1.AttachRequest_Solution:
		err = c.receiveSolution(l, body.Solution)
	case *atollv1.AttachRequest_Emigrants:
		all := body.Emigrants.GetIndividuals()
		if _, ok := wire.Unpack(all, c.Graph.N()); !ok || len(all) > wire.MaxMigrants {
			return refusal("there are too many migrants, or one has a wrong length or color")
		}
		c.locked(func() { c.migrate(l, body.Emigrants) })
	case *atollv1.AttachRequest_Snapshot:
		s := body.Snapshot
		population, ok := wire.Unpack(s.GetPopulation(), c.Graph.N())
		if !ok || s.GetK() < 1 || int(s.GetK()) > c.Graph.N() {
			return refusal("the snapshot has a wrong k, or an individual of a wrong length or color")
		}
		c.locked(func() {
			c.keepSnapshot(l, &run.Snapshot{
				Island: l.id, Algorithm: printable(s.GetAlgorithm()), K: int(s.GetK()), Population: population, State: s.GetState(),
			})
		})
	case *atollv1.AttachRequest_Extraction:
		c.locked(func() { c.relay(l, body.Extraction) })
	case *atollv1.AttachRequest_Sight:
		err = c.receiveSight(l, body.Sight)
	case *atollv1.AttachRequest_Hello:
		return refusal("a second hello")
	}
	// Anything else comes from a later release, and is not ours to judge.
	return err
}

func (c *coordinator) receiveReport(l *link, r *atollv1.Report) error {
	if r.GetConflicts() < 0 || r.GetConflicts() > int64(c.Graph.M()) {
		return refusal("%d conflicts is more than the graph allows", r.GetConflicts())
	}
	if err := c.countWork(l, r.GetWork()); err != nil {
		return err
	}
	current := int(r.GetK()) == l.task.K
	if current && l.task.K > 0 {
		l.conflicts, l.algorithm = r.GetConflicts(), printable(r.GetAlgorithm())
	}
	if current && !l.task.Probe && l.task.K > 0 {
		l.ended, l.diversity = r.GetEnded(), -1
		if d := r.GetDiversity(); r.Diversity != nil && d >= 0 && d <= 1 {
			l.diversity = d
		}
	}
	finished := c.Iterations > 0 && r.GetFinishedOrder() == l.serial
	if current && c.policy != nil && (c.Iterations == 0 || finished) {
		c.policy.Progress(l.id, l.task.K, int(r.GetConflicts()))
	}
	if finished || l.ended {
		l.spent = l.spent || finished
		c.changed.Ring()
	}
	return nil
}

func (c *coordinator) countWork(l *link, total int64) error {
	if total < 0 || total > maxWork {
		return refusal("the count of work is out of range")
	}
	if c.Iterations > 0 {
		total = min(total, l.workLimit)
	}
	if done := total - l.work; done > 0 && c.byID[l.id] == l {
		l.work, c.work, c.record.Work = total, c.work+done, c.record.Work+done
		c.noteWork(l, done)
	}
	l.pace.note(l.work)
	return nil
}

func (c *coordinator) receiveSolution(l *link, s *atollv1.Solution) error {
	if !slices.Contains(registry.Names(), s.GetFoundBy()) {
		return refusal("the coloring comes from an unknown algorithm, %q", printable(s.GetFoundBy()))
	}
	colors, upper := graph.Coloring(s.GetColoring().GetColors()), 0
	c.locked(func() { upper = c.record.Best.Colors })
	// Each island offers its best to a new leader; checking all would take long.
	if n := c.Graph.N(); colors.Fits(n, n) && colors.Compact().Span() >= upper {
		return nil
	}
	best, err := certify(c.Graph, colors, s.GetFoundBy())
	if err != nil {
		return refusal("the coloring is wrong: %v", err)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		return status.Error(codes.Unavailable, "the coordinator is leaving")
	}
	if c.offer(best) {
		l.knowsBest, c.saving.finder = best.Colors, l.name
		c.noteFind(l, best.Colors)
		l.spent = true // a solved island waits for orders
		c.save()
	}
	return c.countWork(l, s.GetWork())
}
