//go:build !noasm

package kernel

// Every arm64 processor has NEON, and Go's own runtime relies on it.
func available() []ISA { return []ISA{Go, NEON} }

// pass is empty, because the NEON routines leave their results in the table itself.
type pass struct{}

//go:noescape
func addNEON(counts *byte, stride, blocks int, row *uint64)

//go:noescape
func rankNEON(t *byteTable, first, lane int)

// shiftNEON takes the offsets in a block of the two color lines, and of the left one's octet bounds.
//
//go:noescape
func shiftNEON(t *byteTable, first, lane int, row *uint64, left, joined, octetLine int)

//go:noescape
func scanNEON(lines, lowest *byte, octets, lane, limit, flip int) hits

func (t *byteTable) add(row []uint64, offset int) {
	if t.isa == Go {
		t.addGo(row, offset)
		return
	}
	addNEON(&t.cells[t.stride+offset], t.stride, t.blocks, &row[0])
}

func (t *byteTable) shift(m Move, from int32, next tieBreak) {
	if t.isa == Go {
		t.shiftGo(m, from, next)
		return
	}
	t.copyOwn(m, from)
	shiftNEON(t, next.block(t.blocks), next.lane(), &t.matrix.Row(int(m.Vertex))[0], colorLine(from), colorLine(m.Color), t.octetLine(from))
}

func (t *byteTable) rank(d tieBreak) {
	if t.isa == Go || t.blocks == 0 {
		t.rankGo(d)
		return
	}
	rankNEON(t, d.block(t.blocks), d.lane())
}

func (t *byteTable) scanLines(lines, lowest *byte, octets, lane, limit, flip int) hits {
	return scanNEON(lines, lowest, octets, lane, limit, flip)
}
