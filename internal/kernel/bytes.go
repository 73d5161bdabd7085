package kernel

import (
	"math/bits"
	"unsafe"

	"github.com/atoll-solver/atoll/internal/graph"
)

// A block of a byteTable describes 64 vertices. It consists of cache lines, in which each of these
// vertices has one byte, called its lane.
const (
	line       = 64
	boundLine  = 0 * line // a lower bound on the vertex's bytes in the color lines
	ownLine    = 1 * line // a copy of the vertex's byte in the line of its own color
	colorLines = 2 * line // for each color: the neighbors that have it, and the barred bit

	// barred is set for a forbidden color and for the vertex's own, so that neither can be the
	// minimum.
	barred   = 0x80
	maxCount = 0x7f
	// octet is how many color lines the vector routines read at a time.
	octet = 8
	// With more octets than this, each octet gets a line of bounds of its own, after the color
	// lines.
	fewOctets = 8
	// overshoot is the number of unused blocks after a table. The prefetcher follows a pass's
	// stride beyond its end, and would otherwise take cache lines from another worker's table.
	overshoot = 32

	// A tieBreak orders so many colors, and the watchlist has 32 bits for the place of a cell.
	mostColors = 1 << 16
	mostCells  = 3 << 30
)

// byteTable keeps the counts in bytes, block after block, so that one vector instruction updates 64
// vertices.
//
// A move subtracts the vertex's row of the bit matrix from one color line of each block, and adds
// it to another. Finding each vertex's best color anew would mean reading all color lines. Instead,
// each vertex has a lower bound on its lowest count. The pass that makes a move also lowers these
// bounds, and ranks the vertices by their own conflicts minus their bound.
//
// The bounds are lazy: none is raised until its vertex wins the ranking. Then that block's color
// lines are read, which either yields the color or shows that the bound was stale, and corrects all
// 64 bounds of the block for the price of one. With many colors there is a second level of lazy
// bounds, one for each octet, and only the octets that may hold the color are read.
type byteTable struct {
	*conflictStats
	isa    ISA
	matrix *graph.Matrix

	// cells starts with a spare block, which absorbs the writes for noMove.
	cells  []byte
	stride int // bytes in a block: an odd number of lines, to spread over the cache
	blocks int
	k      int
	octets int
	// The bounds of color c's octet are at octetLines + c/octet*octetStep. With few
	// octets that is the vertices' own bound line.
	octetLines, octetStep int
	members               []uint64 // a row of bits for each color

	// peak is at least the highest count of each color.
	peak []uint8

	// conflicted has a bit for each vertex with a conflict. AVX-512 does without.
	conflicted []uint64

	// The winner of the last ranking. Its gain is barred + own conflicts - bound,
	// or 0 when no vertex can move.
	vertex, gain int

	watchlist watchlist
	pass      pass
	_         padding
}

// block returns where v's block starts.
func (t *byteTable) block(v int) int { return (v>>6 + 1) * t.stride }

// lane returns where v's byte is in the first line of its block.
func (t *byteTable) lane(v int) int { return t.block(v) + v&63 }

func colorLine(c int32) int { return colorLines + int(c)*line }

func (t *byteTable) octetLine(c int32) int { return t.octetLines + int(c>>3)*t.octetStep }

func (t *byteTable) class(c int32) []uint64 { return t.members[int(c)*t.blocks:][:t.blocks] }

func (t *byteTable) resize(k int) {
	t.k, t.blocks, t.octets = k, t.matrix.Words(), (k+octet-1)/octet
	end := colorLine(int32(t.octets * octet))
	t.octetLines, t.octetStep, t.stride = boundLine, 0, end+line
	if t.octets > fewOctets {
		t.octetLines, t.octetStep = end, line
		t.stride += (t.octets + octet - 1) / octet * octet * line
	}
	size := (t.blocks + 1) * t.stride
	t.cells = aligned(t.cells, size, overshoot*t.stride)
	t.members = zeroed(t.members, k*t.blocks)
	t.conflicted = zeroed(t.conflicted, t.blocks)
	t.peak = zeroed(t.peak, k)
	for base := t.stride; base < size; base += t.stride {
		fill(t.cells[base+ownLine:][:line], barred)
		fill(t.cells[base+colorLine(int32(k)):base+end], 0xff)
		fill(t.cells[base+end+t.octets*t.octetStep:base+t.stride], 0xff)
	}
}

func (t *byteTable) load(colors graph.Coloring, k int) (int, bool) {
	if k > mostColors || t.matrix.N()*k > mostCells {
		return 0, false
	}
	t.resize(k)
	t.watchlist.fresh = 0
	for v, c := range colors {
		if !t.makeRoom(c) {
			return 0, false
		}
		t.class(c)[v>>6] |= 1 << (v & 63)
		t.add(t.matrix.Row(v), colorLine(c))
	}
	ends := 0
	for v, c := range colors {
		at := t.lane(v)
		own := t.cells[at+colorLine(c)]
		t.cells[at+colorLine(c)] = own | barred
		t.setOwn(v, own|barred)
		ends += int(own)
	}
	return ends / 2, true
}

// makeRoom raises the peak of color c for one more vertex. It returns false if a count could then
// overflow its byte.
func (t *byteTable) makeRoom(c int32) bool {
	if t.peak[c] == maxCount && !t.lowerPeak(c) {
		return false
	}
	t.peak[c]++
	return true
}

// lowerPeak recomputes the peak of color c, and reports whether it is now below maxCount. The
// bitwise OR of all counts is a cheap upper bound. The exact maximum is computed only if that is
// too high.
func (t *byteTable) lowerPeak(c int32) bool {
	var all uint64
	for at := t.stride + colorLine(c); at < len(t.cells); at += t.stride {
		counts := (*[line]byte)(t.cells[at:])
		for i := 0; i < line; i += 8 {
			all |= words.Uint64(counts[i:])
		}
	}
	for half := 32; half >= 8; half /= 2 {
		all |= all >> half
	}
	t.peak[c] = uint8(all) & maxCount
	if t.peak[c] == maxCount {
		t.peak[c] = 0
		for v := range t.blocks * line {
			t.peak[c] = max(t.peak[c], t.cells[t.lane(v)+colorLine(c)]&maxCount)
		}
	}
	return t.peak[c] < maxCount
}

func (t *byteTable) setOwn(v int, cell byte) {
	t.cells[t.lane(v)+ownLine] = cell
	conflict := (uint64(cell&maxCount) + maxCount) >> 7
	t.conflicted[v>>6] = t.conflicted[v>>6]&^(1<<(v&63)) | conflict<<(v&63)
}

// copyOwn updates the own line for a move. It must be called before the color lines are updated.
func (t *byteTable) copyOwn(m Move, from int32) {
	left, joined := t.class(from), t.class(m.Color)
	for i, neighbors := range t.matrix.Row(int(m.Vertex)) {
		for touched := neighbors & (left[i] | joined[i]); touched != 0; touched &= touched - 1 {
			lane := bits.TrailingZeros64(touched)
			u := i<<6 | lane
			t.setOwn(u, t.cells[t.lane(u)+ownLine]+1-2*byte(left[i]>>lane&1))
		}
	}
	t.setOwn(int(m.Vertex), t.cells[t.lane(int(m.Vertex))+colorLine(m.Color)])
}

func (t *byteTable) forbid(m Move) { t.cells[t.lane(int(m.Vertex))+colorLine(m.Color)] |= barred }

func (t *byteTable) allow(m Move) {
	at := t.lane(int(m.Vertex))
	cell := &t.cells[at+colorLine(m.Color)]
	count := int(*cell & maxCount)
	*cell = byte(count)
	bound, octetBound := &t.cells[at+boundLine], &t.cells[at+t.octetLine(m.Color)]
	*bound = byte(min(int(*bound), count))
	*octetBound = byte(min(int(*octetBound), count))
}

func (t *byteTable) release(expired slot, next tieBreak) {
	t.allow(expired[0])
	t.allow(expired[1])
	t.rank(next)
}

func (t *byteTable) delta(m Move) int {
	at := t.lane(int(m.Vertex))
	return int(t.cells[at+colorLine(m.Color)]&maxCount) - int(t.cells[at+ownLine]&maxCount)
}

func (t *byteTable) choose(d tieBreak) (Move, int) {
	for t.gain > 0 {
		if c := t.refresh(t.vertex, d); c >= 0 {
			return Move{int32(t.vertex), int32(c)}, barred - t.gain
		}
		t.rank(d)
	}
	return noMove, unknown
}

func (t *byteTable) move(m Move, from int32, expired slot, next tieBreak) bool {
	if !t.makeRoom(m.Color) {
		return false
	}
	t.allow(expired[0])
	t.allow(expired[1])
	t.forbid(m)
	if list := &t.watchlist; list.fresh > 0 {
		list.places = append(list.places, t.watch(Move{m.Vertex, from}))
		list.fresh--
	}
	word, bit := int(m.Vertex>>6), uint64(1)<<(m.Vertex&63)
	t.members[int(from)*t.blocks+word] ^= bit
	t.members[int(m.Color)*t.blocks+word] ^= bit
	t.shift(m, from, next)
	return true
}

// zeroed returns n zeros, in the memory of s if they fit.
func zeroed[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+len(padding{}))
	}
	clear(s[:n])
	return s[:n]
}

// aligned is like zeroed, but the memory starts at a cache line and has an unused margin after it.
func aligned(s []byte, n, margin int) []byte {
	if n+margin > cap(s) {
		s = make([]byte, n+margin+line)
		s = s[-int(uintptr(unsafe.Pointer(&s[0])))&(line-1):]
	}
	return zeroed(s, n)
}

func fill(s []byte, b byte) {
	for i := range s {
		s[i] = b
	}
}
