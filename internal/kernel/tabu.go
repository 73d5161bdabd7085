package kernel

import "github.com/atoll-solver/atoll/internal/graph"

// table counts, for each vertex and color, the neighbors that have that color.
type table interface {
	// load counts afresh and returns the conflicts, or false if a count does not fit.
	load(colors graph.Coloring, k int) (conflicts int, ok bool)
	forbid(m Move)
	// release allows moves again and prepares choose for the given tieBreak.
	release(expired slot, next tieBreak)
	// choose returns the best allowed move, or noMove and an unknown delta. The table assumes that
	// this move will be made, so the caller must pass it to move or to release.
	choose(d tieBreak) (m Move, delta int)
	// delta is the change in conflicts that m would make.
	delta(m Move) int
	// mayBeat is false only if no move on the walk's tabu list has a lower delta.
	mayBeat(w *Walk, delta int) bool
	// move makes m, leaves the way back forbidden and then does as release does.
	// It returns false, and changes nothing, if a count would not fit.
	move(m Move, from int32, expired slot, next tieBreak) bool
}

// conflictStats is what a table counts while it ranks the vertices. The tenure and the test for aspiration
// need it.
type conflictStats struct {
	conflicting int // vertices with a conflict
	worst       int // the most conflicts that one vertex has
}

// Tabu is one worker's tables for one graph. It is not safe for concurrent use.
type Tabu struct {
	bytes *byteTable // nil where the bit matrix does not pay
	wide  *wideTable
	table table
	conflictStats

	walk    *Walk
	version int

	_ padding
}

// padding is unused space at the end of the structs that a worker writes to at every step. Without
// it two cores fight over cache lines (false sharing), and are no faster than one. It is a page
// long because prefetchers fetch neighboring lines, but stop at the end of a page.
type padding [4096]byte

// NewTabu returns tables that grow to their full size on first use.
func NewTabu(g *graph.Graph, isa ISA) *Tabu {
	t := &Tabu{}
	t.wide = &wideTable{g: g, conflictStats: &t.conflictStats}
	if m := g.Matrix(); m != nil {
		t.bytes = &byteTable{isa: isa, matrix: m, conflictStats: &t.conflictStats}
	}
	return t
}

// Run advances w by the given number of steps, or until it has no conflict, and
// returns the number made. It allocates only when a table has to grow.
func (t *Tabu) Run(w *Walk, steps int64) int64 {
	if t.walk != w || t.version != w.version {
		t.loadNarrowest(w)
	}
	first := w.step
	for d := w.tieBreak(); w.step-first < steps && w.conflicts > 0; {
		m, delta := t.table.choose(d)
		if w.conflicts-t.worst < w.fewest {
			m, delta = t.aspire(w, m, delta)
		}
		tenure := min(1+d.tenure(w.spread)+(t.conflicting*w.factor+w.conflicts*w.edgeFactor)>>16, w.longest)
		expired := w.wheel.take(w.step)
		w.step++
		d = w.tieBreak()
		if m.Vertex < 0 {
			t.table.release(expired, d)
			continue
		}
		if w.conflicts == w.fewest && delta > 0 {
			w.keepBest()
		}
		from := w.colors[m.Vertex]
		w.colors[m.Vertex] = m.Color
		w.trail[uint8(w.moved)] = m.Vertex
		w.moved++
		w.conflicts += delta
		if w.conflicts < w.fewest {
			w.fewest, w.improved = w.conflicts, w.step
		}
		w.wheel.put(Move{m.Vertex, from}, w.step-1+int64(tenure))
		if fits := t.table.move(m, from, expired, d); !fits {
			t.load(t.wide, w)
		}
	}
	if w.conflicts == w.fewest {
		w.keepBest()
	}
	w.version++
	t.walk, t.version = w, w.version
	return w.step - first
}

// loadNarrowest loads the walk into the byte table if its counts fit there, and else into the wide one.
func (t *Tabu) loadNarrowest(w *Walk) {
	if t.bytes != nil {
		if fits := t.load(t.bytes, w); fits {
			return
		}
	}
	t.load(t.wide, w)
}

func (t *Tabu) load(into table, w *Walk) bool {
	conflicts, ok := into.load(w.colors, w.k)
	if !ok {
		return false
	}
	t.table = into
	w.conflicts, w.fewest = conflicts, min(w.fewest, conflicts)
	for step := w.step; step <= w.wheel.horizon; step++ {
		for _, m := range w.wheel.at(step) {
			if m != noMove {
				into.forbid(m)
			}
		}
	}
	into.release(emptySlot, w.tieBreak())
	return true
}
