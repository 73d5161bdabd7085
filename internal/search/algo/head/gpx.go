package head

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// gpx is the greedy partition crossover of Galinier and Hao (1999). The zero value
// is ready, and reuses its memory.
type gpx struct {
	classes [2]graph.Classes
	left    [2][]int32 // of each class, the vertices that the child has not taken
	child   graph.Coloring
}

// cross builds a child class by class: the parents, starting with the first, take
// turns to give the largest class that they have left. With a chance of bias, the
// first takes the second's turn too, which keeps the two children further apart. Vertices that remain get random colors.
// The child is valid until the next call.
func (x *gpx) cross(parents [2]graph.Coloring, k int, bias float64, r *random.Source) graph.Coloring {
	for i, parent := range parents {
		x.classes[i].Sort(parent, k)
		x.left[i] = x.left[i][:0]
		for c := range k {
			x.left[i] = append(x.left[i], int32(len(x.classes[i].Of(c))))
		}
	}
	x.child = append(x.child[:0], parents[0]...)
	for v := range x.child {
		x.child[v] = graph.Uncolored
	}
	for c := range k {
		giver := c % 2
		if giver == 1 && bias > 0 && r.Float64() < bias {
			giver = 0
		}
		for _, v := range x.classes[giver].Of(largest(x.left[giver], r.Intn(k))) {
			if x.child[v] == graph.Uncolored {
				x.child[v] = int32(c)
				x.left[0][parents[0][v]]--
				x.left[1][parents[1][v]]--
			}
		}
	}
	for v, c := range x.child {
		if c == graph.Uncolored {
			x.child[v] = int32(r.Intn(k))
		}
	}
	return x.child
}

// largest returns the index of the largest size: of equals, the first from start on.
func largest(sizes []int32, start int) int {
	top := 0
	for i, size := range sizes {
		turn := i - start
		turn += len(sizes) & (turn >> 63)
		top = max(top, int(size)<<32|(len(sizes)-1-turn))
	}
	return (start + len(sizes) - 1 - top&(1<<32-1)) % len(sizes)
}
