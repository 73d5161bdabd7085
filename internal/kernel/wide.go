package kernel

import "github.com/atoll-solver/atoll/internal/graph"

// wideBarred is the barred bit of a wide count, and the bound of a vertex that
// has no allowed color.
const wideBarred = 1 << 30

// wideTable keeps 32-bit counts, vertex after vertex, and walks neighbor lists.
// It serves graphs that are too sparse for a bit matrix, and walks
// in which a count outgrows a byte. Its bounds are lazy like byteTable's.
type wideTable struct {
	*conflictStats
	g      *graph.Graph
	k      int
	counts []int32
	state  []wideVertex

	conflicted []int32
	top        int // the highest rank among them

	scratch graph.Scratch
	_       padding
}

type wideVertex struct {
	color, own, bound int32
	place             int32 // in conflicted, while own is above 0
}

func (t *wideTable) row(v int) []int32 { return t.counts[v*t.k:][:t.k] }

func (t *wideTable) load(colors graph.Coloring, k int) (int, bool) {
	t.k = k
	t.counts = zeroed(t.counts, len(colors)*k)
	t.state = zeroed(t.state, len(colors))
	t.conflicted = zeroed(t.conflicted, len(colors))[:0]
	ends := 0
	for v, c := range colors {
		row := t.row(v)
		for _, u := range t.g.NeighborsWith(v, &t.scratch) {
			row[colors[u]]++
		}
		ends += int(row[c])
		t.state[v].color = c
		t.setOwn(int32(v), row[c])
		row[c] |= wideBarred
		t.refresh(v, 0)
	}
	return ends / 2, true
}

func (t *wideTable) setOwn(v, own int32) {
	s := &t.state[v]
	switch {
	case s.own == 0 && own > 0:
		s.place = int32(len(t.conflicted))
		t.conflicted = append(t.conflicted, v)
	case s.own > 0 && own == 0:
		last := t.conflicted[len(t.conflicted)-1]
		t.conflicted[s.place], t.state[last].place = last, s.place
		t.conflicted = t.conflicted[:len(t.conflicted)-1]
	}
	s.own = own
}

func (t *wideTable) forbid(m Move) { t.row(int(m.Vertex))[m.Color] |= wideBarred }

func (t *wideTable) release(expired slot, next tieBreak) {
	for _, m := range expired {
		if m != noMove {
			cell, s := &t.row(int(m.Vertex))[m.Color], &t.state[m.Vertex]
			*cell &^= wideBarred
			s.bound = min(s.bound, *cell)
		}
	}
	t.rank(next)
}

func (t *wideTable) ranker(d tieBreak) ranker { return d.ranker((len(t.state) + 63) / 64) }

func (t *wideTable) rank(d tieBreak) {
	r := t.ranker(d)
	top, worst := 0, int32(0)
	for _, v := range t.conflicted {
		s := &t.state[v]
		worst = max(worst, s.own)
		top = max(top, r.rank(int(v), int(wideBarred+s.own-s.bound)))
	}
	t.top = top
	*t.conflictStats = conflictStats{len(t.conflicted), int(worst)}
}

// refresh makes v's bound exact and returns the color that meets it.
func (t *wideTable) refresh(v int, d tieBreak) int32 {
	const priorities = 1<<30 - 1
	flip := d.color() ^ priorities
	lowest := wideBarred << 30
	for c, count := range t.row(v) {
		lowest = min(lowest, int(count)<<30|(c^flip))
	}
	t.state[v].bound = int32(lowest >> 30)
	return int32(lowest&priorities ^ flip)
}

func (t *wideTable) choose(d tieBreak) (Move, int) {
	for len(t.conflicted) > 0 {
		v, _ := t.ranker(d).unrank(t.top)
		s := &t.state[v]
		old := s.bound
		if old == wideBarred {
			break
		}
		if c := t.refresh(v, d); s.bound == old {
			return Move{int32(v), c}, int(s.bound - s.own)
		}
		t.rank(d)
	}
	return noMove, unknown
}

func (t *wideTable) delta(m Move) int {
	return int(t.row(int(m.Vertex))[m.Color]&^wideBarred - t.state[m.Vertex].own)
}

func (t *wideTable) move(m Move, from int32, expired slot, next tieBreak) bool {
	for _, u := range t.g.NeighborsWith(int(m.Vertex), &t.scratch) {
		row, s := t.row(int(u)), &t.state[u]
		row[from]--
		row[m.Color]++
		s.bound = min(s.bound, row[from])
		switch s.color {
		case from:
			t.setOwn(u, s.own-1)
		case m.Color:
			t.setOwn(u, s.own+1)
		}
	}
	t.state[m.Vertex].color = m.Color
	t.setOwn(m.Vertex, t.row(int(m.Vertex))[m.Color]&^wideBarred)
	t.forbid(m)
	t.release(expired, next)
	return true
}
