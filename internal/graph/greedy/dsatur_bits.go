package greedy

import (
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// dsaturOnBits gives DSATUR's coloring of a graph that is BitsOnly. It keeps the saturations and the
// degrees bit-sliced, so that a step updates and compares 64 vertices at a time. It thus takes about
// as long as a few passes over the matrix, however many edges there are.
func dsaturOnBits(g *graph.Graph, abandon Hurry) graph.Coloring {
	m := g.Matrix()
	p := newFirstFitter(g, graph.Blank(g.N()))
	saturation, degree := newCounters(m.Words(), g.MaxDegree()), newCounters(m.Words(), g.MaxDegree())
	uncolored := make(bitSet, m.Words())
	for v := range int32(g.N()) {
		uncolored.flip(v)
		degree.set(v, g.Degree(int(v)))
	}
	var leaders []someOf
	for colored := range g.N() {
		if colored%64 == 0 && abandon.Now() {
			return nil
		}
		leaders = leaders[:0]
		for i, word := range uncolored {
			if word != 0 {
				leaders = append(leaders, someOf{i, word})
			}
		}
		leaders = degree.keepHighest(saturation.keepHighest(leaders, len(p.around)), g.MaxDegree())
		v := int32(leaders[0].word<<6 | bits.TrailingZeros64(leaders[0].bits))
		uncolored.flip(v)
		c := p.lowestOnBits(v)
		p.colors[v] = c
		around := p.around[c]
		for i, neighbors := range m.Row(int(v)) {
			if neighbors &= uncolored[i]; neighbors != 0 {
				degree.count(i, neighbors, down)
				saturation.count(i, neighbors&^around[i], up)
				around[i] |= neighbors
			}
		}
	}
	return p.colors
}

// someOf is some of the 64 vertices of a word.
type someOf struct {
	word int
	bits uint64
}

// counters has a number for each vertex. Plane j of a word has bit j of its 64 vertices' numbers.
type counters struct {
	planes []uint64
	height int // the planes of a word
}

func newCounters(words, highest int) counters {
	height := bits.Len(uint(highest))
	return counters{make([]uint64, words*height), height}
}

func (c counters) set(v int32, number int) {
	for j := range c.height {
		c.planes[int(v>>6)*c.height+j] |= uint64(number>>j&1) << (v & 63)
	}
}

// The directions of counting.
const (
	up   = 0
	down = ^uint64(0)
)

func (c counters) count(word int, vertices, direction uint64) {
	planes := c.planes[word*c.height:]
	for j, carry := 0, vertices; carry != 0; j++ {
		planes[j], carry = planes[j]^carry, (planes[j]^direction)&carry
	}
}

// keepHighest narrows some vertices to those with the highest number, which is at most limit.
func (c counters) keepHighest(all []someOf, limit int) []someOf {
	for j := min(bits.Len(uint(limit)), c.height) - 1; j >= 0; j-- {
		first := slices.IndexFunc(all, func(s someOf) bool { return s.bits&c.planes[s.word*c.height+j] != 0 })
		if first < 0 {
			continue
		}
		kept := 0
		for _, s := range all[first:] {
			s.bits &= c.planes[s.word*c.height+j]
			all[kept] = s
			kept += int((s.bits | -s.bits) >> 63)
		}
		all = all[:kept]
	}
	return all
}
