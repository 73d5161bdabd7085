package clique

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/portable"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// softSet is a set of vertices that is nearly a clique. A vertex misses the members that it is not
// adjacent to. It tends to be a member while it misses fewer of them than the slack, so that with a
// slack below 1 the set tends to be a clique.
type softSet struct {
	whole *graph.Matrix
	rand  random.Source
	spend func(work int) bool
	spent bool

	// The vertices are numbered as in matrix, which is a part of whole once few candidates are left.
	matrix     *graph.Matrix
	original   []int32 // each vertex's number in whole, or nil if matrix is whole
	candidates []int32 // those that may join or leave
	member     []bool
	misses     []uint64 // 16 bits for each vertex
	worth      int      // members less missing edges; the set holds a clique at least this large
}

// schedule is how a softSet is cooled.
type schedule struct {
	slack  float64 // at the start
	heat   float64 // the temperature at the start, as a fraction of the slack
	sweeps int     // over the candidates, in each stage
}

// The slack and the temperature fall geometrically, in stages, to these last values.
const (
	stages          = 32
	lastSlack       = 0.75
	lastTemperature = 0.1
)

func (s *softSet) charge(work int) { s.spent = s.spent || !s.spend(work) }

// begin starts anew with the given members, which must be a clique.
func (s *softSet) begin(candidates, members []int32) {
	s.matrix, s.original, s.candidates, s.worth = s.whole, nil, append(s.candidates[:0], candidates...), 0
	s.member, s.misses = make([]bool, s.whole.N()), make([]uint64, 16*s.whole.Words())
	for _, v := range members {
		s.flip(v)
	}
	s.charge(2*s.whole.N() + len(members)*s.flipWork())
}

func (s *softSet) missed(v int32) int { return int(uint16(s.misses[v>>2] >> (v & 3 * 16))) }

// spread turns each bit of a byte into 16 bits of two words.
var spread = func() (table [256][2]uint64) {
	for b := range table {
		for i := range 8 {
			table[b][i/4] |= uint64(b>>i&1) << (i % 4 * 16)
		}
	}
	return table
}()

// flip has a vertex join or leave. A count can overflow only in a set of 65,536 members. That would
// misguide the search, but cliqueIn does not rely on the counts.
func (s *softSet) flip(v int32) {
	sign := 1
	if s.member[v] {
		sign = -1
	}
	s.member[v], s.worth = !s.member[v], s.worth+sign*(1-s.missed(v))
	for i, adjacent := range s.matrix.Row(int(v)) {
		if i == int(v>>6) {
			adjacent |= 1 << (v & 63)
		}
		counts, missing := (*[16]uint64)(s.misses[16*i:]), ^adjacent
		for j := 0; j < len(counts); j += 2 {
			ones := &spread[uint8(missing)]
			counts[j] += ones[0] * uint64(sign)
			counts[j+1] += ones[1] * uint64(sign)
			missing >>= 8
		}
	}
}

func (s *softSet) flipWork() int { return 30 + 8*s.matrix.Words() }

// cool returns the largest clique that it met.
func (s *softSet) cool(plan schedule) []int32 {
	var best []int32
	record := math.MinInt
	for stage := 0; stage <= stages && !s.spent; stage++ {
		progress := float64(stage) / stages
		slack := between(plan.slack, lastSlack, progress)
		odds := oddsOfMembership(slack, between(plan.heat*plan.slack, lastTemperature, progress))
		s.narrow(int(4*slack) + 12)
		for sweep := 0; sweep < plan.sweeps && !s.spent; sweep++ {
			s.sweep(odds)
			if s.worth > record {
				record, best = s.worth, s.members(best[:0])
			}
		}
	}
	return s.cliqueIn(best)
}

// between is the number that lies a part of the way from one to another, on a logarithmic scale.
func between(from, to, part float64) float64 {
	return float64(from * portable.Exp(float64(part*portable.Log(to/from))))
}

// oddsOfMembership has, for each number of misses, the chance of being a member in units of 2^-32.
// Its last entry is 0, and stands for all higher numbers too.
func oddsOfMembership(slack, temperature float64) []uint64 {
	odds := make([]uint64, int(slack)+int(12*temperature)+2)
	for misses := range len(odds) - 1 {
		odds[misses] = uint64((1 << 32) / (1 + portable.Exp((float64(misses)-slack)/temperature)))
	}
	return odds
}

// sweep draws anew whether a random candidate is a member, once for each candidate.
func (s *softSet) sweep(odds []uint64) {
	flips := 0
	for range s.candidates {
		dice := s.rand.Uint64()
		v := s.candidates[uint64(uint32(dice))*uint64(len(s.candidates))>>32]
		if wanted := dice>>32 < odds[min(s.missed(v), len(odds)-1)]; wanted != s.member[v] {
			s.flip(v)
			flips++
		}
	}
	s.charge(100 + 4*len(s.candidates) + flips*s.flipWork())
}

// members appends the members to a list, by their numbers in the whole graph.
func (s *softSet) members(list []int32) []int32 {
	for v, in := range s.member {
		if in {
			list = append(list, s.inWhole(int32(v)))
		}
	}
	return list
}

func (s *softSet) inWhole(v int32) int32 {
	if s.original == nil {
		return v
	}
	return s.original[v]
}

// narrow drops the candidates that miss more than so many members. Once few are left they get a
// matrix of their own, in which a flip is much quicker.
func (s *softSet) narrow(most int) {
	s.candidates = slices.DeleteFunc(s.candidates, func(v int32) bool { return !s.member[v] && s.missed(v) > most })
	kept := s.candidates
	if len(kept) > maxCandidates || 2*len(kept) > s.matrix.N() {
		return
	}
	old := *s
	slices.Sort(kept)
	s.matrix, s.original, s.candidates, s.worth = old.matrix.Induced(kept), nil, nil, 0
	s.member, s.misses = make([]bool, len(kept)), make([]uint64, 16*s.matrix.Words())
	for i, v := range kept {
		s.original, s.candidates = append(s.original, old.inWhole(v)), append(s.candidates, int32(i))
		if old.member[v] {
			s.flip(int32(i))
		}
	}
	s.charge(len(kept) * len(kept))
}

// cliqueIn drops the vertex with the most misses from a set until it is a clique.
func (s *softSet) cliqueIn(set []int32) []int32 {
	misses := make([]int, len(set))
	for i, v := range set {
		for j, u := range set[:i] {
			apart := 1 - s.whole.Bit(int(v), int(u))
			misses[i], misses[j] = misses[i]+apart, misses[j]+apart
		}
	}
	s.charge(len(set) * len(set))
	for len(set) > 0 && slices.Max(misses) > 0 {
		worst := slices.Index(misses, slices.Max(misses))
		v := set[worst]
		set, misses = slices.Delete(set, worst, worst+1), slices.Delete(misses, worst, worst+1)
		for i, u := range set {
			misses[i] -= 1 - s.whole.Bit(int(v), int(u))
		}
	}
	return set
}
