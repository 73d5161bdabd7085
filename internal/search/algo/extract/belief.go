package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/sys/portable"
)

// beliefs estimates, for each set of a pool, its odds of being in a packing: a choice of
// disjoint sets whose chance grows with the product of their weights. This is belief
// propagation (Mézard and Montanari 2009, chapter 14). Unlike a greedy choice it sees what a
// set would spoil for others, and those for yet others.
type beliefs struct {
	sets    *pool
	weights []float64 // by set, as logarithms
	live    []belief  // the sets that are disjoint from those taken
	// claims has, for each member of each set, the set's odds if that vertex were free.
	// A vertex's demand is 1 plus all claims to it.
	claims, demand []float64
	taken          []bool
	sweeps         int
}

type belief struct {
	set, from, to int32
	weight, odds  float64
}

const (
	// Weights rise from 1 to their full value over the first sweeps, or beliefs would swing.
	warmUp  = 30
	settled = 50 // sweeps until they can be trusted
	damping = 0.5
)

// newBeliefs takes the sets in the order in which sweeps visit them.
func newBeliefs(n int, sets *pool, order []int32, weights []float64) *beliefs {
	b := &beliefs{sets: &pool{}, demand: slices.Repeat([]float64{1}, n), taken: make([]bool, n)}
	for place, i := range order {
		b.sets.push(sets.set(int(i)))
		from, to := b.sets.span(place)
		b.live, b.weights = append(b.live, belief{set: int32(place), from: from, to: to}), append(b.weights, weights[i])
	}
	b.claims = make([]float64, len(b.sets.members))
	return b
}

// sweep updates every set's claims once, and returns their number.
func (b *beliefs) sweep() (work int) {
	b.sweeps++
	demand, others := b.demand, make([]float64, 0, 64)
	for i := range b.live {
		s := &b.live[i]
		if b.sweeps <= warmUp {
			s.weight = portable.Exp(b.weights[s.set] * float64(b.sweeps) / warmUp)
		}
		members, claims, against := b.sets.members[s.from:s.to], b.claims[s.from:s.to], 1.0
		others = others[:0]
		for j, v := range members {
			other := demand[v] - claims[j]
			if other < 1 { // by rounding
				other = 1
			}
			others, against = append(others, other), against*other
		}
		s.odds = s.weight / against
		for j, v := range members {
			change := float64((float64(s.odds*others[j]) - claims[j]) * damping)
			claims[j] += change
			demand[v] += change
		}
		work += len(members)
	}
	return work
}

// take returns the likeliest set, and drops all that overlap it.
func (b *beliefs) take() []int32 {
	best := 0
	for i, s := range b.live {
		if s.odds > b.live[best].odds {
			best = i
		}
	}
	set := b.sets.set(int(b.live[best].set))
	for _, v := range set {
		b.taken[v] = true
	}
	for v := range b.demand {
		b.demand[v] = 1
	}
	b.live = slices.DeleteFunc(b.live, func(s belief) bool {
		members := b.sets.members[s.from:s.to]
		if slices.ContainsFunc(members, func(v int32) bool { return b.taken[v] }) {
			return true
		}
		for j, v := range members {
			b.demand[v] += b.claims[int(s.from)+j]
		}
		return false
	})
	return set
}
