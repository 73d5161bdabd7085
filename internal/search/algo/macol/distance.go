package macol

import (
	"math"

	"github.com/atoll-solver/atoll/internal/graph"
)

// distance is the fewest vertices that must change their class to turn one partition into the
// other (Definition 1): all but those that the best matching of the classes keeps together.
func distance(a, b graph.Coloring, k int) int {
	m := matching{
		b: b, partner: graph.Blank(k), price: make([]int, k), profit: make([]int, k),
		overlap: make([]int, k), slack: make([]int, k), via: make([]int32, k), reached: make([]bool, k),
	}
	m.classes.Sort(a, k)
	for row := range k {
		m.augment(int32(row))
	}
	moved := 0
	for v, c := range b {
		if m.partner[c] != a[v] {
			moved++
		}
	}
	return moved
}

// matching is the Hungarian method, with the classes of a as rows and those of b as columns.
// A row's profit and a column's price add up to at least the vertices that they have in common, and
// to exactly that if they are partners. Rows are counted when needed, so no k × k table is kept.
type matching struct {
	classes       graph.Classes
	b             graph.Coloring
	partner       []int32 // of each column, or none
	profit, price []int

	overlap, slack []int
	via            []int32 // the column before this one on its cheapest path, or none
	reached        []bool
}

const none = graph.Uncolored

// augment matches one more row, along the cheapest alternating path to a free column.
func (m *matching) augment(root int32) {
	clear(m.reached)
	for c := range m.slack {
		m.slack[c] = math.MaxInt
	}
	column := int32(none)
	for row := root; row != none; row = m.partner[column] {
		column = m.nearest(row, column)
		step := m.slack[column]
		m.profit[root] -= step
		for c, reached := range m.reached {
			if reached {
				m.price[c] += step
				m.profit[m.partner[c]] -= step
			} else {
				m.slack[c] -= step
			}
		}
		m.reached[column] = true
	}
	for ; m.via[column] != none; column = m.via[column] {
		m.partner[column] = m.partner[m.via[column]]
	}
	m.partner[column] = root
}

// nearest extends the paths through a row, and returns the column with the least slack. Of
// equals it takes a free one: ties are the rule here, and a free column ends the path.
func (m *matching) nearest(row, from int32) int32 {
	clear(m.overlap)
	for _, v := range m.classes.Of(int(row)) {
		m.overlap[m.b[v]]++
	}
	best, least := 0, math.MaxInt
	for c, reached := range m.reached {
		if reached {
			continue
		}
		if slack := m.profit[row] + m.price[c] - m.overlap[c]; slack < m.slack[c] {
			m.slack[c], m.via[c] = slack, from
		}
		if m.slack[c] < least || m.slack[c] == least && m.partner[c] == none {
			best, least = c, m.slack[c]
		}
	}
	return int32(best)
}
