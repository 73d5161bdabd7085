package coordinator

import (
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	// snapshotBudget bounds the populations in memory, and so in a checkpoint.
	snapshotBudget = 256 << 20
	// snapshotGrace is how long a checkpoint waits for slow islands.
	snapshotGrace = 3 * time.Second
)

// checkpoint asks the islands for snapshots when it is time, and saves once they are in.
func (c *coordinator) checkpoint() {
	s := &c.saving
	switch {
	case c.State == nil:
	case s.collecting && (c.snapshotsIn() || time.Since(s.askedAt) > snapshotGrace):
		s.collecting = false
		c.save()
	case s.askedAt.IsZero():
		s.askedAt = time.Now()
	case !s.collecting && time.Since(s.askedAt) >= c.CheckpointInterval && c.term != nil:
		c.askForSnapshots()
	}
}

func (c *coordinator) askForSnapshots() {
	for _, l := range c.links {
		if l.home > 0 {
			l.owesCheckpoint, c.saving.collecting = true, true
			c.tell(l, &atollv1.AttachResponse{Body: &atollv1.AttachResponse_Checkpoint{Checkpoint: &atollv1.Checkpoint{}}})
		}
	}
	c.saving.askedAt = time.Now()
}

func (c *coordinator) snapshotsIn() bool {
	return !slices.ContainsFunc(c.links, func(l *link) bool { return l.owesCheckpoint })
}

func (c *coordinator) keepSnapshot(l *link, s *run.Snapshot) {
	l.owesCheckpoint = false
	c.changed.Ring()
	if c.State == nil {
		return
	}
	l.snapshot = nil
	room := snapshotBudget - s.Size()
	for _, other := range c.snapshots() {
		room -= other.Size()
	}
	// Living populations go before spare ones, and the oldest spare goes first.
	for ; room < 0 && len(c.spares) > 0; c.spares = slices.Delete(c.spares, 0, 1) {
		room += c.spares[0].Size()
	}
	if room >= 0 {
		l.snapshot = s
	} else if !c.saving.warnedOfBudget {
		c.saving.warnedOfBudget = true
		c.Log.Warn("the populations are too large to checkpoint them all", "limit_mb", snapshotBudget>>20)
	}
}

func (c *coordinator) snapshots() []*run.Snapshot {
	all := slices.Clone(c.spares)
	for _, l := range c.links {
		if l.snapshot != nil {
			all = append(all, l.snapshot)
		}
	}
	return all
}

// reclaim gives a returning island its own spare back, so that no other gets a copy.
func (c *coordinator) reclaim(l *link) {
	if i := slices.IndexFunc(c.spares, func(s *run.Snapshot) bool { return s.Island == l.id }); i >= 0 {
		l.snapshot = c.spares[i]
		c.spares = slices.Delete(c.spares, i, i+1)
	}
}

// inherit gives a new island the spare population nearest to the frontier.
func (c *coordinator) inherit(l *link) {
	distance := func(s *run.Snapshot) int { return max(s.K-c.record.Best.Colors+1, c.record.Best.Colors-1-s.K) }
	nearest := -1
	for i, s := range c.spares {
		usable := s.Algorithm == c.Algorithm.Name || c.Algorithm.Borrows
		if usable && (nearest < 0 || distance(s) < distance(c.spares[nearest])) {
			nearest = i
		}
	}
	if nearest < 0 {
		return
	}
	s := *c.spares[nearest]
	s.Island = l.id
	c.spares = slices.Delete(c.spares, nearest, nearest+1)
	l.snapshot, l.inheritance, l.home = &s, &s, s.K
	c.Log.Debug("population handed on", "island", l.name, "k", s.K)
}
