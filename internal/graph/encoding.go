package graph

import (
	"encoding/binary"
	"errors"
	"math"
)

// Encode returns the graph's canonical bytes. They are unsigned varints: N, M,
// and for each vertex the number of its smaller neighbors and the gaps between
// them. Stored runs know their graph by the hash of these bytes, so the form
// must never change.
func (g *Graph) Encode() []byte {
	out := make([]byte, 0, 20+g.N()+g.M())
	out = binary.AppendUvarint(out, uint64(g.N()))
	out = binary.AppendUvarint(out, uint64(g.M()))
	for v := range g.N() {
		earlier := g.Neighbors(v)[:g.Degree(v)-len(g.Later(v))]
		out = binary.AppendUvarint(out, uint64(len(earlier)))
		next := int32(0)
		for _, u := range earlier {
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
	return fromEarlier(start, earlier), nil
}
