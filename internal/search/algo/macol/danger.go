package macol

import (
	"container/heap"
	"math/bits"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// weights tune the DANGER heuristic. Their defaults were tuned here, for few conflicts in the first
// individuals.
type weights struct {
	uncolored, contested float64 // ku and ka, in a vertex's danger
	rival, class         float64 // k3 and k4, in a color's
	greed                float64 // the chance that a draw takes the best option
}

// shortlist is how many of the best vertices, or colors, have a chance in a draw.
const shortlist = 3

// firstColoring is a legal coloring, to tell a run which k to try first: DANGER's with as many colors
// as a greedy pass needs, and new ones for the vertices that are left.
func firstColoring(g *graph.Graph, v search.Values, seed random.Source, hurry greedy.Hurry) graph.Coloring {
	k := min(greedy.Sequential(g).Span(), kernel.Allowance(g)/max(kernel.TableBytes(g, 1), 1))
	return greedy.Finish(g, newDanger(g, k, readWeights(v), &seed).color(hurry)).Compact()
}

// dangerStart is a k-coloring by the randomized DANGER (section 2.3). Vertices that run out of
// colors wait until the end, and take the one with the fewest conflicts.
func dangerStart(g *graph.Graph, k int, w weights, r *random.Source, hurry greedy.Hurry) graph.Coloring {
	colors, counts := newDanger(g, k, w, r).color(hurry), make([]int32, k)
	for v, c := range colors {
		if c == graph.Uncolored {
			colors[v] = search.LeastConflicting(g, colors, v, counts, r)
		}
	}
	return colors
}

// danger is the DANGER heuristic of Glover, Parker and Ryan (1996), randomized as MACOL's section
// 2.3 asks. It colors next the vertex that is most in danger of running out of colors, and gives it
// the color that its neighbors are least likely to need. We could not consult that paper, so the
// formulas are adapted from a public implementation; docs/algorithms.md states them.
type danger struct {
	g      *graph.Graph
	w      weights
	r      *random.Source
	colors graph.Coloring
	sizes  []int

	words     int
	free      []uint64 // for each vertex, the colors that no neighbor has; none once it is colored
	avail     []int32  // for each vertex, how many free colors it has
	uncolored []int32  // for each vertex, how many of its neighbors are uncolored
	queue     queue

	mask         []uint64
	rivals       []int32 // for each color, the neighbor that needs it most
	next, sorted []int32
	scratch      graph.Scratch
}

func newDanger(g *graph.Graph, k int, w weights, r *random.Source) *danger {
	n, words := g.N(), (k+63)/64
	d := &danger{
		g: g, w: w, r: r, colors: graph.Blank(n), sizes: make([]int, k),
		words: words, free: make([]uint64, n*words), avail: make([]int32, n), uncolored: make([]int32, n),
		queue: queue{order: r.Perm(n), place: make([]int32, n), keys: make([]float64, n)},
		mask:  make([]uint64, words), rivals: make([]int32, k), next: make([]int32, k+2), sorted: make([]int32, g.MaxDegree()),
	}
	for c := range k {
		d.mask[c>>6] |= 1 << (c & 63)
	}
	for i, v := range d.queue.order {
		copy(d.freeOf(v), d.mask)
		d.avail[v], d.uncolored[v] = int32(k), int32(g.Degree(int(v)))
		d.queue.place[v], d.queue.keys[v] = int32(i), d.pressure(v)
	}
	heap.Init(&d.queue)
	return d
}

func (d *danger) freeOf(v int32) []uint64 { return d.free[int(v)*d.words:][:d.words] }

// color colors without a conflict, and leaves out the vertices for which it cannot.
func (d *danger) color(hurry greedy.Hurry) graph.Coloring {
	for d.queue.Len() > 0 && !hurry.Now() {
		v := d.nextVertex()
		d.paint(v, d.nextColor(v))
	}
	return d.colors
}

// pressure is the part of a vertex's danger that is cheap to keep up to date. The conversion
// keeps a fused multiply-add from rounding differently on another processor.
func (d *danger) pressure(v int32) float64 {
	return 1/float64(d.avail[v]) + float64(d.w.uncolored*float64(d.uncolored[v]))
}

// vertexDanger is the pressure, plus a part for the fraction of the vertex's free colors that an
// uncolored neighbor could take.
func (d *danger) vertexDanger(v int32) float64 {
	copy(d.mask, d.freeOf(v))
	shared := 0
	for _, u := range d.g.NeighborsWith(int(v), &d.scratch) {
		for i, word := range d.freeOf(u) {
			shared += bits.OnesCount64(d.mask[i] & word)
			d.mask[i] &^= word
		}
		if shared == int(d.avail[v]) {
			break
		}
	}
	return d.pressure(v) + d.w.contested*float64(shared)/float64(d.avail[v])
}

// nextVertex draws from the vertices under the most pressure, by their danger.
func (d *danger) nextVertex() int32 {
	q, options := &d.queue, make([]option, 0, shortlist)
	for len(options) < shortlist && q.Len() > 0 {
		v := q.order[0]
		if now := d.pressure(v); now < q.keys[v] {
			q.keys[v] = now
			heap.Fix(q, 0)
			continue
		}
		heap.Pop(q)
		options = append(options, option{v, -d.vertexDanger(v)})
	}
	chosen := draw(options, d.w.greed, d.r)
	for _, o := range options {
		if o.id != chosen {
			heap.Push(q, o.id)
		}
	}
	return chosen
}

// nextColor draws from the vertex's free colors, the least dangerous most often.
func (d *danger) nextColor(v int32) int32 {
	options := d.colorDangers(v)
	// Equal dangers are common, and their order must not favor a color.
	for i := range options {
		j := d.r.Intn(i + 1)
		options[i], options[j] = options[j], options[i]
	}
	return draw(options, d.w.greed, d.r)
}

// colorDangers rates each free color of v by its rival: of the uncolored neighbors that could
// take it too, the first with the fewest free colors.
func (d *danger) colorDangers(v int32) []option {
	var options []option
	mine := d.freeOf(v)
	for i, word := range mine {
		for ; word != 0; word &= word - 1 {
			c := i<<6 | bits.TrailingZeros64(word)
			options, d.rivals[c] = append(options, option{id: int32(c)}), none
		}
	}
	copy(d.mask, mine)
	for _, u := range d.byAvail(d.g.NeighborsWith(int(v), &d.scratch)) {
		for i, word := range d.freeOf(u) {
			for both := word & d.mask[i]; both != 0; both &= both - 1 {
				d.rivals[i<<6|bits.TrailingZeros64(both)] = u
			}
			d.mask[i] &^= word
		}
	}
	for i, o := range options {
		options[i].cost = -float64(d.w.class * float64(d.sizes[o.id]))
		if u := d.rivals[o.id]; u != none {
			options[i].cost += 1/float64(d.avail[u]) + float64(d.w.rival*float64(d.uncolored[u]))
		}
	}
	return options
}

// byAvail returns those of the vertices that have free colors, the ones with the fewest first. The
// result is valid until the next call.
func (d *danger) byAvail(vertices []int32) []int32 {
	clear(d.next)
	for _, u := range vertices {
		d.next[d.avail[u]+1]++
	}
	for i := 1; i < len(d.next); i++ {
		d.next[i] += d.next[i-1]
	}
	for _, u := range vertices {
		d.sorted[d.next[d.avail[u]]] = u
		d.next[d.avail[u]]++
	}
	return d.sorted[d.next[0]:len(vertices)]
}

func (d *danger) paint(v, c int32) {
	d.colors[v], d.avail[v] = c, 0
	d.sizes[c]++
	clear(d.freeOf(v))
	q, bit := &d.queue, uint64(1)<<(c&63)
	for _, u := range d.g.NeighborsWith(int(v), &d.scratch) {
		d.uncolored[u]--
		word := &d.free[int(u)*d.words+int(c>>6)]
		if *word&bit == 0 {
			continue
		}
		*word &^= bit
		d.avail[u]--
		if d.avail[u] == 0 {
			heap.Remove(q, int(q.place[u]))
		} else if now := d.pressure(u); now > q.keys[u] {
			q.keys[u] = now
			heap.Fix(q, int(q.place[u]))
		}
	}
}

type option struct {
	id   int32
	cost float64
}

// draw takes the cheapest option with the given chance, or else draws from the rest of the
// shortlist in the same way. It reorders the options.
func draw(options []option, greed float64, r *random.Source) int32 {
	for rank := 1; ; rank++ {
		best := 0
		for i, o := range options {
			if o.cost < options[best].cost {
				best = i
			}
		}
		if rank == shortlist || len(options) == 1 || r.Float64() < greed {
			return options[best].id
		}
		options[0], options[best] = options[best], options[0]
		options = options[1:]
	}
}

// queue is a heap of the vertices that can still be colored. A key is at least the vertex's
// pressure: one that falls is corrected only when it comes to the top.
type queue struct {
	order, place []int32
	keys         []float64
}

func (q *queue) Len() int           { return len(q.order) }
func (q *queue) Less(i, j int) bool { return q.keys[q.order[i]] > q.keys[q.order[j]] }

func (q *queue) Swap(i, j int) {
	q.order[i], q.order[j] = q.order[j], q.order[i]
	q.place[q.order[i]], q.place[q.order[j]] = int32(i), int32(j)
}

func (q *queue) Push(x any) {
	v, _ := x.(int32)
	q.place[v], q.order = int32(len(q.order)), append(q.order, v)
}

func (q *queue) Pop() any {
	q.order = q.order[:len(q.order)-1]
	return nil
}
