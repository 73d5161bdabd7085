// Package gm is the genetic modification operator of Abbasian and Mouhoub (2011):
// it engineers individuals instead of breeding them.
package gm

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Operator makes batches for one graph. It is not safe for concurrent use.
type Operator struct {
	g     *graph.Graph
	order []int32
}

// New returns an operator that works out its vertex order on first use.
func New(g *graph.Graph) *Operator { return &Operator{g: g} }

// Make returns the batch's individuals. It gives up, with nil, once wanted is false.
func (o *Operator) Make(b search.Batch, wanted func() bool) []graph.Coloring {
	if o.order == nil {
		o.order = DVO(o.g)
	}
	batch := make([]graph.Coloring, b.Size)
	for i := range batch {
		if !wanted() {
			return nil
		}
		batch[i] = o.individual(b.K, b.LowestChance, &b.Seed)
	}
	return batch
}

// individual colors the vertices in order, each from the colors that its neighbors
// have left it, or from all when they have left none (section 5.5).
func (o *Operator) individual(k int, thrift float64, r *random.Source) graph.Coloring {
	colors := graph.Blank(o.g.N())
	takenAt, domain := make([]int32, k+1), make([]int32, 0, k)
	for _, v := range o.order {
		for _, u := range o.g.Neighbors(int(v)) {
			takenAt[colors[u]+1] = v + 1
		}
		domain = domain[:0]
		for c, at := range takenAt[1:] {
			if at != v+1 {
				domain = append(domain, int32(c))
			}
		}
		switch {
		case len(domain) == 0:
			colors[v] = int32(r.Intn(k))
		case r.Float64() < thrift:
			colors[v] = domain[0]
		default:
			colors[v] = domain[r.Intn(len(domain))]
		}
	}
	return colors
}

// Order does nothing: an Operator is the search.Generator that works on demand.
func (o *Operator) Order(search.Batch) {}

// Collect makes the batch now, so it always enters at the same count of work.
func (o *Operator) Collect(b search.Batch) []graph.Coloring {
	return o.Make(b, func() bool { return true })
}
