package extract

import "github.com/atoll-solver/atoll/internal/sys/random"

// decimation extracts from a graph so dense that all its useful sets can be listed. Beliefs
// then speak of whole colorings, and taking the likeliest set again and again leaves a
// remainder that still has a very good one. This is belief-guided decimation (Mézard and
// Montanari 2009). Its constants were chosen by hand on C2000.9 and DSJC1000.9.
//
// Its tables are large, so a checkpoint has only what it takes to make them again.
type decimation struct {
	Least  int           `json:"least"` // size of a listed set
	Seed   random.Source `json:"seed"`
	Sweeps int           `json:"sweeps"`
	Debt   int64         `json:"debt"` // steps that the last sweep is worth, and that are not yet counted

	beliefs *beliefs
	sets    [][]int32
	covered int
	waited  int // sweeps since the last set was taken
}

const (
	claimsPerStep = 64
	mostSweeps    = 100 // for one set
	// Decimations begin once the effort is so many steps for each set that they would list. The
	// descents before have then taken about a tenth of the time of one.
	effortPerSet = 1
	// decimationEffort is the least for an attempt with a decimation, and so sets HEAD's time.
	decimationEffort = 8_000_000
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
	d, r := x.Decimation, x.Decimation.Seed
	sets := enumerate(x.env.Graph, d.Least)
	// Attempts differ in how much a vertex more is worth, which decides between large classes
	// and a remainder that is easy to cover.
	perVertex, par := 11+2*r.Float64(), float64(d.Least-1)
	weights := make([]float64, sets.len())
	for i := range weights {
		weights[i] = perVertex * min(float64(len(sets.set(i)))-par, 8)
	}
	d.beliefs, d.sets, d.covered, d.waited = newBeliefs(x.env.Graph.N(), sets, r.Perm(sets.len()), weights), nil, 0, 0
	for d.beliefs.sweeps < d.Sweeps && !x.decimated() {
		d.sweep()
	}
}

func (d *decimation) sweep() (work int) {
	work = d.beliefs.sweep()
	// Each set gets the same work: more sweeps as the list shrinks and choices matter more.
	d.waited++
	if d.beliefs.sweeps >= settled && (d.waited*work >= len(d.beliefs.claims) || d.waited >= mostSweeps) {
		d.waited = 0
		set := d.beliefs.take()
		d.sets, d.covered = append(d.sets, set), d.covered+len(set)
	}
	return work
}

func (x *extract) decimated() bool {
	d := x.Decimation
	return len(d.beliefs.live) == 0 || x.env.Graph.N()-d.covered <= x.enough()
}

func (x *extract) decimate(work int64) int64 {
	d := x.Decimation
	if d.Debt == 0 && !x.decimated() {
		d.Debt = int64(d.sweep() / claimsPerStep)
		d.Sweeps++
	}
	work = min(work, d.Debt)
	d.Debt -= work
	if d.Debt == 0 && x.decimated() {
		x.handOver(growAll(x.env.Graph.Matrix(), d.sets), x.terms())
	}
	return work
}
