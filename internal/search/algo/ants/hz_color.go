package ants

import (
	"container/heap"

	"github.com/atoll-solver/atoll/internal/search"
)

// color is the procedure of section 3.3.3: DSATUR on some vertices, with the colors of their ants.
func (c *hz) color(vertices []int32) {
	for _, v := range vertices {
		c.paint(v, int32(c.k))
	}
	q := &c.queue
	if q.place == nil {
		q.place = make([]int32, c.g.N())
	}
	for _, v := range vertices {
		w := waiting{vertex: v, rank: uint64(c.g.Degree(int(v)))<<32 | c.Rand.Uint64()>>32}
		for _, count := range c.conflictsWith(v, c.costs) {
			w.saturation += min(count, 1)
		}
		heap.Push(q, w)
	}
	costs := make([]int64, c.k)
	for q.Len() > 0 {
		v := heap.Pop(q).(waiting).vertex
		for color, conflicts := range c.conflictsWith(v, c.costs) {
			ants := c.Ants[c.cell(v, int32(color))]
			costs[color] = int64(conflicts)<<32 - int64(ants)
			if ants == 0 {
				costs[color] = 1 << 62
			}
		}
		color := search.Lowest(costs, &c.Rand)
		c.paint(v, color)
		with := c.row(color)
		for _, u := range c.g.Neighbors(int(v)) {
			if with[u] == 1 && int(c.colors[u]) == c.k {
				q.all[q.place[u]].saturation++
				heap.Fix(q, int(q.place[u]))
			}
		}
	}
}

type waiting struct {
	vertex, saturation int32
	rank               uint64 // the degree, and then chance
}

// saturationQueue is a heap of the vertices that wait for a color.
type saturationQueue struct {
	all   []waiting
	place []int32 // of each vertex in all
}

func (q *saturationQueue) Len() int { return len(q.all) }

func (q *saturationQueue) Less(i, j int) bool {
	a, b := &q.all[i], &q.all[j]
	return a.saturation > b.saturation || a.saturation == b.saturation && a.rank > b.rank
}

func (q *saturationQueue) Swap(i, j int) {
	q.all[i], q.all[j] = q.all[j], q.all[i]
	q.place[q.all[i].vertex], q.place[q.all[j].vertex] = int32(i), int32(j)
}

func (q *saturationQueue) Push(w any) {
	q.place[w.(waiting).vertex], q.all = int32(len(q.all)), append(q.all, w.(waiting))
}

func (q *saturationQueue) Pop() any {
	last := q.all[len(q.all)-1]
	q.all = q.all[:len(q.all)-1]
	return last
}
