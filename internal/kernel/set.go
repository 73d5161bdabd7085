package kernel

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/random"
)

// MaxSet is the largest set whose counts fit.
const MaxSet = maxCount - 1

// SetWalk is a tabu search for independent sets of one size (Wu and Hao 2012). It holds
// that many vertices, and at each step swaps the member with the most neighbors inside
// for the outsider with the fewest. Its exported fields are all of its state.
type SetWalk struct {
	Members []Held        `json:"members"`
	Barred  []Held        `json:"barred"` // outsiders that have just left
	Step    int64         `json:"step"`
	Seed    random.Source `json:"seed"`

	// The table has one line a block: neighbors among the members, and the barred bit.
	table   byteTable
	pending []uint64 // the newest member's row, which the next pass adds
	none    []uint64
	edges   int    // among the members
	census  census // a by-product of the pass, of no use here
	_       apart
}

// Held is a vertex that may not change sides before a step.
type Held struct {
	Vertex int32 `json:"v"`
	Until  int64 `json:"until"`
}

// Sound reports whether a saved walk fits a graph of n vertices.
func (s *SetWalk) Sound(n int) bool {
	seen := map[int32]bool{}
	return len(s.Members) <= MaxSet && s.Step >= 0 && s.Step < unknown &&
		!slices.ContainsFunc(slices.Concat(s.Members, s.Barred), func(h Held) bool {
			again := seen[h.Vertex]
			seen[h.Vertex] = true
			return again || h.Vertex < 0 || int(h.Vertex) >= n
		})
}

// Load counts afresh, and then adds members until there are size, or no vertex is left.
func (s *SetWalk) Load(g *graph.Graph, isa ISA, size int) {
	t := &s.table
	*t = byteTable{census: &s.census, isa: isa, matrix: g.Matrix(), blocks: g.Matrix().Words(), stride: line, cells: t.cells}
	t.cells = aligned(t.cells, (t.blocks+1)*line)
	s.none = zeroed(s.none, t.blocks)
	s.pending, s.edges = s.none, 0
	counts := t.cells[line:]
	fill(counts[g.N():], barred)
	for _, h := range s.Members {
		s.edges += int(counts[h.Vertex])
		t.add(t.matrix.Row(int(h.Vertex)), 0)
	}
	for _, h := range slices.Concat(s.Members, s.Barred) {
		counts[h.Vertex] |= barred
	}
	for len(s.Members) < size {
		v, count := s.lowest(s.none, dice(s.Seed.Uint64()))
		if count >= barred {
			break
		}
		s.Members = append(s.Members, Held{})
		s.admit(len(s.Members)-1, v, count, 0)
	}
}

// lowest adds the pending row, subtracts another, and returns the outsider with the
// lowest byte.
func (s *SetWalk) lowest(gone []uint64, d dice) (v, count int) {
	s.table.exchange(s.pending, gone, d)
	s.pending = s.none
	return s.table.vertex, 0xff - s.table.gain
}

func (s *SetWalk) admit(place, v, count int, until int64) {
	s.Members[place], s.edges = Held{int32(v), until}, s.edges+count
	s.table.cells[line+v] |= barred
	s.pending = s.table.matrix.Row(v)
}

// Run makes some steps, and reports each independent set that it meets: the members,
// and a further vertex if one fits. The slice is the caller's to keep.
func (s *SetWalk) Run(steps int64, found func([]int32)) {
	counts := s.table.cells[line:]
	for end := s.Step + steps; s.Step < end; s.Step++ {
		d := dice(s.Seed.At(uint64(s.Step)))
		if s.edges == 0 {
			found(s.set(d))
		}
		kept := s.Barred[:0]
		for _, h := range s.Barred {
			if h.Until > s.Step {
				kept = append(kept, h)
			} else {
				counts[h.Vertex] &^= barred
			}
		}
		// The worst member that may leave, or the worst of all if none may.
		top, flip := 0, d.color()&0xff
		for i, h := range s.Members {
			count := int(counts[h.Vertex]&maxCount) + int(s.pending[h.Vertex>>6]>>(h.Vertex&63)&1)
			top = max(top, int(uint64(h.Until-s.Step-1)>>63)<<16|count<<8|(i^flip))
		}
		place := top&0xff ^ flip
		u := int(s.Members[place].Vertex)
		// These short tenures meet about three times as many sets as Wu and Hao's.
		const stay = 1
		away := int64(1 + d.tenure(4))
		s.edges -= top >> 8 & 0xff
		v, count := s.lowest(s.table.matrix.Row(u), d)
		if s.Barred = kept; count < barred {
			s.Barred = append(s.Barred, Held{int32(u), s.Step + 1 + away})
		} else {
			v, count = u, top>>8&0xff // there is no outsider
		}
		s.admit(place, v, count, s.Step+1+stay)
	}
}

func (s *SetWalk) set(d dice) []int32 {
	set := make([]int32, 0, len(s.Members)+1)
	for _, h := range s.Members {
		set = append(set, h.Vertex)
	}
	if v, count := s.lowest(s.none, d); count == 0 {
		set = append(set, int32(v))
	}
	slices.Sort(set)
	return set
}

// exchangeGo adds one row of bits to the counts, subtracts another, and ranks the
// vertices by 0xff less their byte.
func (t *byteTable) exchangeGo(added, gone []uint64, d dice) {
	r, top, lowest := d.ranker(t.blocks), 0, byte(0xff)
	for i, plus := range added {
		counts, minus := (*[line]byte)(t.cells[(i+1)*line:]), gone[i]
		for at := 0; at < line; at += 8 {
			words.PutUint64(counts[at:], words.Uint64(counts[at:])+spread[byte(plus>>at)]-spread[byte(minus>>at)])
		}
		for lane, count := range counts {
			if count <= lowest {
				lowest, top = count, max(top, r.rank(i<<6|lane, int(^count)))
			}
		}
	}
	t.vertex, t.gain = r.unrank(top)
}
