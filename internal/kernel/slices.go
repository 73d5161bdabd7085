package kernel

import (
	"math/bits"
	"slices"
	"unsafe"
)

const (
	planes     = 5 // counts wrap at 32, which can misguide the search but never yields a wrong set
	chunkWords = 8
	levels     = 4 // a pass notes where the counts 0 to 3 occur
)

// chunk has the counts of 512 vertices, bit-sliced: bit i of plane j is bit j of vertex
// i's count. Adding a row of the matrix then takes two operations a plane.
type chunk struct {
	planes [planes][chunkWords]uint64
	barred [chunkWords]uint64
}

// sliceTable is as many chunks as one pass takes.
type sliceTable struct {
	isa    ISA
	chunks []chunk
	// found has, for each level, a bit for each word in which a vertex that is not
	// barred has at most that count. Each word of found is for a group of eight chunks.
	found [levels][4]uint64
}

// passChunks is the most chunks that found has room for.
const passChunks = 32

// setTable counts each vertex's neighbors in one set, and finds a vertex with the fewest.
type setTable struct {
	chunks []chunk
	passes []sliceTable // they divide the chunks
	groups int
}

func (t *setTable) reset(n int, isa ISA) {
	count := n/(64*chunkWords) + min(n%(64*chunkWords), 1)
	memory := aligned(nil, count*int(unsafe.Sizeof(chunk{})), len(padding{}))
	*t = setTable{chunks: unsafe.Slice((*chunk)(unsafe.Pointer(&memory[0])), count), groups: (count + 7) / 8}
	t.passes = make([]sliceTable, 0, 1+(count/passChunks+len(padding{})/int(unsafe.Sizeof(sliceTable{}))))
	for some := range slices.Chunk(t.chunks, passChunks) {
		t.passes = append(t.passes, sliceTable{isa: isa, chunks: some})
	}
	for v := n; v < count*64*chunkWords; v++ {
		t.toggle(int32(v), 1)
	}
}

// toggle flips whether a vertex is barred if when is 1, and does nothing if it is 0.
func (t *setTable) toggle(v int32, when uint64) {
	t.chunks[v>>9].barred[v>>6&7] ^= when << (v & 63)
}

// exchange adds one row of bits to the counts, and subtracts another.
func (t *setTable) exchange(added, gone []uint64) {
	const words = passChunks * chunkWords
	for i := range t.passes {
		t.passes[i].exchange(added[i*words:min(i*words+words, len(added))], gone[i*words:])
	}
}

// exchangeGo adds one row of bits to the counts, subtracts another, and fills in found.
// It specifies the assembly.
func (t *sliceTable) exchangeGo(added, gone []uint64) {
	t.found = [levels][4]uint64{}
	for word, plus := range added {
		c, i, minus := &t.chunks[word>>3], word&7, gone[word]
		carry := plus ^ minus
		for j := range c.planes {
			old := c.planes[j][i]
			c.planes[j][i], carry = old^carry, carry&(old^minus)
		}
		for level, set := range c.atMost(i) {
			t.found[level][word>>6&3] |= (set | -set) >> 63 << (word & 63)
		}
	}
}

// atMost returns, for each level, the vertices of a word that are not barred and have at most that count.
func (c *chunk) atMost(i int) [levels]uint64 {
	ones, twos := c.planes[0][i], c.planes[1][i]
	low := ^(c.planes[2][i] | c.planes[3][i] | c.planes[4][i] | c.barred[i])
	return [levels]uint64{low &^ (ones | twos), low &^ twos, low &^ (ones & twos), low}
}

// anyBit returns the first set bit from start on, wrapping around at the end of the word.
func anyBit(set uint64, start int) int {
	return (bits.TrailingZeros64(bits.RotateLeft64(set, -start)) + start) & 63
}

// lowest returns a vertex that had the lowest count in the last pass, or -1 if all are barred.
func (t *setTable) lowest(d tieBreak) int32 {
	first := d.block(t.groups)
	for level := range levels {
		for turn := range t.groups {
			group := first + turn - t.groups
			group += t.groups & (group >> 63)
			if words := t.passes[group>>2].found[level][group&3]; words != 0 {
				word := group<<6 | anyBit(words, int(d>>40))
				return int32(word<<6 | anyBit(t.chunks[word>>3].atMost(word & 7)[level], d.lane()))
			}
		}
	}
	return t.lowestOfAll(d)
}

// lowestOfAll is the slow path of lowest, for when every count is 4 or more. It finds each word's
// minimum plane by plane, from the highest.
func (t *setTable) lowestOfAll(d tieBreak) int32 {
	v, least, words := -1, 1<<planes, len(t.chunks)*chunkWords
	for turn := range words {
		word := (d.block(words) + turn) % words
		c, i, count := &t.chunks[word>>3], word&7, 0
		set := ^c.barred[i]
		for j := planes - 1; j >= 0 && set != 0; j-- {
			if without := set &^ c.planes[j][i]; without != 0 {
				set = without
			} else {
				count |= 1 << j
			}
		}
		if set != 0 && count < least {
			v, least = word<<6|anyBit(set, d.lane()), count
		}
	}
	return int32(v)
}
