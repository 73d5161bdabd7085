package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// pool holds the independent sets of a decimation, end to end, since there can be a million.
type pool struct {
	members []int32
	ends    []int32
}

func (p *pool) len() int { return len(p.ends) }

// span is where set i lies in members.
func (p *pool) span(i int) (from, to int32) {
	if i > 0 {
		from = p.ends[i-1]
	}
	return from, p.ends[i]
}

func (p *pool) set(i int) []int32 {
	from, to := p.span(i)
	return p.members[from:to:to]
}

// push copies in a set.
func (p *pool) push(set []int32) {
	p.members = append(p.members, set...)
	p.ends = append(p.ends, int32(len(p.members)))
}

// hash does not depend on the order of the vertices.
func hash(set []int32) (sum uint64) {
	for _, v := range set {
		sum += random.Source(0).At(uint64(v))
	}
	return sum
}

// renamed returns a set under other numbers, or nil if one of its vertices has none.
func renamed(set, numbers []int32) []int32 {
	if slices.ContainsFunc(set, func(v int32) bool { return numbers[v] < 0 }) {
		return nil
	}
	out := make([]int32, len(set))
	for i, v := range set {
		out[i] = numbers[v]
	}
	return out
}

// independent reports whether sets from elsewhere are what they claim to be.
func independent(g *graph.Graph, sets [][]int32) bool {
	adjacent := g.Adjacent
	if m := g.Matrix(); m != nil {
		adjacent = func(u, v int) bool { return m.Bit(u, v) == 1 }
	}
	for _, set := range sets {
		for i, u := range set {
			if u < 0 || int(u) >= g.N() || slices.ContainsFunc(set[:i], func(v int32) bool { return u == v || adjacent(int(u), int(v)) }) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(sets, func(set []int32) bool { return len(set) == 0 })
}
