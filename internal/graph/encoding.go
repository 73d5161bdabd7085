package graph

import (
	"encoding/binary"
	"errors"
	"iter"
	"math"
	"math/bits"
)

// Encode returns the graph's canonical bytes. They are unsigned varints: N, M,
// and for each vertex the number of its smaller neighbors and the gaps between
// them. Stored runs know their graph by the hash of these bytes, so the form
// must never change.
func (g *Graph) Encode() []byte {
	out := make([]byte, 0, 20+g.N()+g.M())
	for piece := range g.Encoding() {
		out = append(out, piece...)
	}
	return out
}

// pieceSize is the length after which a piece of an encoding ends with the next row.
const pieceSize = 1 << 19

// Encoding yields the bytes of Encode in pieces, since in all they can be larger than a graph that
// is BitsOnly. Each piece is overwritten by the next.
func (g *Graph) Encoding() iter.Seq[[]byte] {
	head := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(g.N())), uint64(g.M()))
	if g.bitsOnly {
		return g.inPieces(head, g.appendGapsOfBits)
	}
	return g.inPieces(head, g.appendGaps)
}

func (g *Graph) inPieces(head []byte, appendRow func(out []byte, v int) []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		out := append([]byte(nil), head...)
		for v := range g.N() {
			if len(out) >= pieceSize {
				if !yield(out) {
					return
				}
				out = out[:0]
			}
			out = appendRow(out, v)
		}
		yield(out)
	}
}

func (g *Graph) appendGaps(out []byte, v int) []byte {
	earlier := g.Neighbors(v)[:g.Place(v, int32(v))]
	out = binary.AppendUvarint(out, uint64(len(earlier)))
	next := int32(0)
	for _, u := range earlier {
		out = binary.AppendUvarint(out, uint64(u-next))
		next = u + 1
	}
	return out
}

func (g *Graph) appendGapsOfBits(out []byte, v int) []byte {
	row := g.matrix.Row(v)
	out = binary.AppendUvarint(out, uint64(g.Place(v, int32(v))))
	next := 0
	for i, word := range row[:v/64+1] {
		if i == v/64 {
			word &= 1<<(v%64) - 1
		}
		for ; word != 0; word &= word - 1 {
			u := i<<6 | bits.TrailingZeros64(word)
			out = binary.AppendUvarint(out, uint64(u-next))
			next = u + 1
		}
	}
	return out
}

var errEncoding = errors.New("graph: damaged encoding")

// Decode is the inverse of Encode.
func Decode(data []byte) (*Graph, error) {
	// A number that cannot be read comes back too large for any of its uses.
	number := func() int {
		x, size := binary.Uvarint(data)
		if size <= 0 || x > math.MaxInt32 {
			return math.MaxInt32
		}
		data = data[size:]
		return int(x)
	}
	n := number()
	m := number()
	if n > Capacity || m > Capacity || n+m > len(data) {
		return nil, errEncoding
	}
	start, earlier := make([]int, n+1), make([]int32, 0, m)
	for v := range n {
		count := number()
		if count > m-len(earlier) {
			return nil, errEncoding
		}
		for u := -1; count > 0; count-- {
			u += number() + 1
			if u >= v {
				return nil, errEncoding
			}
			earlier = append(earlier, int32(u))
		}
		start[v+1] = len(earlier)
	}
	if len(earlier) != m || len(data) != 0 {
		return nil, errEncoding
	}
	g := fromEarlier(start, earlier)
	if prefersBits(n, m) {
		return g.AsBits(), nil
	}
	return g, nil
}
