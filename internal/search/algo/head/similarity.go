package head

import "github.com/atoll-solver/atoll/internal/graph"

// matcher compares partitions. The zero value is ready, and reuses its memory.
type matcher struct {
	classes         graph.Classes
	overlap, claims []int32
}

// shared is how many vertices keep their class when each class of a is matched with
// the class of b that it overlaps most; where several choose the same, the largest
// overlap counts. That is never more than the best matching gives, and the same
// for similar partitions, in linear time.
func (m *matcher) shared(a, b graph.Coloring, k int) int {
	m.classes.Sort(a, k)
	m.overlap = append(m.overlap[:0], make([]int32, k)...)
	m.claims = append(m.claims[:0], make([]int32, k)...)
	for c := range k {
		top := 0
		for _, v := range m.classes.Of(c) {
			m.overlap[b[v]]++
			top = max(top, int(m.overlap[b[v]])<<32|int(b[v]))
		}
		for _, v := range m.classes.Of(c) {
			m.overlap[b[v]] = 0
		}
		m.claims[uint32(top)] = max(m.claims[uint32(top)], int32(top>>32))
	}
	sum := 0
	for _, claim := range m.claims {
		sum += int(claim)
	}
	return sum
}
