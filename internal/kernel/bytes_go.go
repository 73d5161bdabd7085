package kernel

import (
	"encoding/binary"
	"math/bits"
)

// These are the four routines of byteTable in plain Go. They are the specification of the assembly,
// which may correct more bounds than they do but must choose the same move.

// spread turns each bit of a byte into a byte of a word.
var spread = func() (table [256]uint64) {
	for b := range table {
		for i := range 8 {
			table[b] |= uint64(b>>i&1) << (8 * i)
		}
	}
	return table
}()

const barredBits = 0x8080808080808080

var words = binary.LittleEndian

// addGo adds a row of bits to one color line of each block.
func (t *byteTable) addGo(row []uint64, offset int) {
	for i, neighbors := range row {
		counts := (*[line]byte)(t.cells[(i+1)*t.stride+offset:])
		for at := 0; at < line; at += 8 {
			words.PutUint64(counts[at:], words.Uint64(counts[at:])+spread[byte(neighbors)])
			neighbors >>= 8
		}
	}
}

// shiftGo takes the vertex out of one color's counts and into another's, eight
// neighbors at a time, and ranks the vertices.
func (t *byteTable) shiftGo(m Move, from int32, next tieBreak) {
	t.copyOwn(m, from)
	for i, neighbors := range t.matrix.Row(int(m.Vertex)) {
		block := t.cells[(i+1)*t.stride:]
		bounds := (*[line]byte)(block[boundLine:])
		left, joined := (*[line]byte)(block[colorLine(from):]), (*[line]byte)(block[colorLine(m.Color):])
		for at := 0; at < line; at += 8 {
			ones := spread[byte(neighbors)]
			neighbors >>= 8
			counts, bound := words.Uint64(left[at:]), words.Uint64(bounds[at:])
			words.PutUint64(left[at:], counts-ones)
			words.PutUint64(joined[at:], words.Uint64(joined[at:])+ones)
			// No count is below its bound, so a bound falls only with a count that equals it.
			differ := counts ^ bound
			differ |= (differ &^ barredBits) + ^uint64(barredBits)
			words.PutUint64(bounds[at:], bound-(ones&^(differ>>7)))
		}
	}
	t.rankGo(next)
}

// rankGo finds the conflicting vertex whose bound promises the largest gain, and updates the
// conflictStats.
func (t *byteTable) rankGo(d tieBreak) {
	r := d.ranker(t.blocks)
	top, conflicting, worst := 0, 0, barred
	for i, conflicted := range t.conflicted {
		block := (*[colorLines]byte)(t.cells[(i+1)*t.stride:])
		conflicting += bits.OnesCount64(conflicted)
		for ; conflicted != 0; conflicted &= conflicted - 1 {
			lane := bits.TrailingZeros64(conflicted) & 63
			own := int(block[ownLine+lane])
			worst = max(worst, own)
			top = max(top, r.rank(i<<6|lane, max(own-int(block[boundLine+lane]), 0)))
		}
	}
	t.vertex, t.gain = r.unrank(top)
	*t.conflictStats = conflictStats{conflicting, worst - barred}
}

// refreshGo makes v's bound exact, or 0xff if v has no allowed color. It returns
// the color that meets the old bound, or -1 if that was stale.
func (t *byteTable) refreshGo(v int, d tieBreak) int {
	const priorities = 1<<16 - 1
	cells, flip := t.cells[t.lane(v):], d.color()^priorities
	lowest := 1 << 24
	for c := range t.k {
		lowest = min(lowest, int(cells[colorLines+c*line])<<16|(c^flip))
	}
	old, count := cells[boundLine], byte(lowest>>16)
	if count >= barred {
		cells[boundLine] = 0xff
		return -1
	}
	cells[boundLine] = count
	if count != old {
		return -1
	}
	return lowest&priorities ^ flip
}
