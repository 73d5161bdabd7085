package etcd

import (
	"context"
	"errors"
	"time"

	clientv3 "go.etcd.io/etcd/client/v3"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
)

// resumeWait is how long an island that finds its run ended waits for a coordinator to resume it.
// The island cannot tell whether it is late for one launch or early for the next.
const resumeWait = 25 * time.Second

// Register keeps an island registered in a run, and reports the leader and the end of
// the run, until ctx ends or etcd refuses the island for good.
func (e *Etcd) Register(ctx context.Context, runName, id, name string, publish func(run.ClusterState)) error {
	k, wait := keysOf(runName), wire.Wait{Log: e.config.Log, For: "etcd"}
	var arrival int64 // an end before this revision belongs to an earlier launch
	var arrived time.Time
	for {
		l, err := e.putLeased(ctx, func(clientv3.LeaseID) string { return k.islands() + id }, name)
		if _, refused := errors.AsType[run.Misuse](err); refused {
			return err
		}
		if err == nil {
			wait.Reset()
			if arrived.IsZero() {
				arrival, arrived = l.created, time.Now()
			}
			e.follow(l.alive, k.control(), func(p listing) {
				view := run.ClusterState{Leader: p.leader(k)}
				if e.config.Embedded || view.Leader.ID == "" && time.Since(arrived) > resumeWait {
					arrival = 0
				}
				view.Over, view.EndedBefore = p.endedAfter(k, arrival), p.endedAfter(k, 0)
				publish(view)
			})
			err = context.Cause(l.alive)
			l.release()
		}
		if !wait.Again(ctx, err, "endpoints", e.config.Endpoints) {
			return nil
		}
	}
}
