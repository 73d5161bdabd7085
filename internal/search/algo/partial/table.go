package partial

import (
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// table is what PartialCol and annealing have in common. It draws a move at random, with odds that
// depend on the weight that the move adds to the pool. Only pooled vertices have a row, so a step
// costs about the degree of a vertex plus the size of the pool.
//
// A class is a color plus 1 here, and class 0 is the pool.
type table struct {
	partialColoring
	Tabu []tabuMove `json:"bars"`
	Step int64      `json:"step"`

	*vertexWeights
	odds odds

	matrix  *graph.Matrix
	cells   []cell   // by vertex
	loads   []int32  // the weight of each class
	members []uint64 // a row of bits for each class, if there is a matrix
	rows    []int32  // for each pooled vertex and class, the move's index into odds
	sums    []uint64 // for each pooled vertex, the sum of the odds in its row
	places  []int32  // each pooled vertex's position in Pool
	evicted []int32
	scratch graph.Scratch
	_       [128]byte // keeps two workers off one cache line
}

// odds holds at index i the relative chance of a move that adds a weight of i - even to the pool.
// Its last entry is 0, and stands for all higher indexes too.
type odds []uint64

// tabuMove keeps a vertex out of a class, up to and including the step Until.
type tabuMove struct {
	Vertex int32 `json:"v"`
	Color  int32 `json:"c"`
	Until  int64 `json:"until"`
}

// tabuOffset is added to a move's index while it is tabu. That puts it past the end of odds, where
// it has no chance.
const tabuOffset = 1 << 30

// cell keeps a vertex's class and weight side by side, so that a pass over neighbors reads memory
// once for each.
type cell struct {
	class  int32 // the color plus 1, so 0 in the pool
	weight int32
}

// vertexWeights never changes, so all tables of an island use the same one.
type vertexWeights struct {
	weights []int32
	even    int32 // the largest weight, and so the index into odds of a move that adds none
	// nonNeighbors is set for each vertex that is adjacent to most others. Its row is quicker to
	// compute from these.
	nonNeighbors [][]int32
}

func newVertexWeights(g *graph.Graph, weight func(v int) int32) *vertexWeights {
	s := &vertexWeights{weights: make([]int32, g.N()), nonNeighbors: make([][]int32, g.N())}
	for v := range g.N() {
		s.weights[v] = weight(v)
		s.even = max(s.even, s.weights[v])
		if 2*g.Degree(v) > g.N() && !g.BitsOnly() { // or these lists would dwarf the graph
			neighbors := g.Neighbors(v)
			for u := range int32(g.N()) {
				if len(neighbors) > 0 && neighbors[0] == u {
					neighbors = neighbors[1:]
				} else {
					s.nonNeighbors[v] = append(s.nonNeighbors[v], u)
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
	t.Pool, t.Tabu = make([]int32, 0, cap(pool)), nil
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
	for _, b := range t.Tabu {
		key := [2]int32{b.Vertex, b.Color}
		if seen[key] || b.Vertex < 0 || int(b.Vertex) >= t.g.N() || b.Color < 0 || int(b.Color) >= k || t.Colors[b.Vertex] == b.Color {
			return false
		}
		seen[key] = true
	}
	t.load()
	return true
}

// padding is spare capacity that keeps two workers' small slices off one cache line.
const padding = 64

// load builds all tables from Colors and Pool.
func (t *table) load() {
	n := t.g.N()
	t.cells, t.places, t.loads = make([]cell, n, n+padding), make([]int32, n, n+padding), make([]int32, t.k+1, t.k+padding)
	t.rows, t.sums, t.evicted = make([]int32, 0, padding), make([]uint64, 0, padding), make([]int32, 0, padding)
	t.Tabu = slices.Grow(t.Tabu, padding)
	t.matrix = t.g.Matrix()
	if t.matrix != nil {
		t.members = make([]uint64, (t.k+1)*t.matrix.Words(), (t.k+1)*t.matrix.Words()+padding)
	}
	for v, c := range t.Colors {
		t.cells[v] = cell{c + 1, t.weights[v]}
		t.loads[c+1] += t.weights[v]
		t.flip(int32(v), c+1)
	}
	pool := t.Pool
	t.Pool = make([]int32, 0, len(pool)+padding)
	for _, v := range pool {
		t.addToPool(v)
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

// addToPool appends an uncolored vertex to the pool, and computes its row.
func (t *table) addToPool(v int32) {
	place := len(t.Pool)
	t.rows = slices.Grow(t.rows, t.k+1)[:(place+1)*(t.k+1)]
	row, cells, base := t.row(place), t.cells, t.even-t.weights[v]
	if nonNeighbors := t.nonNeighbors[v]; nonNeighbors != nil {
		for class, load := range t.loads {
			row[class] = base + load
		}
		for _, u := range nonNeighbors {
			c := cells[u]
			row[c.class] -= c.weight
		}
	} else {
		for class := range row {
			row[class] = base
		}
		for _, u := range t.g.NeighborsWith(int(v), &t.scratch) {
			c := cells[u]
			row[c.class] += c.weight
		}
	}
	for _, b := range t.Tabu {
		if b.Vertex == v {
			row[b.Color+1] += tabuOffset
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
	ticket, _ := bits.Mul64(t.Rand.Uint64(), total)
	for ; ticket >= sums[place]; place++ {
		ticket -= sums[place]
	}
	row := t.row(place)
	for class = 1; ticket >= odds.of(row[class]); class++ {
		ticket -= odds.of(row[class])
	}
	return place, class
}

// step makes a move, and returns the vertices that it evicted. Their way back is tabu for tenure
// steps.
func (t *table) step(tenure int64) []int32 {
	place, class := t.draw()
	t.Step++
	t.expireTabu()
	if class == 0 {
		return nil
	}
	v, last := t.Pool[place], len(t.Pool)-1
	t.Pool[place], t.sums[place], t.places[t.Pool[last]] = t.Pool[last], t.sums[last], int32(place)
	copy(t.row(place), t.row(last))
	t.Pool, t.sums = t.Pool[:last], t.sums[:last]

	t.findEvicted(v, class)
	t.updateRows(v, class)
	t.transfer(v, 0, class)
	for _, u := range t.evicted {
		t.transfer(u, class, 0)
		t.Tabu = append(t.Tabu, tabuMove{u, class - 1, t.Step + tenure - 1})
	}
	for _, u := range t.evicted {
		t.addToPool(u)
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

// updateRows corrects the rows of the pooled vertices, as v joins a class and the evicted vertices
// leave it.
func (t *table) updateRows(v, class int32) {
	if t.matrix == nil || len(t.evicted) != 1 {
		t.updateNeighbors(v, class, t.weights[v])
		for _, u := range t.evicted {
			t.updateNeighbors(u, class, -t.weights[u])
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

func (t *table) updateNeighbors(v, class, by int32) {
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

func (t *table) expireTabu() {
	for i := len(t.Tabu) - 1; i >= 0; i-- {
		if b, last := t.Tabu[i], len(t.Tabu)-1; b.Until < t.Step {
			t.Tabu[i], t.Tabu = t.Tabu[last], t.Tabu[:last]
			if t.cells[b.Vertex].class == 0 {
				t.change(b.Vertex, b.Color+1, -tabuOffset)
			}
		}
	}
}
