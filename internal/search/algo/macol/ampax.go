package macol

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// ampax is the adaptive multi-parent crossover (Algorithm 2). Each class of the offspring is the
// largest that any parent has left, a random one of equals, and its parent then sits out
// half as many turns as there are parents. Vertices that remain get random colors.
func ampax(parents []graph.Coloring, k int, r *random.Source) graph.Coloring {
	m, offspring := len(parents), graph.Blank(len(parents[0]))
	classes, left, allowedFrom := make([]graph.Classes, m), make([]int32, m*k), make([]int, m)
	for u, parent := range parents {
		classes[u].Sort(parent, k)
		for _, c := range parent {
			left[u*k+int(c)]++
		}
	}
	for i := range k {
		giver, class, largest, ties := 0, 0, int32(0), 0
		for u := range parents {
			if i < allowedFrom[u] {
				continue
			}
			for c, size := range left[u*k:][:k] {
				if size > largest {
					largest, ties = size, 0
				}
				if size == largest {
					ties++
					if r.Intn(ties) == 0 {
						giver, class = u, c
					}
				}
			}
		}
		for _, v := range classes[giver].Of(class) {
			if offspring[v] == graph.Uncolored {
				offspring[v] = int32(i)
				for u, parent := range parents {
					left[u*k+int(parent[v])]--
				}
			}
		}
		allowedFrom[giver] = i + 1 + m/2
	}
	for v, c := range offspring {
		if c == graph.Uncolored {
			offspring[v] = int32(r.Intn(k))
		}
	}
	return offspring
}
