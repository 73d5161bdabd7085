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
func shiftAVX512(t *byteTable, first, lane int, row *uint64, from, to int)

//go:noescape
func shiftAVX2(t *byteTable, first, lane int, row *uint64, from, to int)

// The refresh routines correct a whole block's bounds. Of the octets in which the
// lane has counts below limit they pick the one with the highest number XOR
// flip, and return that priority<<8 | a bit for each such color, or 0.
//
//go:noescape
func refreshAVX512(block *byte, octets, lane, limit, flip int) int

//go:noescape
func refreshAVX2(block *byte, octets, lane, limit, flip int) int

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

func (t *byteTable) shift(m Move, from int32, next dice) {
	r, row := next.ranker(t.blocks), &t.matrix.Row(int(m.Vertex))[0]
	switch t.isa {
	case AVX512:
		shiftAVX512(t, r.first, r.lane, row, int(from), int(m.Color))
	case AVX2:
		t.copyOwn(m, from)
		shiftAVX2(t, r.first, r.lane, row, int(from), int(m.Color))
	case Go:
		t.shiftGo(m, from, next)
		return
	}
	t.readPass(r)
}

func (t *byteTable) rank(d dice) {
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
	*t.census = census{p.conflicting, p.worst}
}

// pickColor[flip][ties] is the bit of ties whose number XOR flip is highest.
var pickColor = func() (table [octet][256]uint8) {
	for flip := range table {
		for ties := range table[flip] {
			for priority := range octet {
				if c := priority ^ flip; ties>>c&1 == 1 {
					table[flip][ties] = uint8(c)
				}
			}
		}
	}
	return table
}()

func (t *byteTable) refresh(v int, d dice) int {
	if t.isa == Go {
		return t.refreshGo(v, d)
	}
	block, flip := &t.cells[t.block(v)], d.color()
	limit := min(int(t.cells[t.lane(v)+boundLine])+1, barred)
	var found int
	if t.isa == AVX512 {
		found = refreshAVX512(block, t.octets, v&63, limit, flip/octet)
	} else {
		found = refreshAVX2(block, t.octets, v&63, limit, flip/octet)
	}
	if found == 0 {
		return -1
	}
	return (found>>8^flip/octet)*octet + int(pickColor[flip%octet][byte(found)])
}
