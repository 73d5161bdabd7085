package greedy

import "github.com/atoll-solver/atoll/internal/graph"

// DSATUR is Brélaz's heuristic (1979). It colors next the vertex with the most
// different colors around it, and of equals the one with the most uncolored
// neighbors, then the one with the lowest number.
func DSATUR(g *graph.Graph) graph.Coloring {
	n := g.N()
	p, q := newPainter(g), queue{place: make([]int32, n)}
	free := make([]int32, n) // uncolored neighbors
	for i, v := range g.ByDegree() {
		free[v] = int32(g.Degree(int(v)))
		q.heap, q.place[v] = append(q.heap, entry{0, free[v], v}), int32(i)
	}
	// Bit c%64 of around[c/64][v] says that a neighbor of v has color c.
	var around [][]uint64
	for len(q.heap) > 0 {
		// Entries learn of a fallen degree only when they reach the top.
		top := q.heap[0]
		if top.free != free[top.v] {
			top.free = free[top.v]
			q.sink(top)
			continue
		}
		q.pop()
		c := p.paint(top.v)
		if int(c/64) == len(around) {
			around = append(around, make([]uint64, n))
		}
		plane, bit := around[c/64], uint64(1)<<(c%64)
		for _, u := range g.Neighbors(int(top.v)) {
			free[u]--
			if plane[u]&bit == 0 && p.colors[u] == graph.Uncolored {
				plane[u] |= bit
				q.rise(entry{q.heap[q.place[u]].saturation + 1, free[u], u})
			}
		}
	}
	return p.colors
}

type entry struct{ saturation, free, v int32 }

func (a entry) before(b entry) bool {
	if a.saturation != b.saturation {
		return a.saturation > b.saturation
	}
	return a.free > b.free || a.free == b.free && a.v < b.v
}

// queue is a binary heap that knows where each vertex is. container/heap would
// spend most of the time in interface calls.
type queue struct {
	heap  []entry
	place []int32
}

func (q *queue) set(i int, e entry) { q.heap[i], q.place[e.v] = e, int32(i) }

// rise replaces a vertex's entry with one that comes earlier.
func (q *queue) rise(e entry) {
	i := int(q.place[e.v])
	for ; i > 0 && e.before(q.heap[(i-1)/2]); i = (i - 1) / 2 {
		q.set(i, q.heap[(i-1)/2])
	}
	q.set(i, e)
}

// sink replaces the top entry.
func (q *queue) sink(e entry) {
	i := 0
	for child := 1; child < len(q.heap); child = 2*i + 1 {
		if child+1 < len(q.heap) && q.heap[child+1].before(q.heap[child]) {
			child++
		}
		if !q.heap[child].before(e) {
			break
		}
		q.set(i, q.heap[child])
		i = child
	}
	q.set(i, e)
}

func (q *queue) pop() {
	last := q.heap[len(q.heap)-1]
	if q.heap = q.heap[:len(q.heap)-1]; len(q.heap) > 0 {
		q.sink(last)
	}
}
