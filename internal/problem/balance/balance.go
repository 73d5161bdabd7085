// Package balance evens out the classes of a legal coloring.
package balance

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

const (
	// The work of Even is limited to looking at budget neighbors, plus so many passes over the
	// whole graph.
	budget, passes = 100_000_000, 20
	// Even gives up after trying each move this many times, on average, without a gain.
	patience = 100
)

// Sizes returns the sizes of the smallest and the largest class.
func Sizes(colors graph.Coloring) (smallest, largest int) {
	sizes := map[int32]int{}
	for _, c := range colors {
		sizes[c]++
	}
	smallest = len(colors)
	for _, size := range sizes {
		smallest, largest = min(smallest, size), max(largest, size)
	}
	return smallest, largest
}

// Even returns a legal coloring with the same colors, whose classes are at least as even in size.
// allows says whether a vertex may have a color.
//
// It first moves single vertices to smaller classes, and then swaps Kempe chains. Such a chain is a
// connected component of the subgraph on two classes, so exchanging its two colors keeps the
// coloring legal. Swaps that gain nothing are made too, since they can open the way for others. It
// stops when the sizes differ by at most 1, or at the limits above, which were chosen by hand.
func Even(g *graph.Graph, colors graph.Coloring, allows func(v int, c int32) bool) graph.Coloring {
	b := &balancer{g: g, allows: allows, class: make([]int32, g.N()), seen: make([]int, g.N()), left: budget + passes*2*(g.N()+g.M())}
	b.colors = slices.Compact(slices.Sorted(slices.Values(colors)))
	k := len(b.colors)
	b.size = make([]int, k)
	for v, c := range colors {
		class, _ := slices.BinarySearch(b.colors, c)
		b.class[v] = int32(class)
		b.size[class]++
	}
	for moved := true; moved && !b.even() && b.left > 0; {
		moved = b.sweep()
	}
	r := random.Source(1)
	for idle, done := 0, b.even(); !done && b.left > 0 && idle < patience*g.N()*k; idle++ {
		v := r.Intn(g.N())
		other := (b.class[v] + 1 + int32(r.Intn(k-1))) % int32(k)
		if narrowed := b.swap(int32(v), other); narrowed {
			idle, done = 0, b.even()
		}
	}
	even := make(graph.Coloring, g.N())
	for v, class := range b.class {
		even[v] = b.colors[class]
	}
	return even
}

type balancer struct {
	g      *graph.Graph
	allows func(v int, c int32) bool
	colors []int32 // of each class
	size   []int
	class  []int32 // of each vertex
	left   int     // the work that may still be done

	chain   []int32
	seen    []int // the last chain that each vertex was in
	chains  int
	scratch graph.Scratch
}

func (b *balancer) even() bool { return len(b.size) == 0 || slices.Max(b.size)-slices.Min(b.size) <= 1 }

func (b *balancer) move(v, to int32) {
	b.size[b.class[v]]--
	b.size[to]++
	b.class[v] = to
}

// sweep moves each vertex to the smallest class that takes it, and reports whether one moved.
func (b *balancer) sweep() (moved bool) {
	barred := graph.Blank(len(b.size))
	for v := range int32(b.g.N()) {
		for _, u := range b.g.NeighborsWith(int(v), &b.scratch) {
			barred[b.class[u]] = v
		}
		to, below := -1, b.size[b.class[v]]-1
		for class, size := range b.size {
			if size < below && barred[class] != v && b.allows(int(v), b.colors[class]) {
				to, below = class, size
			}
		}
		b.left -= b.g.Degree(int(v)) + len(b.size)/4
		if to >= 0 {
			b.move(v, int32(to))
			moved = true
		}
	}
	return moved
}

// swap exchanges v's class and the class to along v's Kempe chain, unless that widens the gap
// between their sizes. It reports whether the gap narrowed.
func (b *balancer) swap(v, to int32) bool {
	from, shift := b.class[v], 0
	b.chains++
	b.chain, b.seen[v] = append(b.chain[:0], v), b.chains
	for i := 0; i < len(b.chain); i++ {
		u := int(b.chain[i])
		other := from + to - b.class[u]
		b.left -= 10 + b.g.Degree(u)
		if !b.allows(u, b.colors[other]) {
			return false
		}
		if other == from {
			shift--
		} else {
			shift++
		}
		for _, w := range b.g.Neighbors(u) {
			if b.class[w] == other && b.seen[w] != b.chains {
				b.chain, b.seen[w] = append(b.chain, w), b.chains
			}
		}
	}
	// The sum of the squared sizes falls by twice this.
	gain := shift * (b.size[from] - b.size[to] - shift)
	if gain >= 0 {
		for _, u := range b.chain {
			b.move(u, from+to-b.class[u])
		}
	}
	return gain > 0
}
