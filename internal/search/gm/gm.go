// Package gm is the genetic modification (GM) operator of Abbasian and Mouhoub (2011), whose
// sections are cited here. It builds individuals instead of breeding them: a randomized greedy pass
// colors the most constrained vertices first, and avoids conflicts while it can. The results have
// far fewer conflicts than random colorings and still differ from each other, so they bring good new
// material into a population.
package gm

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Operator makes batches for one graph. It is not safe for concurrent use.
type Operator struct {
	g       *graph.Graph
	order   []int32
	scratch graph.Scratch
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

// individual gives each vertex in turn a random color that its neighbors have left free, or any
// color if they have left none (section 5.5). With lowestChance it takes the lowest free color
// instead, which is our addition.
func (o *Operator) individual(k int, lowestChance float64, r *random.Source) graph.Coloring {
	colors := graph.Blank(o.g.N())
	takenAt, domain := make([]int32, k+1), make([]int32, 0, k)
	for _, v := range o.order {
		for _, u := range o.g.NeighborsWith(int(v), &o.scratch) {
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
		case r.Float64() < lowestChance:
			colors[v] = domain[0]
		default:
			colors[v] = domain[r.Intn(len(domain))]
		}
	}
	return colors
}

// Order does nothing. As a search.Generator, an Operator makes each batch only when it is collected.
func (o *Operator) Order(search.Batch) {}

// Collect makes the batch now. It is therefore never late, which keeps a run repeatable.
func (o *Operator) Collect(b search.Batch) []graph.Coloring {
	return o.Make(b, func() bool { return true })
}
