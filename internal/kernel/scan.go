//go:build (amd64 || arm64) && !noasm

package kernel

// This is how the vector kernels of both architectures find a vertex's best color. Each brings a
// scanLines, which stores the minimum of some octets of lines in lowest, or 0xff where it is barred.

// hits is the packed result of a scan. A hit is a line whose byte in the lane is below the limit.
// Bits 32 and up count the hits. Of the octets with a hit, the scan chooses the one whose number
// XOR flip is highest. Bits 8 to 31 hold that XOR, and the low byte has a bit for each hit in that
// octet.
type hits uint64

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
	h := t.scanLines(&t.cells[lines], &t.cells[lowest], octets, lane, limit, flip>>3)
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
