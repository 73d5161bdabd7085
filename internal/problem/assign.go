package problem

import "container/heap"

// option is a color that a class may take, and what that gains.
type option struct {
	color int32
	gain  int
}

// assign gives each class one of its options and no two the same color, with the highest total
// gain. The caller must make sure that this is possible.
//
// It is the Hungarian method (Kuhn 1955) in its sparse form. Classes are added one at a time, each
// along the cheapest augmenting path: it takes a color, whose owner takes another, and so on up to
// a free color. Dijkstra's algorithm finds that path, because a price on each color keeps the costs
// of its steps from being negative.
func assign(options [][]option) []int32 {
	a := assignment{options: options, chosen: make([]option, len(options)), owner: map[int32]int{}, price: map[int32]int{}}
	for class := range options {
		a.enter(class)
	}
	colors := make([]int32, len(options))
	for class, o := range a.chosen {
		colors[class] = o.color
	}
	return colors
}

// assignment is a partial solution, in which each class has the option whose gain minus price is
// highest.
type assignment struct {
	options [][]option
	chosen  []option
	owner   map[int32]int
	price   map[int32]int
}

// bid is a step of an augmenting path, in which a class takes an option. loss is the cost of the
// path up to here, and contested says that the color has an owner.
type bid struct {
	option
	class, loss int
	contested   bool
}

func (a *assignment) enter(newcomer int) {
	var open bids
	won := map[int32]bid{}
	offer := func(class, loss int) {
		for _, o := range a.options[class] {
			_, contested := a.owner[o.color]
			heap.Push(&open, bid{o, class, loss - o.gain + a.price[o.color], contested})
		}
	}
	offer(newcomer, 0)
	last := heap.Pop(&open).(bid)
	for ; last.contested; last = heap.Pop(&open).(bid) {
		if _, settled := won[last.color]; !settled {
			won[last.color] = last
			displaced := a.owner[last.color]
			offer(displaced, last.loss+a.chosen[displaced].gain-a.price[last.color])
		}
	}
	for color, b := range won {
		a.price[color] += last.loss - b.loss
	}
	for b := last; ; {
		given := a.chosen[b.class].color
		a.chosen[b.class], a.owner[b.color] = b.option, b.class
		if b.class == newcomer {
			return
		}
		b = won[given]
	}
}

// bids is a heap with the least loss first. Of equal bids, one for a free color comes first, since
// it ends the path.
type bids []bid

func (h bids) Len() int      { return len(h) }
func (h bids) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *bids) Push(x any)   { *h = append(*h, x.(bid)) }

func (h bids) Less(i, j int) bool {
	return h[i].loss < h[j].loss || h[i].loss == h[j].loss && !h[i].contested && h[j].contested
}

func (h *bids) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
