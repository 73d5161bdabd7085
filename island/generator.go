package island

import (
	"context"
	"sync"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
)

// generator is the paper's GM process (figure 3). It makes one batch, then sleeps
// until the master orders the next; the master never waits for it.
type generator struct {
	ordered wire.Bell

	mu     sync.Mutex
	wanted search.Batch
	ready  []graph.Coloring
}

func (g *generator) run(ctx context.Context, operator *gm.Operator) {
	for {
		select {
		case <-g.ordered:
		case <-ctx.Done():
			return
		}
		g.mu.Lock()
		order := g.wanted
		g.mu.Unlock()
		batch := operator.Make(order, func() bool {
			g.mu.Lock()
			defer g.mu.Unlock()
			return g.wanted == order && ctx.Err() == nil
		})
		g.mu.Lock()
		if g.wanted == order {
			g.ready = batch
		}
		g.mu.Unlock()
	}
}

func (g *generator) Order(b search.Batch) { g.Collect(b) }

func (g *generator) Collect(b search.Batch) []graph.Coloring {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.wanted != b {
		g.wanted, g.ready = b, nil
		g.ordered.Ring()
	}
	return g.ready
}
