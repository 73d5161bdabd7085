package graph

import (
	"math/bits"
	"slices"
)

// Builder collects edges in any order and direction. The zero value is ready.
type Builder struct {
	full  [][]edge // chunks, because one growing slice would need twice the memory
	open  []edge
	added int
	loops int

	cliques     [][]int32 // cliques of largeClique vertices or more, whose edges are not in the chunks
	inCliques   int       // the number of their edges
	knownClique []int32

	// triangle has a row of bits for each of the first vertices, with its earlier neighbors.
	triangle   [][]uint64
	inTriangle int   // the edges that went there, with repeats
	rows       int   // the calls of AddEarlier
	measured   int   // how many of the full chunks highest accounts for
	highest    int32 // the highest vertex of an edge
}

type edge struct{ u, v int32 }

const largestChunk = 1 << 20

// Dropped counts the edges that were left out because a simple graph cannot have them.
type Dropped struct{ Loops, Repeats int }

// Add records an edge between two vertices, counted from 0.
func (b *Builder) Add(u, v int) {
	if u == v {
		b.loops++
		return
	}
	if len(b.open) == cap(b.open) {
		b.nextChunk()
	}
	b.open = append(b.open, edge{int32(u), int32(v)})
	b.added++
}

func (b *Builder) nextChunk() {
	b.full = append(b.full, b.open)
	if packed := b.packIfSmaller(); packed {
		b.open = b.open[:0]
	} else {
		b.open = make([]edge, 0, min(max(b.added, 256), largestChunk))
	}
}

// Len is the number of edges that were added so far, with loops and repeats.
func (b *Builder) Len() int { return b.added + b.loops + b.inCliques + b.inTriangle }

// Renumber turns each vertex v of the edges so far into to[v]. No two vertices may get the same
// number.
func (b *Builder) Renumber(to []int32) {
	b.renumberTriangle(to)
	b.measured = 0
	for _, chunk := range append(b.full, b.open) {
		for i, e := range chunk {
			chunk[i] = edge{to[e.u], to[e.v]}
		}
	}
	for _, clique := range append(b.cliques, b.knownClique) {
		for i, v := range clique {
			clique[i] = to[v]
		}
	}
}

// Build returns the graph on n vertices and empties the builder. Every vertex
// that was added must be below n.
func (b *Builder) Build(n int) (*Graph, Dropped) {
	listed := b.Len() - b.loops
	var g *Graph
	switch {
	case b.BitsNeed(n) > 0:
		g = fromMatrix(b.buildMatrix(n))
	case b.added == 0 && len(b.triangle) == n:
		g = b.buildTriangle()
	default:
		b.spillTriangle()
		g = b.buildEdges(n)
	}
	slices.Sort(b.knownClique)
	g.knownClique = b.knownClique
	if b.cliques != nil {
		g = withCliques(g, b.cliques)
	}
	dropped := Dropped{Loops: b.loops, Repeats: listed - g.M()}
	*b = Builder{}
	return g, dropped
}

// BitsNeed is the memory that Build will take for a matrix of n vertices, or 0 if it will make lists.
func (b *Builder) BitsNeed(n int) int {
	if !prefersBits(n, b.Len()-b.loops) {
		return 0
	}
	return MatrixBytes(n)
}

func (b *Builder) buildEdges(n int) *Graph {
	// Writing each edge straight into its vertices' lists would miss the cache every time. So the
	// edges are first distributed to blocks of consecutive vertices, and each block is then sorted
	// within the cache. An edge is stored as a key, whose high bits are the vertex within the block
	// and whose low bits are its neighbor.
	low := bits.Len(uint(max(n, 1) - 1))
	high := min(31-low, low, bits.Len(uint(n*blockKeys/(2*b.added+1))))
	keys, ends := b.scatter(n, low, high)
	g, kept, from := &Graph{start: make([]int, n+1)}, 0, 0
	var scratch []int32
	for block, to := range ends {
		scratch = slices.Grow(scratch[:0], to-from)
		degrees, last := g.start[min(block<<high, n):], int32(-1)
		for _, key := range sortKeys(keys[from:to], scratch[:to-from], low+high) {
			if key != last {
				keys[kept], last = key&int32(1<<low-1), key
				degrees[key>>low+1]++
				kept++
			}
		}
		from = to
	}
	for v := range n {
		g.maxDegree = max(g.maxDegree, g.start[v+1])
		g.start[v+1] += g.start[v]
	}
	g.adjacent = keys[:kept:kept]
	if kept < len(keys)-len(keys)/8 {
		g.adjacent = slices.Clone(g.adjacent)
	}
	return g
}

// blockKeys is about how many keys a block should have, to be sorted within the cache.
const blockKeys = 1 << 14

// scatter returns two keys for each edge, block by block, and where each block ends.
func (b *Builder) scatter(n, low, high int) (keys []int32, ends []int) {
	b.full = append(b.full, b.open)
	low, high = low&31, high&31 // so that the shifts need no check
	next := make([]int, n>>high+2)
	for _, chunk := range b.full {
		for _, e := range chunk {
			next[e.u>>high+1]++
			next[e.v>>high+1]++
		}
	}
	for block := range len(next) - 1 {
		next[block+1] += next[block]
	}
	keys, within := make([]int32, 2*b.added), int32(1<<high-1)
	for _, chunk := range b.full {
		for _, e := range chunk {
			keys[next[e.u>>high]] = e.u&within<<low | e.v
			next[e.u>>high]++
			keys[next[e.v>>high]] = e.v&within<<low | e.u
			next[e.v>>high]++
		}
	}
	b.full, b.open = nil, nil
	return keys, next[:len(next)-1]
}

// sortKeys is a radix sort of keys of some width in bits. It returns one of its two slices.
func sortKeys(keys, scratch []int32, width int) []int32 {
	const widest = 12
	if len(keys) < 400 {
		slices.Sort(keys)
		return keys
	}
	passes := (width + widest - 1) / widest
	digit := (width + passes - 1) / passes
	for shift, mask := 0, int32(1<<digit-1)&(1<<widest-1); shift < width; shift += digit {
		var next [1 << widest]uint32
		for _, key := range keys {
			next[key>>(shift&31)&mask]++
		}
		sum := uint32(0)
		for d, count := range next[:mask+1] {
			next[d], sum = sum, sum+count
		}
		for _, key := range keys {
			at := &next[key>>(shift&31)&mask]
			scratch[*at] = key
			*at++
		}
		keys, scratch = scratch, keys
	}
	return keys
}
