//go:build !noasm

package kernel

import "golang.org/x/sys/cpu"

func fastest() ISA {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasPOPCNT:
		return Go
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL:
		return AVX512
	}
	return AVX2
}

// pass is where a vector ranking leaves its results.
type pass struct {
	turns       [line]byte // for each lane, the turn of the block that won it
	top         int        // gain<<8 | the winning lane's priority
	conflicting int
	worst       int
}

//go:noescape
func addAVX512(counts *byte, stride, blocks int, row *uint64)

//go:noescape
func addAVX2(counts *byte, stride, blocks int, row *uint64)

//go:noescape
func rankAVX512(t *byteTable, first, lane int)

//go:noescape
func rankAVX2(t *byteTable, first, lane int)

// shiftAVX512 does the work of copyOwn too, from the members of the two colors.
//
//go:noescape
func shiftAVX512(t *byteTable, first, lane int, row *uint64, from, to, octetLine int)

//go:noescape
func shiftAVX2(t *byteTable, first, lane int, row *uint64, from, to, octetLine int)

// The scan routines store the minimum of some octets of lines in lowest, or 0xff
// where it is barred.
//
//go:noescape
func scanAVX512(lines, lowest *byte, octets, lane, limit, flip int) hits

//go:noescape
func scanAVX2(lines, lowest *byte, octets, lane, limit, flip int) hits

// hits is the packed result of a scan. A hit is a line whose byte in the lane is below the limit.
// Bits 32 and up count the hits. Of the octets with a hit, the scan chooses the one whose number
// XOR flip is highest. Bits 8 to 31 hold that XOR, and the low byte has a bit for each hit in that
// octet.
type hits uint64

func (t *byteTable) add(row []uint64, offset int) {
	switch t.isa {
	case AVX512:
		addAVX512(&t.cells[t.stride+offset], t.stride, t.blocks, &row[0])
	case AVX2:
		addAVX2(&t.cells[t.stride+offset], t.stride, t.blocks, &row[0])
	case Go:
		t.addGo(row, offset)
	}
}

func (t *byteTable) shift(m Move, from int32, next tieBreak) {
	r, row := next.ranker(t.blocks), &t.matrix.Row(int(m.Vertex))[0]
	switch t.isa {
	case AVX512:
		shiftAVX512(t, r.first, r.lane, row, int(from), int(m.Color), t.octetLine(from))
	case AVX2:
		t.copyOwn(m, from)
		shiftAVX2(t, r.first, r.lane, row, int(from), int(m.Color), t.octetLine(from))
	case Go:
		t.shiftGo(m, from, next)
		return
	}
	t.readPass(r)
}

func (t *byteTable) rank(d tieBreak) {
	r := d.ranker(t.blocks)
	switch {
	case t.isa == Go || t.blocks == 0:
		t.rankGo(d)
		return
	case t.isa == AVX512:
		rankAVX512(t, r.first, r.lane)
	default:
		rankAVX2(t, r.first, r.lane)
	}
	t.readPass(r)
}

func (t *byteTable) readPass(r ranker) {
	p := &t.pass
	t.vertex, t.gain = r.vertex(p.top&63, int(p.turns[(p.top^r.lane)&63])), p.top>>8
	*t.conflictStats = conflictStats{p.conflicting, p.worst}
}

// pick[flip][set] is the bit of set whose number XOR flip is highest.
var pick = func() (table [octet][256]uint8) {
	for flip := range table {
		for set := range table[flip] {
			for priority := range octet {
				if i := priority ^ flip; set>>i&1 == 1 {
					table[flip][set] = uint8(i)
				}
			}
		}
	}
	return table
}()

// scan returns how many of some lines are below limit in a lane, and the one whose
// number XOR flip is highest. It corrects the lines' bounds, at lowest.
func (t *byteTable) scan(lines, lowest, octets, lane, limit, flip int) (count, chosen int) {
	var h hits
	if t.isa == AVX512 {
		h = scanAVX512(&t.cells[lines], &t.cells[lowest], octets, lane, limit, flip>>3)
	} else {
		h = scanAVX2(&t.cells[lines], &t.cells[lowest], octets, lane, limit, flip>>3)
	}
	return int(h >> 32), (int(uint32(h)>>8)^flip>>3)<<3 | int(pick[flip&7][byte(h)])
}

// refresh is refreshGo with vector scans. If only the returned color meets the bound, it also
// raises the bound, because the vertex is about to take that color. This saves finding the bound
// stale later.
func (t *byteTable) refresh(v int, d tieBreak) int {
	if t.isa == Go {
		return t.refreshGo(v, d)
	}
	block, lane, flip := t.block(v), v&63, d.color()
	bound := &t.cells[block+boundLine+lane]
	limit := min(int(*bound)+1, barred)
	if t.octetStep == 0 {
		colors, c := t.scan(block+colorLines, block+boundLine, t.octets, lane, limit, flip)
		if colors == 0 {
			return -1
		}
		*bound += sole(colors)
		return c
	}
	for {
		octets, o := t.scan(block+t.octetLines, block+boundLine, (t.octets+octet-1)>>3, lane, limit, flip>>3)
		if octets == 0 {
			return -1
		}
		octetBounds := block + t.octetLines + o*line
		if colors, c := t.scan(block+colorLines+o*octet*line, octetBounds, 1, lane, limit, flip&7); colors > 0 {
			t.cells[octetBounds+lane] += sole(colors)
			*bound += sole(colors * octets)
			return o*octet + c
		}
	}
}

// sole is 1 for a count of 1, and 0 for a higher one.
func sole(count int) byte { return byte(uint(count-2) >> 63) }
