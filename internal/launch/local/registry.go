package local

import (
	"context"
	"maps"
	"sync"

	"github.com/atoll-solver/atoll/internal/run"
)

// registry is also its own only term. With no successor, there is nothing to store.
type registry struct {
	mu      sync.Mutex
	present map[string]bool
	members chan map[string]bool // holds the newest roll only
}

func (r *registry) Endpoints() []string                                          { return nil }
func (r *registry) Load(context.Context) (*run.Record, error)                    { return nil, nil }
func (r *registry) Campaign(context.Context, func(run.Leader)) (run.Term, error) { return r, nil }

func (r *registry) Epoch() int64                             { return 1 }
func (r *registry) Lost() <-chan struct{}                    { return nil }
func (r *registry) Members() <-chan map[string]bool          { return r.members }
func (r *registry) Store(context.Context, *run.Record) error { return nil }
func (r *registry) End(context.Context, string) error        { return nil }
func (r *registry) Resign()                                  {}

// attend never strikes an island off, as none leaves before the run ends.
func (r *registry) attend(ctx context.Context, id string, publish func(run.View)) error {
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
	publish(run.View{Leader: run.Leader{ID: "local", Epoch: r.Epoch()}})
	<-ctx.Done()
	return nil
}
