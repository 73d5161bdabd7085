package coordinator

import (
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/roster"
)

// checkpoint is where the keeper stands in its round of asking the islands for their populations.
type checkpoint struct {
	askedAt        time.Time
	collecting     bool
	warnedOfBudget bool
}

// snapshotGrace is how long a checkpoint waits for slow islands.
const snapshotGrace = 3 * time.Second

// checkpointIfDue asks the islands for snapshots when it is time, and saves once they are in.
func (k *keeper) checkpointIfDue() {
	c, round := k.c, &k.checkpoint
	switch since := time.Since(round.askedAt); {
	case c.env.State == nil:
	case round.askedAt.IsZero():
		round.askedAt = time.Now()
	case round.collecting && (c.roster.SnapshotsIn() || since > snapshotGrace):
		round.collecting = false
		k.save()
	case !round.collecting && since >= c.plan.CheckpointInterval && c.election.term != nil:
		c.roster.AskForSnapshots()
		round.askedAt, round.collecting = time.Now(), !c.roster.SnapshotsIn()
	}
}

func (k *keeper) keepSnapshot(s *run.Snapshot) {
	fits := k.c.roster.KeepSnapshot(s)
	if !fits && !k.checkpoint.warnedOfBudget {
		k.checkpoint.warnedOfBudget = true
		k.c.env.Log.Warn("the populations are too large to checkpoint them all", "limit_mb", roster.SnapshotBudget>>20)
	}
	k.c.changed.Ring()
}
