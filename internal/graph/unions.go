package graph

import (
	"iter"
	"math/bits"
	"runtime"
	"slices"
	"sync"
)

// Unions describes a graph in which the neighbors of each vertex are a union of sets, as they
// are in a line graph, a square or a list of groups. Such a graph can have a hundred million
// edges that come from a few sets. Writing each row whole is many times quicker than adding
// those edges to a Builder one by one, and needs no memory beside the graph's own.
type Unions struct {
	N int
	// Sets hold vertices in ascending order.
	Sets [][]int32
	// Of lists the sets whose members are v's neighbors. They may overlap and may hold v, and
	// the relation must be symmetric. It is called from several goroutines.
	Of func(v int) iter.Seq[int32]
	// Clique becomes the graph's KnownClique.
	Clique []int32
}

// Build returns the graph, or nil if it has more than limit edges. It counts them before it
// takes their memory.
func (u Unions) Build(limit int) *Graph {
	if size := len(u.Clique); size*(size-1)/2 > limit {
		return nil
	}
	masks := make([][]mask, len(u.Sets))
	for i, set := range u.Sets {
		masks[i] = asMasks(set)
	}
	g := &Graph{start: make([]int, u.N+1), knownClique: u.Clique}
	u.eachRow(masks, func(v int, r *row) bool {
		g.start[v+1] = r.size - 1
		r.counted += r.size - 1
		return r.counted <= 2*limit
	})
	for v := range u.N {
		g.maxDegree = max(g.maxDegree, g.start[v+1])
		g.start[v+1] += g.start[v]
	}
	if g.start[u.N] > 2*limit {
		return nil
	}
	if prefersBits(u.N, g.M()) {
		g.bitsOnly, g.matrix = true, newMatrix(u.N)
		u.eachRow(masks, func(v int, r *row) bool {
			copy(g.matrix.Row(v), r.words)
			g.matrix.Row(v)[v>>6] &^= 1 << (v & 63)
			return true
		})
		return g
	}
	g.adjacent = make([]int32, g.start[u.N])
	u.eachRow(masks, func(v int, r *row) bool {
		r.list(g.Neighbors(v), v)
		return true
	})
	return g
}

// rowsPerTurn is how many consecutive vertices one goroutine takes before it skips those of the others.
const rowsPerTurn = 256

// eachRow calls visit with each vertex and the union of its sets and itself, on all cores. A
// goroutine stops once visit returns false.
func (u Unions) eachRow(masks [][]mask, visit func(v int, r *row) bool) {
	goroutines := min(runtime.GOMAXPROCS(0), 1+u.N/rowsPerTurn)
	var all sync.WaitGroup
	for i := range goroutines {
		all.Go(func() {
			r := &row{words: make([]uint64, (u.N+63)/64)}
			for first := i * rowsPerTurn; first < u.N; first += goroutines * rowsPerTurn {
				for v := first; v < min(first+rowsPerTurn, u.N); v++ {
					u.fill(r, v, masks)
					if !visit(v, r) {
						return
					}
				}
			}
		})
	}
	all.Wait()
}

func (u Unions) fill(r *row, v int, masks [][]mask) {
	r.clear()
	r.add(maskOf(int32(v)))
	for set := range u.Of(v) {
		if masks[set] == nil {
			for _, member := range u.Sets[set] {
				r.add(maskOf(member))
			}
		}
		for _, m := range masks[set] {
			r.add(m)
		}
		if r.size == u.N {
			break // in a dense graph, the first few sets already reach every vertex
		}
	}
}

// mask is some of the 64 vertices that share a word of a row.
type mask struct {
	word int32
	bits uint64
}

func maskOf(v int32) mask { return mask{v >> 6, 1 << (v & 63)} }

// asMasks returns a set by words, or nil if it is too thinly spread for that to be shorter.
func asMasks(set []int32) (masks []mask) {
	const leastPerWord = 4
	if len(set) < leastPerWord || int(set[len(set)-1]-set[0])/64*leastPerWord > len(set) {
		return nil
	}
	for _, v := range set {
		m := maskOf(v)
		if last := len(masks) - 1; last >= 0 && masks[last].word == m.word {
			masks[last].bits |= m.bits
		} else {
			masks = append(masks, m)
		}
	}
	return masks
}

// row is a set of vertices as bits. It knows which words are in use, so that its cost follows
// its size and not the graph's.
type row struct {
	words   []uint64
	used    []int32
	size    int
	counted int // the total size of all the rows that this value has held so far
}

func (r *row) add(m mask) {
	old := r.words[m.word]
	if old == 0 {
		r.used = append(r.used, m.word)
	}
	r.words[m.word] = old | m.bits
	r.size += bits.OnesCount64(m.bits &^ old)
}

func (r *row) clear() {
	for _, word := range r.used {
		r.words[word] = 0
	}
	r.used, r.size = r.used[:0], 0
}

// list writes the members other than self to out, in ascending order.
func (r *row) list(out []int32, self int) {
	r.words[self>>6] &^= 1 << (self & 63)
	slices.Sort(r.used)
	i := 0
	for _, word := range r.used {
		for rest := r.words[word]; rest != 0; rest &= rest - 1 {
			out[i] = word<<6 + int32(bits.TrailingZeros64(rest))
			i++
		}
	}
}
