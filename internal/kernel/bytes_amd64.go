//go:build !noasm

package kernel

import "golang.org/x/sys/cpu"

func available() []ISA {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasPOPCNT:
		return []ISA{Go}
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL:
		return []ISA{Go, AVX2, AVX512}
	}
	return []ISA{Go, AVX2}
}

// pass is where a vector ranking leaves its results.
type pass struct {
	turns       [line]byte // for each lane, the turn of the block that won it
	top         int        // gain<<8 | the winning lane's priority
	conflicting int
	worst       int
	span        int // how many blocks it is to visit
}

// longestSpan is the most blocks that one call of the assembly visits, since it counts them in bytes.
const longestSpan = 255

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

//go:noescape
func scanAVX512(lines, lowest *byte, octets, lane, limit, flip int) hits

//go:noescape
func scanAVX2(lines, lowest *byte, octets, lane, limit, flip int) hits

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
	if t.isa == Go {
		t.shiftGo(m, from, next)
		return
	}
	if t.isa == AVX2 {
		t.copyOwn(m, from)
	}
	r, row := next.ranker(t.blocks), &t.matrix.Row(int(m.Vertex))[0]
	for done := 0; done < t.blocks; done += longestSpan {
		first := t.beginSpan(r, done)
		if t.isa == AVX512 {
			shiftAVX512(t, first, r.lane, row, int(from), int(m.Color), t.octetLine(from))
		} else {
			shiftAVX2(t, first, r.lane, row, int(from), int(m.Color), t.octetLine(from))
		}
		t.readPass(r, done)
	}
}

func (t *byteTable) rank(d tieBreak) {
	if t.isa == Go || t.blocks == 0 {
		t.rankGo(d)
		return
	}
	r := d.ranker(t.blocks)
	for done := 0; done < t.blocks; done += longestSpan {
		first := t.beginSpan(r, done)
		if t.isa == AVX512 {
			rankAVX512(t, first, r.lane)
		} else {
			rankAVX2(t, first, r.lane)
		}
		t.readPass(r, done)
	}
}

// beginSpan prepares the pass that follows done blocks of a round, and returns its first block.
func (t *byteTable) beginSpan(r ranker, done int) int {
	t.pass.span = min(t.blocks-done, longestSpan)
	return r.vertex(0, done) >> 6
}

// readPass takes in the results of that pass. Of equal winners, the earlier pass's stays.
func (t *byteTable) readPass(r ranker, done int) {
	p, stats := &t.pass, t.conflictStats
	if done == 0 || p.top > t.gain<<8|(t.vertex&63^r.lane) {
		t.vertex, t.gain = r.vertex(p.top&63, done+int(p.turns[(p.top^r.lane)&63])), p.top>>8
	}
	if done == 0 {
		*stats = conflictStats{p.conflicting, p.worst}
	} else {
		*stats = conflictStats{stats.conflicting + p.conflicting, max(stats.worst, p.worst)}
	}
}

func (t *byteTable) scanLines(lines, lowest *byte, octets, lane, limit, flip int) hits {
	if t.isa == AVX512 {
		return scanAVX512(lines, lowest, octets, lane, limit, flip)
	}
	return scanAVX2(lines, lowest, octets, lane, limit, flip)
}
