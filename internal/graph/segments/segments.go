// Package segments makes the graph of a set of line segments, in which two are adjacent if they
// share a point that is not an end of both. A color class is then a drawing without crossings, which
// is what the CG:SHOP 2022 challenge asked for. All arithmetic is in integers, and exact.
package segments

import "github.com/atoll-solver/atoll/internal/graph"

// MaxCoordinate bounds a coordinate on both sides of 0. A sum of two products of differences then
// fits in 64 bits.
const MaxCoordinate = 1_000_000_000

// Point is a place in the plane.
type Point struct{ X, Y int64 }

// Segment joins two points, which may be the same.
type Segment struct{ A, B Point }

// side is positive if p is to the left of the line from A to B, negative to its right, and 0 on it.
func (s Segment) side(p Point) int64 {
	return (s.B.X-s.A.X)*(p.Y-s.A.Y) - (s.B.Y-s.A.Y)*(p.X-s.A.X)
}

// holds reports whether p is on the segment and is not one of its ends.
func (s Segment) holds(p Point) bool {
	return s.side(p) == 0 && (p.X-s.A.X)*(p.X-s.B.X)+(p.Y-s.A.Y)*(p.Y-s.B.Y) < 0
}

// touches reports whether two segments clash, given that an end of one is on the other's line.
func (s Segment) touches(t Segment) bool {
	same := s == t || s == Segment{t.B, t.A}
	return same && s.A != s.B || s.holds(t.A) || s.holds(t.B) || t.holds(s.A) || t.holds(s.B)
}

// clashes returns a bit for each of up to 64 others.
func (s Segment) clashes(others []Segment) (word uint64) {
	for i := len(others) - 1; i >= 0; i-- {
		t := &others[i]
		a, b, c, d := s.side(t.A), s.side(t.B), t.side(s.A), t.side(s.B)
		// They cross if each has the other's ends on opposite sides. That is too random for a branch.
		word = word<<1 | uint64((a^b)&(c^d))>>63
		if a == 0 || b == 0 || c == 0 || d == 0 {
			word &^= 1
			if s.touches(*t) {
				word |= 1
			}
		}
	}
	return word
}

// Graph tests all pairs, on all cores. A sweep would not be quicker on the graphs that are hard to
// color, since a good part of all pairs cross there. It needs graph.MatrixBytes of memory.
func Graph(all []Segment) *graph.Graph {
	return graph.FromRows(len(all), func(v int, earlier []uint64) {
		for i := range earlier {
			earlier[i] = all[v].clashes(all[64*i : min(64*i+64, v)])
		}
	})
}
