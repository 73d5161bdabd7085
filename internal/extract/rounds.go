package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
)

// round is one filling of the pool, with sets of one size from the remainder.
type round struct {
	Size     int               `json:"size"`
	Climbing bool              `json:"climbing"` // no size has proved hard yet
	Left     int64             `json:"left"`     // steps
	Pool     [][]int32         `json:"pool"`
	Walks    []*kernel.SetWalk `json:"walks"`

	known map[uint64]bool
}

const (
	// A round ends early when the pool is full. While climbing, a few sets show a size to be easy.
	fullPool, easyPool = 20_000, 20
	// The pool is looked at when the steps left are a multiple of this, wherever slices end.
	poolCheck = 1 << 14
)

func (x *extract) beginRound(size int, climbing bool) {
	r := &round{Size: max(1, min(size, kernel.MaxSet, x.rest.N())), Climbing: climbing, Left: x.Effort}
	for range x.env.Crew.Size() {
		r.Walks = append(r.Walks, &kernel.SetWalk{Seed: x.Rand.Split()})
	}
	x.Round = r
	x.loadRound()
}

func (x *extract) loadRound() {
	r, sets := x.Round, x.Round.Pool
	r.Pool, r.known = nil, map[uint64]bool{}
	for _, set := range sets {
		r.add(set)
	}
	x.env.Crew.Run(len(r.Walks), func(job int, _ *search.Worker) { r.Walks[job].Load(x.rest, x.env.ISA, r.Size) })
}

func (r *round) add(set []int32) {
	hash := uint64(0)
	for _, v := range set {
		hash += random.Source(0).At(uint64(v))
	}
	if !r.known[hash] {
		r.known[hash], r.Pool = true, append(r.Pool, set)
	}
}

// gather has all workers fill the pool, up to the next look at it.
func (x *extract) gather(work int64) int64 {
	r := x.Round
	work = min(work, (r.Left-1)%poolCheck+1)
	found := make([][][]int32, len(r.Walks))
	x.env.Crew.Run(len(r.Walks), func(job int, _ *search.Worker) {
		r.Walks[job].Run(search.Share(work, job, len(r.Walks)), func(set []int32) { found[job] = append(found[job], set) })
	})
	for _, set := range slices.Concat(found...) {
		r.add(set)
	}
	r.Left -= work
	x.Cost += work
	switch {
	case r.Left%poolCheck != 0:
	case r.Climbing && len(r.Pool) >= easyPool && r.Size < min(kernel.MaxSet, x.rest.N()):
		x.beginRound(r.Size+1, true)
	case r.Left == 0 || len(r.Pool) >= fullPool:
		x.endRound()
	}
	return work
}

// endRound turns the pool into color classes. A size that yields fewer than two is used up.
func (x *extract) endRound() {
	r := x.Round
	wanted := func(sets, vertices int) bool { return x.rest.N()-vertices > x.enough() && len(x.Classes)+sets < x.k-1 }
	sets := pack(x.rest, r.Pool, wanted)
	for _, set := range sets {
		class := make([]int32, len(set))
		for i, v := range set {
			class[i] = x.vertices[v]
		}
		x.Classes = append(x.Classes, class)
	}
	if len(sets) > 0 {
		x.cutRest()
	}
	switch {
	case !wanted(0, 0) || x.rest.Matrix() == nil:
		x.beginColoring(nil)
	case len(sets) < 2:
		x.beginRound(r.Size-1, false)
	default:
		x.beginRound(r.Size, false)
	}
}
