package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

// round is one filling of the pool. The walks hold Size vertices of the remainder, and meet
// sets of one less about as often as walks of that size would.
type round struct {
	Size     int               `json:"size"`
	Climbing bool              `json:"climbing"` // no size has proved hard yet
	Left     int64             `json:"left"`     // steps
	Pool     [][]int32         `json:"pool"`     // only on the way to and from a checkpoint
	Walks    []*kernel.SetWalk `json:"walks"`

	Repeats int `json:"repeats"` // known sets met since the last new one

	pool   pool
	shared int // how many of its sets other islands know
}

const (
	// A round ends early when the pool is full. While climbing, a few sets show a size to be easy.
	fullPool, easyPool = 50_000, 20
	// It also ends when this many sets in a row were known: the pool has nearly all there are.
	exhausted = 100
	// The pool is looked at when the steps left are a multiple of this, wherever slices end.
	poolCheck = 1 << 14
)

// beginRound takes sets in the numbers of the whole graph, and keeps those that still fit.
func (x *extract) beginRound(size int, climbing bool, sets [][]int32) {
	r := &round{Size: max(1, min(size, kernel.MaxSet, x.rest.N())), Climbing: climbing, Left: x.roundEffort()}
	for range x.env.Workers.Size() {
		r.Walks = append(r.Walks, &kernel.SetWalk{Seed: x.Rand.Split()})
	}
	x.Round = r
	x.stock(sets)
	r.shared = r.pool.len()
	x.loadWalks()
}

func (x *extract) stock(sets [][]int32) {
	for _, set := range sets {
		if own := renamed(set, x.numbers); own != nil && len(own) >= x.Round.Size-1 && x.Round.pool.len() < fullPool {
			x.Round.pool.add(own)
		}
	}
}

// original returns sets of the remainder in the numbers of the whole graph.
func (x *extract) original(sets [][]int32) [][]int32 {
	for i, set := range sets {
		sets[i] = renamed(set, x.vertices)
	}
	return sets
}

func (x *extract) loadWalks() {
	r := x.Round
	x.env.Workers.Run(len(r.Walks), func(job int, _ *search.Worker) { r.Walks[job].Load(x.rest, x.env.ISA, r.Size) })
}

// count is the number of sets in the pool that have at least a size.
func (r *round) count(size int) (count int) {
	for i := range r.pool.len() {
		if len(r.pool.set(i)) >= size {
			count++
		}
	}
	return count
}

func (r *round) meet(set []int32) {
	if r.Repeats++; r.pool.add(set) {
		r.Repeats = 0
	}
}

// gather has all workers fill the pool, up to the next look at it.
func (x *extract) gather(work int64) (done int64) {
	r := x.Round
	work = min(work, (r.Left-1)%poolCheck+1)
	found := make([]pool, len(r.Walks))
	x.env.Workers.Run(len(r.Walks), func(job int, _ *search.Worker) {
		var own pool
		r.Walks[job].Run(search.Portion(work, job, len(r.Walks)), own.push)
		found[job] = own
	})
	for _, p := range found {
		for i := range p.len() {
			r.meet(p.set(i))
		}
	}
	r.Left -= work
	switch {
	case r.Left%poolCheck != 0:
	case x.Led > 0:
		r.Left = max(r.Left, poolCheck)
	case r.Climbing && r.count(r.Size) >= easyPool && r.Size < min(kernel.MaxSet, x.rest.N()):
		x.beginRound(r.Size+1, true, x.original(r.pool.from(0)))
	case r.Left == 0 || r.pool.len() >= fullPool || r.Repeats >= exhausted:
		x.endRound()
	}
	return work
}

// endRound turns the best of the pool into classes. Every class gets about the same effort,
// so when sets of a size have become too rare for that, the walks go on with one less.
func (x *extract) endRound() {
	r, n := x.Round, x.env.Graph.N()
	wanted := max(1, (n-x.remainder)/r.Size/rounds)
	all, sets := x.original(r.pool.from(0)), x.original(pack(x.rest, &r.pool, wanted))
	size := r.Size
	if r.count(size-1) < wanted || len(sets) == 0 {
		size--
	}
	x.take(sets)
	if x.extracted() {
		x.beginColoring(nil)
	} else {
		x.beginRound(size, false, all)
	}
}

// take makes classes of disjoint sets, while more are wanted. Each gets any vertex that fits.
func (x *extract) take(sets [][]int32) {
	g, left := x.env.Graph, x.rest.N()
	gone := make([]bool, g.N())
	for _, v := range slices.Concat(sets...) {
		gone[v] = true
	}
	for _, set := range sets {
		if left <= x.enough() || len(x.Classes) >= x.k-1 {
			break
		}
		for _, v := range x.vertices {
			if !gone[v] && !slices.ContainsFunc(set, func(u int32) bool { return g.Matrix().Bit(int(u), int(v)) == 1 }) {
				set, gone[v] = append(set, v), true
			}
		}
		x.Classes, left = append(x.Classes, set), left-len(set)
	}
	x.cutRest()
}
