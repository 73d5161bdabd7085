package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// decimation extracts from a graph so dense that all its useful sets can be listed. Coloring it is
// then a problem of set partitioning. Beliefs speak of whole colorings, and taking the likeliest set
// again and again leaves a remainder that still has a very good one. This is belief-guided decimation
// (Mézard and Montanari 2009). Each worker makes one, and their remainders are screened (screen.go).
//
// Its constants were tuned on C2000.9 and DSJC1000.9. More sweeps did not help, and putting back the
// sets that had become unlikely did harm: that raises the estimate at the places where it is wrong.
//
// Its tables are large, so a checkpoint has only what it takes to make them again.
type decimation struct {
	Least  int           `json:"least"` // size of a listed set
	Seed   random.Source `json:"seed"`
	Sweeps int           `json:"sweeps"`
	Debt   int64         `json:"debt"` // steps that the last sweeps are worth, and that are not yet counted

	decimators []*decimator
}

// decimator is one worker's part of a decimation.
type decimator struct {
	beliefs *beliefs
	sets    [][]int32
	excess  int // vertices that are still to be covered
	waited  int // sweeps since the last set was taken
	work    int // of the last sweep
}

const (
	claimsPerStep = 24
	// The sweeps for one set update a quarter as many claims as there were at the start, but are at most so many.
	setsPerSweep, mostSweeps = 4, 100
	// Sets of two vertices more than the least are few, and a good coloring has as many as fit.
	largeBonus = 3
	// Decimations begin once the effort is so many steps for each set that they would list. The
	// descents before have then taken about a tenth of the time of one.
	effortPerSet = 1
	// decimationEffort is the least for an attempt with a decimation, and so sets HEAD's time.
	decimationEffort = 3_000_000
)

// listable is the least size of the sets that a decimation would list, or 0 if there can be none.
// The first attempts do without, since a decimation takes seconds and has nothing to show meanwhile.
func (x *extract) listable() int {
	if !x.env.Params.On("decimation") || x.Restarts == 0 {
		return 0
	}
	counts := x.setCounts()
	least, listed := leastListed(counts), 0
	for _, count := range counts[least:] {
		listed += count
	}
	if x.Effort < int64(listed)*effortPerSet {
		return 0
	}
	return least
}

func (x *extract) loadDecimation() {
	d, n := x.Decimation, x.env.Graph.N()
	sets, seeds := enumerate(x.env.Graph, d.Least), d.Seed
	d.decimators = make([]*decimator, x.env.Workers.Size())
	x.env.Workers.Run(len(d.decimators), func(job int, _ *search.Worker) {
		r := random.Source(seeds.At(uint64(job)))
		slope, weights := x.Screen.slopeOf(job), make([]float64, sets.len())
		for i := range weights {
			beyond := min(len(sets.set(i))-d.Least, 7)
			weights[i] = float64(slope*float64(beyond+1)) + float64(largeBonus*min(beyond/2, 1))
		}
		own := &decimator{beliefs: newBeliefs(n, sets, r.Perm(sets.len()), weights), excess: n - x.enough()}
		for range d.Sweeps {
			own.sweep()
		}
		d.decimators[job] = own
	})
}

func (d *decimator) done() bool { return len(d.beliefs.live) == 0 || d.excess <= 0 }

func (d *decimator) sweep() {
	d.work = 0
	if d.done() {
		return
	}
	// Each set gets the same work: more sweeps as the list shrinks and choices matter more.
	d.work, d.waited = d.beliefs.sweep(), d.waited+1
	if d.beliefs.sweeps >= settled && (d.waited*d.work*setsPerSweep >= len(d.beliefs.claims) || d.waited >= mostSweeps) {
		set := d.beliefs.take()
		d.sets, d.excess, d.waited = append(d.sets, set), d.excess-len(set), 0
	}
}

func (d *decimation) done() bool {
	return !slices.ContainsFunc(d.decimators, func(own *decimator) bool { return !own.done() })
}

func (x *extract) decimate(work int64) int64 {
	d := x.Decimation
	if d.Debt == 0 && !d.done() {
		x.env.Workers.Run(len(d.decimators), func(job int, _ *search.Worker) { d.decimators[job].sweep() })
		for _, own := range d.decimators {
			d.Debt += int64(own.work / claimsPerStep)
		}
		d.Sweeps++
	}
	work = min(work, d.Debt)
	d.Debt -= work
	if d.Debt == 0 && d.done() {
		for _, own := range d.decimators {
			x.Screen.Waiting = append(x.Screen.Waiting, x.needed(growAll(x.env.Graph.Matrix(), own.sets), x.enough()))
		}
		x.Screen.Spent += x.Cost
		x.screenNext()
	}
	return work
}
