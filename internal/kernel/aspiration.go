package kernel

import "unsafe"

// aspire applies the aspiration rule. If a forbidden move would set a record for the walk and is
// better than the given allowed one, it takes the best such move off the tabu list and returns it.
// Of equal ones it takes the first to expire. Otherwise it returns its arguments.
func (t *Tabu) aspire(w *Walk, allowed Move, delta int) (Move, int) {
	toBeat := min(delta, w.fewest-w.conflicts)
	if toBeat <= -t.worst || !t.table.mayBeat(w, toBeat) {
		return allowed, delta
	}
	var holder *slot
	place := 0
	for step := w.step; step <= w.wheel.horizon; step++ {
		s := w.wheel.at(step)
		for i := 0; i < len(s) && s[i].Vertex >= 0; i++ {
			if d := t.table.delta(s[i]); d < toBeat {
				holder, place, toBeat = s, i, d
			}
		}
	}
	if holder == nil {
		return allowed, delta
	}
	t.table.release(slot{allowed, noMove}, w.tieBreak())
	m := holder[place]
	holder.remove(place)
	return m, toBeat
}

// watchlist is a copy of the tabu list as a dense array of offsets into a byteTable, which is quick
// to scan for aspiration. A short run spends a third of its steps near its record, and walking the
// wheel at each of them would take as long as everything else.
//
// New moves are appended, and expired ones stay until the list is rebuilt. They do no harm, since
// an expired move is an allowed one, and so is never better than the best allowed one.
type watchlist struct {
	places []watched
	fresh  int // how many more moves may be appended before the list is rebuilt
}

type watched struct{ count, own uint32 }

const watchlistLife = 32

func (t *byteTable) watch(m Move) watched {
	at := t.lane(int(m.Vertex))
	return watched{uint32(at + colorLine(m.Color)), uint32(at + ownLine)}
}

func (t *byteTable) mayBeat(w *Walk, delta int) bool {
	list := &t.watchlist
	if list.fresh == 0 {
		if room := len(emptySlot)*len(w.wheel.slots) + watchlistLife; cap(list.places) < room {
			list.places = make([]watched, room)
		}
		places, n := list.places[:cap(list.places)], 0
		for step := w.step; step <= w.wheel.horizon; step++ {
			for _, m := range w.wheel.at(step) {
				places[n] = t.watch(m)
				n += int(^uint32(m.Vertex) >> 31) // adds 0 for noMove and 1 otherwise, without a branch
			}
		}
		list.places, list.fresh = places[:n], watchlistLife
	}
	// Bounds checks would double the time of this loop.
	signs, cells := 0, unsafe.Pointer(&t.cells[0])
	for _, p := range list.places {
		signs |= int(*(*byte)(unsafe.Add(cells, p.count))|barred) - int(*(*byte)(unsafe.Add(cells, p.own))) - delta
	}
	return signs < 0
}

// mayBeat leaves the test to aspire. The wide table's steps are so much slower that a watchlist
// would not help.
func (t *wideTable) mayBeat(*Walk, int) bool { return true }
