package clique

import (
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

const (
	// patience is the number of moves without a larger clique, for each vertex of a
	// neighborhood, after which the walk goes to another.
	patience = 4
	// A vertex that leaves the clique stays out for fewer moves than this.
	tenure = 16
)

// Walk looks for larger cliques by tabu search, in the neighborhood of one random vertex after
// another. It finds the large cliques of dense graphs, where branch and bound is too slow: on the
// benchmark graph r1000.5 it reached 234 vertices, and branching 198. But it cannot prove that a
// clique is the largest. Its patience and tenure were chosen by hand.
//
// The search reports its work to spend, in about nanoseconds, and ends when spend returns false.
func Walk(g *graph.Graph, best *Record, spend func(work int) bool) {
	if !spend(orderingWork(g)) {
		return
	}
	order, core := g.Degeneracy()
	w := &walker{neighborhood: newNeighborhood(g), best: best}
	for work := 0; spend(work); {
		// Each member of a clique larger than the best has a core number of at least the best's
		// size. Core numbers rise along the order, so those vertices are at its end.
		from, _ := slices.BinarySearchFunc(order, len(best.Clique), func(v int32, size int) int { return int(core[v]) - size })
		if from == len(order) {
			return
		}
		v := order[from+w.rand.Intn(len(order)-from)]
		w.vertices = w.vertices[:0]
		for _, u := range g.Neighbors(int(v)) {
			if int(core[u]) >= len(best.Clique) {
				w.vertices = append(w.vertices, u)
			}
		}
		work = 200 + 4*g.Degree(int(v)) + w.fill()
		w.explore(v, spend)
	}
}

type walker struct {
	neighborhood
	best *Record
	rand random.Source

	members []int32
	// missing counts, for each vertex, the members that it is not adjacent to. It is sliced
	// into planes of bits, the lowest first, so that a word counts for 64 vertices.
	missing [][planes]uint64
	allowed []uint64 // neither in the clique nor tabu
	returns [tenure][]int32
	choices []uint64
}

// planes is enough to count to maxCandidates.
const planes = 13

// explore searches the neighborhood of center. Each move adds a vertex that is adjacent to all
// members, or else swaps in one that is adjacent to all but one, or else drops a member.
func (w *walker) explore(center int32, spend func(int) bool) {
	w.reset()
	for move, largest, last := 0, -1, 0; move-last < patience*len(w.vertices) && spend(40+12*w.words); move++ {
		due := &w.returns[move%tenure]
		for _, u := range *due {
			w.allowed[u>>6] |= 1 << (u & 63)
		}
		*due = (*due)[:0]
		if u := w.pick(0); u >= 0 {
			w.enter(u)
		} else if u := w.pick(1); u >= 0 {
			row := w.row(u)
			w.leave(slices.IndexFunc(w.members, func(m int32) bool { return row[m>>6]>>(m&63)&1 == 0 }), move)
			w.enter(u)
		} else if len(w.members) > 0 {
			w.leave(w.rand.Intn(len(w.members)), move)
		}
		if len(w.members) > largest {
			largest, last = len(w.members), move
			if largest >= len(w.best.Clique) {
				clique := []int32{center}
				for _, m := range w.members {
					clique = append(clique, w.vertices[m])
				}
				w.best.offer(clique)
			}
		}
	}
}

func (w *walker) reset() {
	w.members, w.returns = w.members[:0], [tenure][]int32{}
	w.missing = append(w.missing[:0], make([][planes]uint64, w.words)...)
	w.allowed, w.choices = make([]uint64, w.words), make([]uint64, w.words)
	for u := range w.vertices {
		w.allowed[u>>6] |= 1 << (u & 63)
	}
}

// pick returns a random allowed vertex that misses 0 or 1 members, as asked, or -1.
func (w *walker) pick(misses uint64) int {
	count, height := 0, max(bits.Len(uint(len(w.members))), 1)
	for i := range w.missing {
		other := w.missing[i][0] ^ -misses
		for _, plane := range w.missing[i][1:height] {
			other |= plane
		}
		w.choices[i] = w.allowed[i] &^ other
		count += bits.OnesCount64(w.choices[i])
	}
	skip := w.rand.Intn(count)
	for i, word := range w.choices {
		if here := bits.OnesCount64(word); skip >= here {
			skip -= here
			continue
		}
		for range skip {
			word &= word - 1
		}
		return i<<6 | bits.TrailingZeros64(word)
	}
	return -1
}

func (w *walker) enter(u int) {
	w.members = append(w.members, int32(u))
	w.allowed[u>>6] &^= 1 << (u & 63)
	w.count(u, 0)
}

func (w *walker) leave(place, move int) {
	u, last := w.members[place], len(w.members)-1
	w.members[place], w.members = w.members[last], w.members[:last]
	due := &w.returns[(move+2+w.rand.Intn(tenure-2))%tenure]
	*due = append(*due, u)
	w.count(int(u), ^uint64(0))
}

// count adds 1 for each vertex that is not adjacent to u, or subtracts it if down is all ones.
func (w *walker) count(u int, down uint64) {
	for i, adjacent := range w.row(u) {
		for p, carry := 0, ^adjacent; carry != 0; p++ {
			plane := &w.missing[i][p]
			*plane, carry = *plane^carry, (*plane^down)&carry
		}
	}
}
