package clique

import (
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Branch looks for larger cliques by branch and bound (Tomita and Seki 2003), on bit sets. A clique
// has at most one vertex of each color, so a greedy coloring of the candidates bounds how far it
// can grow. The search reports its work to spend, in about nanoseconds, and ends when spend returns
// false.
//
// Each vertex is searched among its later neighbors in the degeneracy order, which are few in a
// sparse graph of any size. Every vertex first gets a few nodes, and those that need more get 16
// times as many in each further round, so that one hard neighborhood does not use up the budget.
// These numbers were chosen by hand.
func Branch(g *graph.Graph, best *Record, spend func(work int) bool) {
	if !spend(orderingWork(g)) {
		return
	}
	order, core := g.Degeneracy()
	s := &brancher{neighborhood: newNeighborhood(g), best: best, spend: spend, rank: make([]int32, g.N())}
	for i, v := range order {
		s.rank[v] = int32(i)
	}
	order = slices.Clone(order)
	slices.Reverse(order)
	for nodes := 4; len(order) > 0 && !s.spent; nodes *= 16 {
		order = slices.DeleteFunc(order, func(v int32) bool {
			return s.spent || int(core[v]) < len(best.Clique) || s.search(v, nodes)
		})
	}
}

type brancher struct {
	neighborhood
	rank  []int32
	spend func(int) bool
	spent bool
	best  *Record

	clique []int32
	nodes  int // how many more may be expanded in this neighborhood
	levels []level
}

type level struct {
	candidates, uncolored, free []uint64
	branches, colors            []int32
}

// search reports whether it has dealt with all cliques that start at v.
func (s *brancher) search(v int32, nodes int) bool {
	s.vertices = s.vertices[:0]
	for _, u := range s.g.Neighbors(int(v)) {
		if s.rank[u] > s.rank[v] {
			s.vertices = append(s.vertices, u)
		}
	}
	s.spent = !s.spend(4 * s.g.Degree(int(v)))
	if len(s.vertices) < len(s.best.Clique) || s.spent {
		return true
	}
	slices.SortFunc(s.vertices, func(a, b int32) int { return int(s.rank[b] - s.rank[a]) })
	s.spent = !s.spend(s.fill())
	all := s.level(0).candidates
	for i := range s.vertices {
		all[i>>6] |= 1 << (i & 63)
	}
	// Reaching the first leaf takes a node for each member.
	s.clique, s.nodes = append(s.clique[:0], v), nodes+2*len(s.best.Clique)
	s.expand(0)
	return s.nodes > 0
}

// level returns the scratch space of a depth, with no candidates.
func (s *brancher) level(depth int) level {
	if depth == len(s.levels) {
		s.levels = append(s.levels, level{})
	}
	l := &s.levels[depth]
	for _, set := range []*[]uint64{&l.candidates, &l.uncolored, &l.free} {
		*set = append((*set)[:0], make([]uint64, s.words)...)
	}
	return *l
}

func (s *brancher) expand(depth int) {
	s.best.offer(s.clique)
	s.nodes--
	l := s.color(depth)
	for i, u := range slices.Backward(l.branches) {
		if len(s.clique)+int(l.colors[i]) <= len(s.best.Clique) || s.nodes <= 0 || s.spent {
			return
		}
		next := s.level(depth + 1).candidates
		for w, neighbors := range s.row(int(u)) {
			next[w] = l.candidates[w] & neighbors
		}
		s.clique = append(s.clique, s.vertices[u])
		s.expand(depth + 1)
		s.clique = s.clique[:len(s.clique)-1]
		l.candidates[u>>6] &^= 1 << (u & 63)
	}
}

// color colors the candidates greedily. It lists as branches only those whose color is high enough
// that they could complete a larger clique than the best.
func (s *brancher) color(depth int) level {
	l := &s.levels[depth]
	l.branches, l.colors = l.branches[:0], l.colors[:0]
	copy(l.uncolored, l.candidates)
	colored := 0
	for c, before := 1, -1; colored > before; c++ {
		before = colored
		copy(l.free, l.uncolored)
		for w := range l.free {
			for l.free[w] != 0 {
				bit := l.free[w] & -l.free[w]
				u := w<<6 | bits.TrailingZeros64(bit)
				l.free[w] &^= bit
				l.uncolored[w] &^= bit
				for x, neighbors := range s.row(u)[w:] {
					l.free[w+x] &^= neighbors
				}
				colored++
				if len(s.clique)+c > len(s.best.Clique) {
					l.branches, l.colors = append(l.branches, int32(u)), append(l.colors, int32(c))
				}
			}
		}
	}
	s.spent = s.spent || !s.spend(60+colored*(8+s.words))
	return *l
}
