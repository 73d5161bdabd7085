package clique

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Record is the largest clique so far. Searches that take turns can use the same one.
type Record struct {
	Clique []int32 // sorted, and replaced rather than changed
}

func (r *Record) offer(clique []int32) {
	if len(clique) > len(r.Clique) {
		r.Clique = slices.Sorted(slices.Values(clique))
	}
}

// orderingWork is the cost of computing the degeneracy order, in about nanoseconds.
func orderingWork(g *graph.Graph) int { return 50*g.N() + 10*g.M() }

// maxCandidates keeps a neighborhood's bit matrix to a few megabytes.
const maxCandidates = 4096

// neighborhood is the bit matrix of some neighbors of one vertex, which a graph of any
// size can afford.
type neighborhood struct {
	g        *graph.Graph
	local    []int32 // each vertex's place among the vertices while filling, or -1
	vertices []int32
	words    int
	rows     []uint64
}

func newNeighborhood(g *graph.Graph) neighborhood {
	return neighborhood{g: g, local: graph.Blank(g.N())}
}

func (h *neighborhood) row(i int) []uint64 { return h.rows[i*h.words:][:h.words] }

// fill makes the rows of as many vertices as there is room for, and returns its work.
func (h *neighborhood) fill() (work int) {
	size := min(len(h.vertices), maxCandidates)
	h.vertices, h.words = h.vertices[:size], (size+63)/64
	h.rows = append(h.rows[:0], make([]uint64, size*h.words)...)
	for i, u := range h.vertices {
		h.local[u] = int32(i)
	}
	for i, u := range h.vertices {
		row := h.row(i)
		if m := h.g.Matrix(); m != nil && size < 2*h.g.Degree(int(u)) {
			gather(row, m.Row(int(u)), h.vertices)
			work += size
			continue
		}
		for _, w := range h.g.Neighbors(int(u)) {
			if j := h.local[w]; j >= 0 {
				row[j>>6] |= 1 << (j & 63)
			}
		}
		work += 100 + 3*h.g.Degree(int(u))
	}
	for _, u := range h.vertices {
		h.local[u] = -1
	}
	return work
}

// gather copies the vertices' bits from a row of the whole matrix.
func gather(row, whole []uint64, vertices []int32) {
	for i := range row {
		word := uint64(0)
		for _, v := range slices.Backward(vertices[i*64 : min(i*64+64, len(vertices))]) {
			word = word<<1 | whole[v>>6]>>(v&63)&1
		}
		row[i] = word
	}
}
