package reduce

import "github.com/atoll-solver/atoll/internal/graph"

// Work is counted in units of about a nanosecond. After dominationBudget of it, no more dominated
// vertices are looked for. lookup is the work of finding an edge in a list of neighbors.
const (
	dominationBudget = 40_000_000
	lookup           = 30
)

// mostInMatrix is the most vertices for which the matrix is used. The two ways count their work
// differently, so another number would change the parts that saved searches rely on.
const mostInMatrix = 16_320

// dropDominated removes each dominated vertex: one whose neighbors are all adjacent to some other
// vertex too. The two cannot be adjacent themselves, so it can always take the other's color.
func (s *shrinker) dropDominated() {
	for before := -1; len(s.removed) > before; {
		before = len(s.removed)
		s.work += s.g.N()
		for v := range int32(s.g.N()) {
			if s.work > dominationBudget {
				return
			}
			if s.has(v) && !s.settled[v] {
				s.settled[v] = true
				if s.dominated(v) {
					s.remove(v)
				}
			}
		}
	}
}

func (s *shrinker) dominated(v int32) bool {
	if s.g.N() <= mostInMatrix && s.g.MatrixPays() {
		return s.dominatedInMatrix(s.g.Matrix(), v)
	}
	// A vertex that dominates v is adjacent to every neighbor of v. So it is enough to try the
	// neighbors of the one with the lowest degree.
	neighbors, via := s.g.Neighbors(int(v)), -1
	for _, u := range neighbors {
		if s.has(u) && (via < 0 || s.g.Degree(int(u)) < s.g.Degree(via)) {
			via = int(u)
		}
	}
	if via < 0 {
		return false
	}
	s.work += lookup / 3 * (len(neighbors) + s.g.Degree(via))
	for _, w := range s.g.Neighbors(via) {
		if w != v && s.has(w) && s.degree[w] >= s.degree[v] && s.work <= dominationBudget && s.covers(w, neighbors) {
			return true
		}
	}
	return false
}

// covers reports whether w is next to all of the vertices that are present.
func (s *shrinker) covers(w int32, vertices []int32) bool {
	for _, u := range vertices {
		s.work += lookup
		if s.has(u) && !s.g.Adjacent(int(w), int(u)) {
			return false
		}
	}
	return true
}

// dominatedInMatrix intersects the rows of v's neighbors. The intersection is usually empty after a
// few of them.
func (s *shrinker) dominatedInMatrix(m *graph.Matrix, v int32) bool {
	s.common = append(s.common[:0], s.present...)
	s.common[v>>6] &^= 1 << (v & 63)
	for _, u := range s.g.NeighborsWith(int(v), &s.scratch) {
		if !s.has(u) {
			continue
		}
		left := uint64(0)
		for i, word := range m.Row(int(u)) {
			s.common[i] &= word
			left |= s.common[i]
		}
		s.work += 4 + m.Words()
		if left == 0 {
			return false
		}
	}
	return s.degree[v] > 0
}
