package extract

import (
	"encoding/binary"
	"math"
	"slices"
)

// message is what one island's extraction tells another's.
type message struct {
	FromChief bool      // as the hub has found
	Pool      [][]int32 // a follower's new sets

	// The rest is the chief's.
	Classes [][]int32
	Size    int   // of the sets that are sought, or 0 once the remainder is being colored
	Effort  int64 // steps of a round
	Left    int64 // steps until the remainder changes
}

// An encoded message is one of these bytes, and then unsigned varints: Size, Effort and Left, and for
// Pool and for Classes the number of sets, each with its length and its vertices.
const (
	fromFollower byte = iota
	fromChief
)

func stamped(share []byte, sender byte) []byte { return slices.Concat([]byte{sender}, share[1:]) }

func (m message) encode() []byte {
	out := []byte{fromFollower}
	put := func(x int64) { out = binary.AppendUvarint(out, uint64(x)) }
	put(int64(m.Size))
	put(m.Effort)
	put(m.Left)
	for _, sets := range [][][]int32{m.Pool, m.Classes} {
		put(int64(len(sets)))
		for _, set := range sets {
			put(int64(len(set)))
			for _, v := range set {
				put(int64(v))
			}
		}
	}
	return out
}

func decode(share []byte) (m message, ok bool) {
	if len(share) == 0 {
		return m, false
	}
	m.FromChief, share, ok = share[0] == fromChief, share[1:], true
	// After a fault every number is 0, which ends the loops.
	number := func(most int64) int64 {
		x, size := binary.Uvarint(share)
		ok = ok && size > 0 && x <= uint64(most)
		if !ok {
			return 0
		}
		share = share[size:]
		return int64(x)
	}
	m.Size, m.Effort, m.Left = int(number(math.MaxInt32)), number(math.MaxInt64), number(math.MaxInt64)
	for _, sets := range []*[][]int32{&m.Pool, &m.Classes} {
		for range number(int64(len(share))) {
			set := make([]int32, number(int64(len(share))))
			for i := range set {
				set[i] = int32(number(math.MaxInt32))
			}
			*sets = append(*sets, set)
		}
	}
	return m, ok && len(share) == 0
}
