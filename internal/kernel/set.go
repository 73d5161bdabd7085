package kernel

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// MaxSet is the largest set that a SetWalk holds, because each member is one bit of a word.
const MaxSet = 64

// SetWalk is a tabu search for independent sets of one size, after Wu and Hao (2012), who color a
// large graph by first taking such sets out of it. The walk holds that many vertices, its members,
// and lowers the number of edges among them. Each step swaps the member with the most neighbors in
// the set for the outsider with the fewest.
//
// Set Seed and call Load to start one. Load rebuilds the other fields from the exported ones.
type SetWalk struct {
	Members []Held // oldest first
	Barred  []Held // outsiders that have just left
	Step    int64
	Seed    random.Source

	matrix  *graph.Matrix
	table   setTable
	pending []uint64 // the newest member's row, which the next pass adds
	none    []uint64
	inside  [6]uint64 // each member's neighbors among the members, bit-sliced
	edges   int       // among the members
	_       padding
}

// Held is a vertex and, for an outsider, the step at which it may come back.
type Held struct {
	Vertex int32
	Until  int64
}

// Load rebuilds the counts, and then adds members until there are size of them or no vertex is
// left.
func (s *SetWalk) Load(m *graph.Matrix, isa ISA, size int) {
	s.matrix = m
	s.table.reset(m.N(), isa)
	s.none = make([]uint64, s.matrix.Words()+chunkWords)[:s.matrix.Words()]
	// Spare capacity keeps two workers' lists off one cache line.
	s.Members, s.Barred = slices.Grow(s.Members, 2*MaxSet), slices.Grow(s.Barred, MaxSet)
	for _, h := range slices.Concat(s.Members, s.Barred) {
		s.table.toggle(h.Vertex, 1)
	}
	s.pending = s.none
	for _, h := range s.Members {
		s.table.exchange(s.matrix.Row(int(h.Vertex)), s.none)
	}
	for len(s.Members) < size {
		v := s.lowest(s.none, tieBreak(s.Seed.At(^uint64(len(s.Members)))))
		if v < 0 {
			break
		}
		s.Members, s.pending = append(s.Members, Held{Vertex: v}), s.matrix.Row(int(v))
		s.table.toggle(v, 1)
	}
	s.inside, s.edges = [6]uint64{}, 0
	for place, h := range s.Members {
		s.join(place, s.among(s.matrix.Row(int(h.Vertex)))&(1<<place-1))
	}
}

// lowest adds the pending row, subtracts another, and returns the best outsider.
func (s *SetWalk) lowest(gone []uint64, d tieBreak) int32 {
	s.table.exchange(s.pending, gone)
	s.pending = s.none
	return s.table.lowest(d)
}

// among returns the members that are in a row.
func (s *SetWalk) among(row []uint64) (members uint64) {
	words := unsafe.Pointer(&row[0]) // bounds checks would take a fifth of a step
	for i := len(s.Members) - 1; i >= 0; i-- {
		v := uint32(s.Members[i].Vertex)
		members = members*2 + *(*uint64)(unsafe.Add(words, v>>6*8))>>(v&63)&1
	}
	return members
}

// leave takes the member at a place, which has these neighbors, out of the counts.
func (s *SetWalk) leave(place int, neighbors uint64) {
	s.edges -= bits.OnesCount64(neighbors)
	older := uint64(1)<<(place&63) - 1
	for j, old := range &s.inside {
		plane := old ^ neighbors
		s.inside[j], neighbors = plane&older|plane>>1&^older, neighbors&plane
	}
}

// join adds the newest member, which has these neighbors, to the counts.
func (s *SetWalk) join(place int, neighbors uint64) {
	own := uint64(bits.OnesCount64(neighbors))
	s.edges += int(own)
	for j, old := range &s.inside {
		s.inside[j], neighbors, own = old^neighbors|own&1<<(place&63), neighbors&old, own>>1
	}
}

// worst returns the place of the member with the most neighbors in the set, other than the newest.
// Ties usually go to the oldest, which finds a quarter more sets than a random choice does. A
// quarter of the steps break them at random, and one in 256 takes any member, or the walk would run
// in circles.
func (s *SetWalk) worst(d tieBreak) int {
	size := len(s.Members)
	worst, start := uint64(1)<<max(size-1, 1)-1, d.color()&0xff*size>>8
	if d.color()>>8 == 0 {
		return anyBit(worst, start)
	}
	for j := len(s.inside) - 1; j >= 0; j-- {
		higher := worst & s.inside[j]
		worst = higher | worst&((higher|-higher)>>63-1)
	}
	return anyBit(worst, start&((d.color()>>14-1)>>63))
}

// Run makes some steps, and reports the independent sets that it meets: the members, or
// all but one of them. The slice is valid during the call.
func (s *SetWalk) Run(steps int64, found func([]int32)) {
	set := make([]int32, 0, MaxSet)
	for end := s.Step + steps; s.Step < end; s.Step++ {
		d := tieBreak(s.Seed.At(uint64(s.Step)))
		place := s.worst(d)
		u, last := s.Members[place].Vertex, len(s.Members)-1
		gone := s.matrix.Row(int(u))
		s.release()
		v := s.lowest(gone, d)
		lost := s.among(gone)
		if bits.OnesCount64(lost) == s.edges {
			set = set[:0]
			for _, h := range s.Members {
				if h.Vertex != u || lost == 0 {
					set = append(set, h.Vertex)
				}
			}
			found(set)
		}
		if v < 0 {
			v = u // there is no outsider
		} else {
			// On G(3000, 0.5), these tenures of a few steps find about three times as many sets as
			// Wu and Hao's.
			s.Barred = append(s.Barred, Held{u, s.Step + 2 + int64(d.tenure(4))})
			s.table.toggle(v, 1)
		}
		copy(s.Members[place:], s.Members[place+1:])
		s.Members[last], s.pending = Held{Vertex: v}, s.matrix.Row(int(v))
		s.leave(place, lost)
		s.join(last, s.among(s.pending))
	}
}

// release allows the outsiders again whose tenure has ended. It is written without a branch.
func (s *SetWalk) release() {
	kept := 0
	for _, h := range s.Barred {
		due := uint64(h.Until-s.Step-1) >> 63
		s.table.toggle(h.Vertex, due)
		s.Barred[kept] = h
		kept += int(1 - due)
	}
	s.Barred = s.Barred[:kept]
}
