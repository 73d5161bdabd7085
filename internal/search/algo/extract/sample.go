package extract

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// sample is a stage's pool of independent sets, in the numbers of its remainder, and the state of
// the search for more. Walks of one size meet sets of that size and of one less, and each is grown
// until no vertex fits. Once there are a few of a larger size, the walks move up to that.
type sample struct {
	Size  int   `json:"size"` // of the walks
	Spent int64 `json:"spent"`
	// Of the sets that were met since the last look at completeness, so many were new.
	Met      int     `json:"met"`
	New      int     `json:"new"`
	Complete bool    `json:"complete"`
	Floor    float64 `json:"floor"` // the worth below which sets are dropped, once the pool has overflowed
	Sets     setList `json:"sets"`

	known   map[uint64]bool
	largest int // how many sets have Size or more
}

const (
	// With fewer sets of the walks' size than this, a stage uses those of one less too. Mixing the
	// sizes otherwise does harm: the many small sets crowd the large ones out of the packing.
	enoughLargest = 2
	// mostSampled bounds the pool, since a move of the annealing takes time in proportion.
	mostSampled = 4000
	// A walk is started afresh after this many steps, because one that has run for long can circle
	// among a few sets.
	longestWalk = 200_000
	// A walk reports no more than this many sets. One that meets more is too small, and is about to grow.
	mostMet = 1500
	// A pool is complete when fewer than one in so many of the sets that are met are new.
	completeness = 30
)

// wanted reports whether a set is of the size that the stage is going to pack.
func (s *sample) wanted(set []int32) bool {
	return len(set) >= s.Size || s.largest < enoughLargest && len(set) == s.Size-1
}

// count is the number of sets that are wanted.
func (s *sample) count() int {
	if s.largest < enoughLargest {
		return len(s.Sets)
	}
	return s.largest
}

// add keeps a set if it is large enough, and reports whether it was new.
func (s *sample) add(set []int32, r *remainder) bool {
	key := hash(set)
	if len(set) < s.Size-1 || len(set) > maxPacked || s.known[key] {
		return false
	}
	if r.worth(set) >= s.Floor {
		s.known[key], s.Sets = true, append(s.Sets, set)
		if len(set) >= s.Size {
			s.largest++
		}
	}
	return true
}

// tidy moves the walks up if they can go, and drops the sets that are too small or too many.
func (s *sample) tidy(r *remainder) {
	slices.SortStableFunc(s.Sets, func(a, b []int32) int { return len(b) - len(a) })
	if len(s.Sets) >= enoughLargest {
		if size := min(len(s.Sets[enoughLargest-1]), kernel.MaxSet); size > s.Size {
			s.Size, s.Met, s.New, s.Complete = size, 0, 0, false
		}
	}
	s.Sets = slices.DeleteFunc(s.Sets, func(set []int32) bool { return len(set) < s.Size-1 })
	if len(s.Sets) > 2*mostSampled {
		s.keepBest(r)
	}
	s.index()
}

func (s *sample) keepBest(r *remainder) {
	worths := make([]float64, len(s.Sets))
	for i, set := range s.Sets {
		worths[i] = r.worth(set)
	}
	slices.SortFunc(worths, func(a, b float64) int { return cmp.Compare(b, a) })
	s.Floor = worths[mostSampled]
	s.Sets = slices.DeleteFunc(s.Sets, func(set []int32) bool { return r.worth(set) < s.Floor })
	s.Sets = s.Sets[:min(len(s.Sets), mostSampled+mostSampled/2)] // in a regular graph all are worth the same
}

func (s *sample) index() {
	s.known, s.largest = make(map[uint64]bool, len(s.Sets)), 0
	for _, set := range s.Sets {
		s.known[hash(set)] = true
		if len(set) >= s.Size {
			s.largest++
		}
	}
}

// walk has each worker make one walk, of up to so many steps in all. It returns the steps, and the
// new sets of the walks' size.
func (s *sample) walk(env search.Env, r *remainder, most int64, seeds *random.Source) (steps int64, fresh [][]int32) {
	workers := int64(env.Workers.Size())
	// The first walks are short, as their size is likely to be too small.
	each := max(min(longestWalk, max(s.Spent/workers/2, 1000), (most+workers-1)/workers), 1)
	met, seed := make([][][]int32, workers), seeds.Split()
	env.Workers.Run(len(met), func(job int, _ *search.Worker) {
		met[job] = meet(r.matrix, env.ISA, min(s.Size, len(r.vertices)), each, random.Source(seed.At(uint64(job))))
	})
	untidy := false
	for _, set := range slices.Concat(met...) {
		isNew := s.add(set, r)
		if s.wanted(set) {
			s.Met++
		}
		if isNew && s.wanted(set) {
			s.New++
		}
		if isNew && len(set) >= s.Size {
			fresh = append(fresh, set)
		}
		untidy = untidy || len(set) > s.Size
	}
	if untidy || len(s.Sets) > 2*mostSampled {
		s.tidy(r)
	}
	if s.Met >= min(10*completeness, completeness/2+3*s.count()) {
		s.Complete, s.Met, s.New = s.New*completeness < s.Met, 0, 0
	}
	s.Spent += each * workers
	return each * workers, fresh
}

// meet returns the different maximal sets that one walk leads to.
func meet(m *graph.Matrix, isa kernel.ISA, size int, steps int64, seed random.Source) (sets [][]int32) {
	walk := &kernel.SetWalk{Seed: seed}
	walk.Load(m, isa, size)
	seen, free := map[uint64]bool{}, make(vertexSet, m.Words())
	everyone := allVertices(m.N())
	note := func(set []int32) bool {
		key := hash(set)
		isNew := !seen[key]
		seen[key] = true
		return isNew
	}
	walk.Run(steps, func(met []int32) {
		if len(sets) == mostMet {
			return
		}
		if isNew := note(met); !isNew {
			return
		}
		copy(free, everyone)
		set := grow(m, free, met)
		set = set[:min(len(set), maxPacked)]
		if isNew := len(set) == len(met) || note(set); isNew {
			sets = append(sets, set)
		}
	})
	return sets
}

// grow returns a copy of a set, with any of the free vertices that fit. It uses those up.
func grow(m *graph.Matrix, free vertexSet, set []int32) []int32 {
	exclude := func(v int32) {
		for i, word := range m.Row(int(v)) {
			free[i] &^= word
		}
		free[v>>6] &^= 1 << (v & 63)
	}
	for _, v := range set {
		exclude(v)
	}
	set = slices.Clone(set)
	for i := range free {
		for free[i] != 0 {
			v := int32(i<<6 | bits.TrailingZeros64(free[i]))
			exclude(v)
			set = append(set, v)
		}
	}
	return set
}

// growAll grows each of some disjoint sets with the vertices that none of them has.
func growAll(m *graph.Matrix, sets [][]int32) (grown [][]int32) {
	free := allVertices(m.N())
	free.remove(slices.Concat(sets...))
	for _, set := range sets {
		set = grow(m, slices.Clone(free), set)
		free.remove(set)
		grown = append(grown, set)
	}
	return grown
}

// candidates are the sets to pack, the most worthy first.
func (s *sample) candidates(r *remainder, most int) [][]int32 {
	type rated struct {
		set   []int32
		worth float64
	}
	var all []rated
	for _, set := range s.Sets {
		if s.wanted(set) {
			all = append(all, rated{set, r.worth(set)})
		}
	}
	slices.SortStableFunc(all, func(a, b rated) int { return cmp.Compare(b.worth, a.worth) })
	sets := make([][]int32, min(len(all), most))
	for i := range sets {
		sets[i] = all[i].set
	}
	return sets
}
