package extract

import (
	"math/bits"

	"github.com/atoll-solver/atoll/internal/graph"
)

const (
	mostVisited = 12_000_000 // sets of all sizes: a fifth of a second
	mostListed  = 1_500_000
)

// countSets counts the independent sets of each size. It returns nil if there are too many,
// as there are in all but very dense graphs.
func countSets(g *graph.Graph) (counts []int) {
	total := 0
	few := visit(g, func(set []int32) bool {
		if len(set) >= len(counts) {
			counts = append(counts, make([]int, len(set)+1-len(counts))...)
		}
		counts[len(set)]++
		total++
		// The first vertices have the most sets, so an excess shows early.
		return total < min(mostVisited, mostVisited/100*(1+int(set[0])*1000/g.N()))
	})
	if !few {
		return nil
	}
	return counts
}

// leastListed is the smallest size from which on all sets fit in a pool, or 0 if none does.
// It goes no lower than the first size with some 150 sets a vertex, enough to cover them all.
func leastListed(counts []int) (size int) {
	for s, total := len(counts)-1, 0; s >= 2; s-- {
		total += counts[s]
		if total > mostListed || size > 0 && counts[size] > 150*counts[1]/size {
			break
		}
		size = s
	}
	return size
}

// enumerate lists all independent sets of at least a size.
func enumerate(g *graph.Graph, least int) *pool {
	all := &pool{}
	visit(g, func(set []int32) bool {
		if len(set) >= least {
			all.push(set)
		}
		return true
	})
	return all
}

// visit meets every independent set once, unless meet returns false.
func visit(g *graph.Graph, meet func(set []int32) bool) bool {
	m := g.Matrix()
	var grow func(set []int32, free []uint64) bool
	var levels [][]uint64
	grow = func(set []int32, free []uint64) bool {
		if len(set) == len(levels) {
			levels = append(levels, make([]uint64, m.Words()))
		}
		next := levels[len(set)]
		set = append(set, 0)
		for word := range free {
			for free[word] != 0 {
				v := word<<6 | bits.TrailingZeros64(free[word])
				free[word] &= free[word] - 1
				set[len(set)-1] = int32(v)
				row, left := m.Row(v), uint64(0)
				for i := word; i < len(free); i++ {
					next[i] = free[i] &^ row[i]
					left |= next[i]
				}
				if !meet(set) || left != 0 && !grow(set, next) {
					return false
				}
			}
		}
		return true
	}
	return grow(make([]int32, 0, 64), allVertices(g.N()))
}
