package kernel

// tieBreak is one step's random number. Its bit fields break every tie of that step, and draw its
// tenure.
//
// Vertex v is lane v%64 of block v/64. Of equally good vertices, the one whose lane XOR the field
// lane is highest wins. Within a lane the first block wins, counting cyclically from the field
// block; a block's place in that order is its turn. Of equally good colors, the one whose number
// XOR the field color is highest wins. So any two lanes, and any two colors, have even odds, and a
// single vector pass finds the winner without listing the ties.
type tieBreak uint64

func (d tieBreak) lane() int { return int(d & 63) }

func (d tieBreak) color() int { return int(d >> 6 & 0xffff) }

func (d tieBreak) tenure(spread int) int { return int(d>>22&0x3ffff) * spread >> 18 }

func (d tieBreak) block(blocks int) int { return int(d>>40) * blocks >> 24 }

// ranker encodes that order of the vertices as integers, for the kernels that use no vectors.
type ranker struct{ lane, first, blocks int }

func (d tieBreak) ranker(blocks int) ranker { return ranker{d.lane(), d.block(blocks), blocks} }

const turnMask = 1<<24 - 1

// rank is highest for the vertex that should move. gain must not be negative.
func (r ranker) rank(v, gain int) int {
	turn := v>>6 - r.first
	turn += r.blocks & (turn >> 63)
	return gain<<30 | (v&63^r.lane)<<24 | (turnMask - turn)
}

// unrank is the inverse of rank.
func (r ranker) unrank(rank int) (v, gain int) {
	return r.vertex(rank>>24&63, turnMask-rank&turnMask), rank >> 30
}

// vertex finds the vertex from its lane's priority and its block's turn in the round.
func (r ranker) vertex(priority, turn int) int {
	block := r.first + turn - r.blocks
	block += r.blocks & (block >> 63)
	return block<<6 | (priority ^ r.lane)
}
