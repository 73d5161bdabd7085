package reduce

import "github.com/atoll-solver/atoll/internal/graph"

// dominationBudget is the work, in about nanoseconds, after which no more dominated
// vertices are looked for, and lookup is that of finding an edge in a list.
const (
	dominationBudget = 40_000_000
	lookup           = 30
)

// dropDominated removes each vertex whose neighbors all belong to one other vertex. The
// two cannot be adjacent, so the other's color is always free for it.
func (s *shrinker) dropDominated() {
	for before := -1; len(s.removed) > before; {
		before = len(s.removed)
		s.work += s.g.N()
		for v := range int32(s.g.N()) {
			if s.work > dominationBudget {
				return
			}
			if s.has(v) && !s.settled[v] {
				if s.settled[v] = true; s.dominated(v) {
					s.remove(v)
				}
			}
		}
	}
}

func (s *shrinker) dominated(v int32) bool {
	if m := s.g.Matrix(); m != nil {
		return s.dominatedInMatrix(m, v)
	}
	// Whoever dominates v is next to each of its neighbors, so the shortest list will do.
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
		if s.work += lookup; s.has(u) && !s.g.Adjacent(int(w), int(u)) {
			return false
		}
	}
	return true
}

// dominatedInMatrix intersects the rows of v's neighbors, which seldom takes many.
func (s *shrinker) dominatedInMatrix(m *graph.Matrix, v int32) bool {
	s.common = append(s.common[:0], s.present...)
	s.common[v>>6] &^= 1 << (v & 63)
	for _, u := range s.g.Neighbors(int(v)) {
		if !s.has(u) {
			continue
		}
		left := uint64(0)
		for i, word := range m.Row(int(u)) {
			s.common[i] &= word
			left |= s.common[i]
		}
		if s.work += 4 + m.Words(); left == 0 {
			return false
		}
	}
	return s.degree[v] > 0
}
