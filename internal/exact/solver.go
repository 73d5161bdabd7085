package exact

import "github.com/atoll-solver/atoll/internal/graph"

type solver struct {
	g      *graph.Graph
	k      int
	first  []int32
	colors graph.Coloring
	around []int32 // entry c*n+v counts v's neighbors of color c
	// urgency is saturation<<32 + uncolored neighbors, and negative once a vertex is colored.
	urgency []int
	spend   func(int) bool
	spent   bool
}

const (
	saturation = 1 << 32
	colored    = 1 << 62
)

func newSolver(g *graph.Graph, k int, first []int32, spend func(int) bool) *solver {
	s := &solver{g: g, k: k, first: first, colors: graph.Blank(g.N()), around: make([]int32, k*g.N()), spend: spend}
	for v := range g.N() {
		s.urgency = append(s.urgency, g.Degree(v))
	}
	return s
}

// extend colors the remaining vertices, given that done of them have the colors below used.
func (s *solver) extend(done, used int) bool {
	n := s.g.N()
	if done == n {
		return true
	}
	v := s.next(done)
	if s.spent = !s.spend(20 + n + 4*s.g.Degree(v)); s.spent {
		return false
	}
	s.urgency[v] -= colored
	// Unused colors are all alike, so one of them is enough to try.
	for c := 0; c <= used && c < s.k && !s.spent; c++ {
		around := s.around[c*n:][:n]
		if around[v] > 0 {
			continue
		}
		s.colors[v] = int32(c)
		for _, u := range s.g.Neighbors(v) {
			around[u]++
			s.urgency[u] += int(around[u]-2)>>63&saturation - 1
		}
		if s.extend(done+1, max(used, c+1)) {
			return true
		}
		for _, u := range s.g.Neighbors(v) {
			s.urgency[u] -= int(around[u]-2)>>63&saturation - 1
			around[u]--
		}
	}
	s.urgency[v] += colored
	return false
}

func (s *solver) next(done int) int {
	if done < len(s.first) {
		return int(s.first[done])
	}
	v, top := 0, -1
	for u, urgency := range s.urgency {
		if urgency > top {
			v, top = u, urgency
		}
	}
	return v
}
