package lists

import "github.com/atoll-solver/atoll/internal/graph"

// Label gives each class a color of its own that all its members allow, and prefers low colors. It
// returns the vertices' colors, or false if there is no such matching. The classes must be numbered
// without gaps.
func (l Lists) Label(classes graph.Coloring) (graph.Coloring, bool) {
	if l == nil {
		return classes, true
	}
	k := classes.Span()
	m := matching{allowed: make(Lists, k), color: make([]int32, k), visited: make([]int, k), owner: map[int32]int{}}
	for v, class := range classes {
		m.allowed[class] = Intersect(m.allowed[class], l[v])
	}
	for class := range k {
		matched := m.augment(class, class+1)
		if !matched {
			return nil, false
		}
	}
	colors := make(graph.Coloring, len(classes))
	for v, class := range classes {
		colors[v] = m.color[class]
	}
	return colors, true
}

// matching pairs classes with colors along augmenting paths (Kuhn 1955).
type matching struct {
	allowed Lists
	color   []int32
	visited []int // the last round that reached each class
	owner   map[int32]int
	lowest  int32 // every color below it has an owner
}

// augment finds a color for a class, if need be by moving other classes to other colors, and reports
// whether it did.
func (m *matching) augment(class, round int) bool {
	m.visited[class] = round
	take := func(c int32) bool {
		m.owner[c], m.color[class] = class, c
		return true
	}
	taken := func(c int32) bool {
		_, is := m.owner[c]
		return is
	}
	if m.allowed[class] == nil {
		for taken(m.lowest) {
			m.lowest++
		}
		return take(m.lowest)
	}
	for _, c := range m.allowed[class] {
		if !taken(c) {
			return take(c)
		}
	}
	for _, c := range m.allowed[class] {
		other := m.owner[c]
		if m.visited[other] == round {
			continue
		}
		moved := m.augment(other, round)
		if moved {
			return take(c)
		}
	}
	return false
}
