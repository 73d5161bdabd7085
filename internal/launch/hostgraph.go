package launch

import (
	"context"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/hostmap"
)

// hostGraph is a process's part in keeping one copy of a graph that is BitsOnly on its host. Sharing
// only saves memory, so after any failure the process goes on with a copy of its own.
type hostGraph struct {
	log      hclog.Logger
	graph    *graph.Graph // keeps the array mapped while it is offered
	array    *hostmap.Array
	claim    *hostmap.Claim
	offering sync.WaitGroup
}

// adopt moves a graph that nothing uses yet to memory that can be shared.
func (h *hostGraph) adopt(g *graph.Graph) {
	g.Matrix().Relocate(func(words []uint64) []uint64 {
		array, err := hostmap.Move(words)
		if err != nil {
			h.log.Debug("cannot share the graph on this host", "error", err)
			return words
		}
		h.hold(g, array)
		return array.Words
	})
	// The old words would go on counting toward the heap, and allow as much garbage. What the reader
	// has left goes back to the system with them.
	debug.FreeOSMemory()
}

// hold has the array unmapped once the matrix is garbage. The coordinator and the island refer to
// their graph for as long as any of their goroutines reads a row of it.
func (h *hostGraph) hold(g *graph.Graph, array *hostmap.Array) {
	h.graph, h.array = g, array
	runtime.AddCleanup(g.Matrix(), (*hostmap.Array).Close, array)
}

// offer lets other processes have the graph, unless one of them offers it already.
func (h *hostGraph) offer(hash string) {
	if h.array == nil {
		h.withdraw()
		return
	}
	if h.claim == nil {
		h.claim, _ = hostmap.NewClaim(hash)
	}
	if claim, array := h.claim, h.array; claim != nil {
		h.offering.Go(func() { claim.Offer(array) })
	}
}

func (h *hostGraph) withdraw() {
	if h.claim != nil {
		h.claim.Release()
	}
	h.offering.Wait()
	h.claim = nil
}

// neighborPatience is how long an island waits for another process of its host to download a graph.
// That process may hang, or its container may be paused.
const neighborPatience = 2 * time.Minute

// longestPause ends an island's tries to claim or get a graph whose name is changing hands.
const longestPause = time.Second

// obtain is an island's run.IslandConfig.Obtain.
func (h *hostGraph) obtain(ctx context.Context, hash string, n int, download func() (*graph.Graph, error)) (*graph.Graph, error) {
	h.withdraw()
	h.graph, h.array = nil, nil
	for pause := time.Millisecond; ; pause *= 2 {
		h.claim, _ = hostmap.NewClaim(hash)
		if h.claim != nil {
			break
		}
		g, err := h.ask(ctx, hash, n)
		if err == nil {
			h.log.Info("sharing the graph with another process of this host")
			return g, nil
		}
		h.log.Debug("no other process of this host has the graph", "error", err)
		if !hostmap.InFlux(err) || pause > longestPause || ctx.Err() != nil {
			break
		}
		time.Sleep(pause)
	}
	g, err := download()
	if err == nil {
		h.adopt(g)
	}
	h.offer(hash)
	return g, err
}

func (h *hostGraph) ask(ctx context.Context, hash string, n int) (*graph.Graph, error) {
	ctx, cancel := context.WithTimeout(ctx, neighborPatience)
	defer cancel()
	array, err := hostmap.Ask(ctx, hash)
	if err != nil {
		return nil, err
	}
	g, err := graph.OverWords(n, array.Words)
	if err != nil {
		array.Close()
		return nil, err
	}
	h.hold(g, array)
	return g, nil
}
