package kernel

import "math/bits"

// Move gives a vertex a color.
type Move struct {
	Vertex int32 `json:"v"`
	Color  int32 `json:"c"`
}

var noMove = Move{Vertex: -1}

// slot holds the moves that are allowed again after one step. Two fixed places,
// filled or not, let a step release them without a branch that would be
// mispredicted half of the time.
type slot [2]Move

var emptySlot = slot{noMove, noMove}

// wheel is the tabu list, as a timing wheel: a ring of slots, indexed by the step at which their
// moves expire.
type wheel struct {
	slots   []slot
	horizon int64 // no slot after this step is filled
}

func (w *wheel) reset(longestTenure int) {
	size := 1 << bits.Len(uint(longestTenure+1))
	if len(w.slots) != size {
		w.slots = make([]slot, size)
	}
	for i := range w.slots {
		w.slots[i] = emptySlot
	}
	w.horizon = 0
}

func (w *wheel) at(step int64) *slot { return &w.slots[int(step)&(len(w.slots)-1)] }

// put forbids m through the given step or, if that slot is full, the next one with a free place.
// The search cannot run past the longest tenure, because no earlier step could have filled that
// slot.
func (w *wheel) put(m Move, step int64) {
	s := w.at(step)
	for s[1].Vertex >= 0 {
		step++
		s = w.at(step)
	}
	s[1], s[0] = s[0], m
	w.horizon = max(w.horizon, step)
}

// take empties a step's slot and returns what it held.
func (w *wheel) take(step int64) slot {
	s := w.at(step)
	held := *s
	*s = emptySlot
	return held
}

// remove takes out one place's move and keeps the slot filled from the front.
func (s *slot) remove(place int) { s[0], s[1] = s[1-place], noMove }
