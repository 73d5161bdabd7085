package local

import (
	"context"
	"maps"
	"sync"

	"github.com/atoll-solver/atoll/internal/run"
)

// cluster stands in for etcd. Its one coordinator leads for the whole run, so it is also that
// coordinator's run.Term. Nobody can take over, so it stores nothing.
type cluster struct {
	mu      sync.Mutex
	present map[string]bool
	members chan map[string]bool // holds only the newest set of islands
}

func (c *cluster) Endpoints() []string                                           { return nil }
func (c *cluster) Load(context.Context) (*run.Record, error)                     { return nil, nil }
func (c *cluster) AwaitTerm(context.Context, func(run.Leader)) (run.Term, error) { return c, nil }

func (c *cluster) Epoch() int64                             { return 1 }
func (c *cluster) Lost() <-chan struct{}                    { return nil }
func (c *cluster) Members() <-chan map[string]bool          { return c.members }
func (c *cluster) Store(context.Context, *run.Record) error { return nil }
func (c *cluster) End(context.Context, string) error        { return nil }
func (c *cluster) Resign()                                  {}

// register adds an island to the members. None is ever removed, as none leaves before the run ends.
func (c *cluster) register(ctx context.Context, id string, publish func(run.ClusterState)) error {
	c.mu.Lock()
	present := map[string]bool{id: true}
	maps.Copy(present, c.present)
	select {
	case <-c.members:
	default:
	}
	c.present = present
	c.members <- present
	c.mu.Unlock()
	publish(run.ClusterState{Leader: run.Leader{ID: "local", Epoch: c.Epoch()}})
	<-ctx.Done()
	return nil
}
