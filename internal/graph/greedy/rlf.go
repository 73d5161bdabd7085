package greedy

import (
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Hurry is asked now and then by a slow heuristic whether time is up. The heuristic then finishes
// in the quickest way that it can. A nil Hurry always says no.
type Hurry func() bool

// Now reports whether it is time to hurry.
func (h Hurry) Now() bool { return h != nil && h() }

// RLF is Leighton's recursive largest first (1979). It builds one color class at a time, and tries
// to leave as few edges as possible among the vertices that remain.
//
// A class starts with the vertex that has the most uncolored neighbors. P holds the uncolored
// vertices that may still join the class, and R those that may not. The next to join is the vertex
// of P with the most neighbors in R. Ties go to the one with the fewest neighbors in P, and then to
// a random one.
func RLF(g *graph.Graph, seed random.Source, hurry Hurry) graph.Coloring {
	b := newClassBuilder(g, seed, hurry)
	return b.color(g.N(), func(v int32) int { return int(b.degree[v]) })
}

// MXRLF is the RLF of Bui et al. (2008). A class starts with the vertex of the highest degree in
// the whole graph, and holds at most the fraction classLimit of the vertices, rounded up.
func MXRLF(g *graph.Graph, classLimit float64, seed random.Source, hurry Hurry) graph.Coloring {
	limit := int(math.Ceil(classLimit * float64(g.N())))
	return newClassBuilder(g, seed, hurry).color(limit, func(v int32) int { return g.Degree(int(v)) })
}

type classBuilder struct {
	g         *graph.Graph
	hurry     Hurry
	colors    graph.Coloring
	uncolored []int32 // in the random order that settles ties
	degree    []int32 // uncolored neighbors

	// A vertex's score is its number of neighbors in R. The tournament breaks ties by the lower
	// number, so it knows each vertex by its rank in rising degree: of two vertices with equal
	// scores, the one of lower degree has fewer neighbors in P.
	scores       *tournament
	ranked, rank []int32
	p, r         bitSet
	sizeOfP      int
	moved        []int32
	scratch      graph.Scratch
}

type bitSet []uint64

func (s bitSet) has(v int32) bool { return s[v>>6]>>(v&63)&1 != 0 }
func (s bitSet) flip(v int32)     { s[v>>6] ^= 1 << (v & 63) }

func newClassBuilder(g *graph.Graph, seed random.Source, hurry Hurry) *classBuilder {
	n := g.N()
	b := &classBuilder{
		g: g, hurry: hurry, colors: graph.Blank(n), uncolored: seed.Perm(n), degree: make([]int32, n),
		ranked: make([]int32, n), rank: make([]int32, n), p: make(bitSet, (n+63)/64), r: make(bitSet, (n+63)/64),
	}
	for v := range n {
		b.degree[v] = int32(g.Degree(v))
	}
	return b
}

// hurryInterval is how many vertices are colored between two calls of the Hurry.
const hurryInterval = 64

func (b *classBuilder) color(limit int, firstBy func(v int32) int) graph.Coloring {
	for c := int32(0); len(b.uncolored) > 0; c++ {
		b.open()
		v := slices.MaxFunc(b.uncolored, func(u, v int32) int { return firstBy(u) - firstBy(v) })
		for size := 1; ; size++ {
			if size%hurryInterval == 1 && b.hurry.Now() {
				return Finish(b.g, b.colors)
			}
			b.add(v, c)
			if b.sizeOfP == 0 || size >= limit {
				break
			}
			b.rescore()
			v = b.ranked[b.scores.pop()]
		}
		b.uncolored = slices.DeleteFunc(b.uncolored, func(v int32) bool { return b.colors[v] == c })
	}
	return b.colors
}

// open puts all uncolored vertices in P.
func (b *classBuilder) open() {
	b.sizeOfP, b.scores = len(b.uncolored), newTournament(len(b.uncolored), 0)
	clear(b.p)
	clear(b.r)
	next := make([]int32, min(b.sizeOfP, b.g.MaxDegree())+2)
	for _, v := range b.uncolored {
		next[b.degree[v]+1]++
	}
	for d := 1; d < len(next); d++ {
		next[d] += next[d-1]
	}
	for _, v := range b.uncolored {
		rank := next[b.degree[v]]
		next[b.degree[v]]++
		b.rank[v], b.ranked[rank] = rank, v
		b.p.flip(v)
		b.scores.enter(rank, 0)
	}
}

// add colors v, and moves its neighbors from P to R.
func (b *classBuilder) add(v, c int32) {
	b.colors[v], b.moved = c, b.moved[:0]
	b.leaveP(v)
	for _, u := range b.g.NeighborsWith(int(v), &b.scratch) {
		b.degree[u]--
		if b.p.has(u) {
			b.leaveP(u)
			b.r.flip(u)
			b.moved = append(b.moved, u)
		}
	}
}

func (b *classBuilder) leaveP(v int32) {
	b.p.flip(v)
	b.sizeOfP--
	b.scores.vertices[b.rank[v]].key = 0
}

// rescore updates the scores for the vertices that have just moved to R. It walks their lists of
// neighbors, or counts afresh from the bit matrix if that is less work.
func (b *classBuilder) rescore() {
	ends := 0
	for _, u := range b.moved {
		ends += b.g.Degree(int(u))
	}
	if b.sizeOfP*len(b.p) < ends && b.g.Matrix() != nil {
		b.recount(b.g.Matrix())
		return
	}
	for _, u := range b.moved {
		for _, v := range b.g.NeighborsWith(int(u), &b.scratch) {
			if b.p.has(v) {
				b.scores.raise(b.rank[v])
			}
		}
	}
}

func (b *classBuilder) recount(m *graph.Matrix) {
	for i, word := range b.p {
		for ; word != 0; word &= word - 1 {
			v, score := i<<6|bits.TrailingZeros64(word), 0
			for j, neighbors := range m.Row(v) {
				score += bits.OnesCount64(neighbors & b.r[j])
			}
			b.scores.enter(b.rank[v], score)
		}
	}
}
