package partial

import (
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// table draws moves at random, each with odds that depend on the weight that it adds to
// the pool. It has a row for each pooled vertex only, so a step costs about a vertex's
// degree plus the size of the pool.
type table struct {
	impasse
	Bars []bar `json:"bars"`
	Step int64 `json:"step"`

	*scales
	odds odds

	matrix  *graph.Matrix
	cells   []cell   // by vertex
	loads   []int32  // the weight of each class
	members []uint64 // a row of bits for each class, if there is a matrix
	rows    []int32  // by place in the pool, and by class: the index into odds
	sums    []uint64 // of a row's odds
	places  []int32  // in the pool
	evicted []int32
	_       [128]byte
}

// odds has at i those of a move that adds a weight of i - even. It ends with 0.
type odds []uint64

// bar keeps a vertex out of a class through a step.
type bar struct {
	Vertex int32 `json:"v"`
	Color  int32 `json:"c"`
	Until  int64 `json:"until"`
}

// barred in a row pushes a move past the end of odds.
const barred = 1 << 30

// cell has all that the walk over a vertex's neighbors reads of each.
type cell struct {
	class  int32 // the color plus 1, so 0 in the pool
	weight int32
}

// scales are the fixed facts that the tables of an island share.
type scales struct {
	weights []int32
	even    int32 // the largest of them
	// strangers lists the non-neighbors of each vertex that has fewer of them than neighbors.
	strangers [][]int32
}

func newScales(g *graph.Graph, weight func(v int) int32) *scales {
	s := &scales{weights: make([]int32, g.N()), strangers: make([][]int32, g.N())}
	for v := range g.N() {
		s.weights[v] = weight(v)
		s.even = max(s.even, s.weights[v])
		if neighbors := g.Neighbors(v); 2*len(neighbors) > g.N() {
			for u := range int32(g.N()) {
				if len(neighbors) > 0 && neighbors[0] == u {
					neighbors = neighbors[1:]
				} else {
					s.strangers[v] = append(s.strangers[v], u)
				}
			}
		}
	}
	return s
}

// Adopt colors greedily what it can, so that the pool starts small.
func (t *table) Adopt(colors graph.Coloring, k int) {
	t.adopt(colors, k)
	taken, pool := make([]bool, k+1), t.Pool
	t.Pool, t.Bars = make([]int32, 0, cap(pool)), nil
	for _, i := range t.Rand.Perm(len(pool)) {
		clear(taken)
		for _, u := range t.g.Neighbors(int(pool[i])) {
			taken[colors[u]+1] = true
		}
		colors[pool[i]] = int32(slices.Index(taken[1:], false))
		if colors[pool[i]] == graph.Uncolored {
			t.Pool = append(t.Pool, pool[i])
		}
	}
	t.load()
}

func (t *table) Revive(k int) bool {
	fits := t.revive(k)
	if !fits || t.Step < 0 || t.Step > 1<<62 {
		return false
	}
	seen := map[[2]int32]bool{}
	for _, b := range t.Bars {
		key := [2]int32{b.Vertex, b.Color}
		if seen[key] || b.Vertex < 0 || int(b.Vertex) >= t.g.N() || b.Color < 0 || int(b.Color) >= k || t.Colors[b.Vertex] == b.Color {
			return false
		}
		seen[key] = true
	}
	t.load()
	return true
}

// room is spare capacity that keeps two workers' small slices off one cache line.
const room = 64

func (t *table) load() {
	n := t.g.N()
	t.cells, t.places, t.loads = make([]cell, n, n+room), make([]int32, n, n+room), make([]int32, t.k+1, t.k+room)
	t.rows, t.sums, t.evicted = make([]int32, 0, room), make([]uint64, 0, room), make([]int32, 0, room)
	t.Bars = slices.Grow(t.Bars, room)
	t.matrix = t.g.Matrix()
	if t.matrix != nil {
		t.members = make([]uint64, (t.k+1)*t.matrix.Words(), (t.k+1)*t.matrix.Words()+room)
	}
	for v, c := range t.Colors {
		t.cells[v] = cell{c + 1, t.weights[v]}
		t.loads[c+1] += t.weights[v]
		t.flip(int32(v), c+1)
	}
	pool := t.Pool
	t.Pool = make([]int32, 0, len(pool)+room)
	for _, v := range pool {
		t.enroll(v)
	}
}

func (t *table) flip(v, class int32) {
	if t.matrix != nil {
		t.members[int(class)*t.matrix.Words()+int(v>>6)] ^= 1 << (v & 63)
	}
}

func (t *table) row(place int) []int32 { return t.rows[place*(t.k+1):][:t.k+1] }

func (o odds) of(entry int32) uint64 { return o[min(int(entry), len(o)-1)] }

func (o odds) sum(row []int32) (sum uint64) {
	for _, entry := range row[1:] {
		sum += o.of(entry)
	}
	return sum
}

func (t *table) setOdds(o odds) {
	t.odds = o
	for place := range t.sums {
		t.sums[place] = o.sum(t.row(place))
	}
}

// enroll gives an uncolored vertex a place in the pool.
func (t *table) enroll(v int32) {
	place := len(t.Pool)
	t.rows = slices.Grow(t.rows, t.k+1)[:(place+1)*(t.k+1)]
	row, cells, base := t.row(place), t.cells, t.even-t.weights[v]
	if strangers := t.strangers[v]; strangers != nil {
		for class, load := range t.loads {
			row[class] = base + load
		}
		for _, u := range strangers {
			c := cells[u]
			row[c.class] -= c.weight
		}
	} else {
		for class := range row {
			row[class] = base
		}
		for _, u := range t.g.Neighbors(int(v)) {
			c := cells[u]
			row[c.class] += c.weight
		}
	}
	for _, b := range t.Bars {
		if b.Vertex == v {
			row[b.Color+1] += barred
		}
	}
	t.Pool, t.sums, t.places[v] = append(t.Pool, v), append(t.sums, t.odds.sum(row)), int32(place)
}

func (t *table) change(v, class, by int32) {
	place := int(t.places[v])
	entry := &t.row(place)[class]
	t.sums[place] += t.odds.of(*entry+by) - t.odds.of(*entry)
	*entry += by
}

// draw returns a random place in the pool and a class for it, or class 0 if no move has a chance.
func (t *table) draw() (place int, class int32) {
	total, sums, odds := uint64(0), t.sums, t.odds
	for _, sum := range sums {
		total += sum
	}
	if total == 0 {
		return 0, 0
	}
	lot, _ := bits.Mul64(t.Rand.Uint64(), total)
	for ; lot >= sums[place]; place++ {
		lot -= sums[place]
	}
	row := t.row(place)
	for class = 1; lot >= odds.of(row[class]); class++ {
		lot -= odds.of(row[class])
	}
	return place, class
}

// step makes a move, bars the way back for some steps, and returns the vertices that it evicted.
func (t *table) step(tenure int64) []int32 {
	place, class := t.draw()
	t.Step++
	t.release()
	if class == 0 {
		return nil
	}
	v, last := t.Pool[place], len(t.Pool)-1
	t.Pool[place], t.sums[place], t.places[t.Pool[last]] = t.Pool[last], t.sums[last], int32(place)
	copy(t.row(place), t.row(last))
	t.Pool, t.sums = t.Pool[:last], t.sums[:last]

	t.findEvicted(v, class)
	t.tellPool(v, class)
	t.transfer(v, 0, class)
	for _, u := range t.evicted {
		t.transfer(u, class, 0)
		t.Bars = append(t.Bars, bar{u, class - 1, t.Step + tenure - 1})
	}
	for _, u := range t.evicted {
		t.enroll(u)
	}
	return t.evicted
}

func (t *table) findEvicted(v, class int32) {
	t.evicted = t.evicted[:0]
	if t.matrix == nil {
		for _, u := range t.g.Neighbors(int(v)) {
			if t.cells[u].class == class {
				t.evicted = append(t.evicted, u)
			}
		}
		return
	}
	row := t.matrix.Row(int(v))
	for i, members := range t.members[int(class)*len(row):][:len(row)] {
		for both := members & row[i]; both != 0; both &= both - 1 {
			t.evicted = append(t.evicted, int32(i<<6|bits.TrailingZeros64(both)))
		}
	}
}

// tellPool brings the rows up to date for v's joining a class and the evicted leaving it.
func (t *table) tellPool(v, class int32) {
	if t.matrix == nil || len(t.evicted) != 1 {
		t.tellNeighbors(v, class, t.weights[v])
		for _, u := range t.evicted {
			t.tellNeighbors(u, class, -t.weights[u])
		}
		return
	}
	// The usual case takes one pass, with no branch to mispredict.
	u := t.evicted[0]
	in, out, plus, minus := t.matrix.Row(int(v)), t.matrix.Row(int(u)), t.weights[v], t.weights[u]
	odds, sums, column, stride := t.odds, t.sums, t.rows[class:], t.k+1
	for place, p := range t.Pool {
		before := column[place*stride]
		after := before + plus*int32(in[p>>6]>>(p&63)&1) - minus*int32(out[p>>6]>>(p&63)&1)
		column[place*stride] = after
		sums[place] += odds.of(after) - odds.of(before)
	}
}

func (t *table) tellNeighbors(v, class, by int32) {
	if t.matrix != nil {
		for _, p := range t.Pool {
			t.change(p, class, by*int32(t.matrix.Bit(int(v), int(p))))
		}
		return
	}
	for _, u := range t.g.Neighbors(int(v)) {
		if place := int(t.places[u]); place < len(t.Pool) && t.Pool[place] == u {
			t.change(u, class, by)
		}
	}
}

func (t *table) transfer(v, from, to int32) {
	t.cells[v].class, t.Colors[v] = to, to-1
	t.loads[from] -= t.weights[v]
	t.loads[to] += t.weights[v]
	t.flip(v, from)
	t.flip(v, to)
}

func (t *table) release() {
	for i := len(t.Bars) - 1; i >= 0; i-- {
		if b, last := t.Bars[i], len(t.Bars)-1; b.Until < t.Step {
			t.Bars[i], t.Bars = t.Bars[last], t.Bars[:last]
			if t.cells[b.Vertex].class == 0 {
				t.change(b.Vertex, b.Color+1, -barred)
			}
		}
	}
}
