//go:build !noasm

package kernel

// exchangeNEON reads whole chunks, and so up to seven words past the end of the rows. What it
// counts there is barred.
//
//go:noescape
func exchangeNEON(chunks *chunk, count int, added, gone *uint64, found *[levels][4]uint64)

func (t *sliceTable) exchange(added, gone []uint64) {
	if t.isa == Go {
		t.exchangeGo(added, gone)
		return
	}
	exchangeNEON(&t.chunks[0], len(t.chunks), &added[0], &gone[0], &t.found)
}
