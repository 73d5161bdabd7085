package local

import (
	"context"
	"maps"
	"sync"

	"github.com/atoll-solver/atoll/internal/run"
)

// cluster is also its own only term. With no successor, there is nothing to store.
type cluster struct {
	mu      sync.Mutex
	present map[string]bool
	members chan map[string]bool // holds the newest roll only
}

func (r *cluster) Endpoints() []string                                           { return nil }
func (r *cluster) Load(context.Context) (*run.Record, error)                     { return nil, nil }
func (r *cluster) AwaitTerm(context.Context, func(run.Leader)) (run.Term, error) { return r, nil }

func (r *cluster) Epoch() int64                             { return 1 }
func (r *cluster) Lost() <-chan struct{}                    { return nil }
func (r *cluster) Members() <-chan map[string]bool          { return r.members }
func (r *cluster) Store(context.Context, *run.Record) error { return nil }
func (r *cluster) End(context.Context, string) error        { return nil }
func (r *cluster) Resign()                                  {}

// register never strikes an island off, as none leaves before the run ends.
func (r *cluster) register(ctx context.Context, id string, publish func(run.ClusterState)) error {
	r.mu.Lock()
	roll := map[string]bool{id: true}
	maps.Copy(roll, r.present)
	select {
	case <-r.members:
	default:
	}
	r.present = roll
	r.members <- roll
	r.mu.Unlock()
	publish(run.ClusterState{Leader: run.Leader{ID: "local", Epoch: r.Epoch()}})
	<-ctx.Done()
	return nil
}
