package island

import (
	"context"
	"sync"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
)

// generator makes individuals by genetic modification (see package gm) on a goroutine of its own,
// as Abbasian and Mouhoub (2011, figure 3) do, so that the master never waits for them. It makes
// one batch, and then sleeps until the master orders the next.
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
