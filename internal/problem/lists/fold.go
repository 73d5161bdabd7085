package lists

import (
	"errors"
	"fmt"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Folded is a graph with an anchor for each of some colors. The anchors form a clique. A vertex with
// only one color left is merged into that color's anchor, and any other is joined to the anchors of
// the colors that its list lacks.
type Folded struct {
	Graph   *graph.Graph
	Lists   Lists
	Anchors []int32 // the anchors' colors, ascending; the anchors are the last vertices of Graph
	into    []int32 // for each vertex of the original graph, the vertex of Graph that it became
}

// Starved is the error for a vertex whose neighbors are forced to take all the colors of its list.
type Starved struct{ V int }

func (s Starved) Error() string { return fmt.Sprintf("vertex %d has no color left", s.V+1) }

// Fold anchors the colors that some vertex is forced to take. Every coloring that keeps to the lists
// is then a coloring of the folded graph with as many colors. The reverse holds too, unless the
// folded lists are Open. The only error is Starved.
func Fold(g *graph.Graph, l Lists) (*Folded, error) {
	l, forced, err := l.forced(g)
	if err != nil {
		return nil, err
	}
	return fold(g, l, forced, true), nil
}

// ErrTooManyPins says that the anchors' clique would pass a limit on edges.
var ErrTooManyPins = errors.New("lists: too many different pins")

// Merge is Fold without the edges from vertices to the anchors that their lists lack, for lists that
// would need too many. Only the folded lists then forbid those colors. The error is Starved, or
// ErrTooManyPins if the anchors' clique alone would have more than limit edges.
func Merge(g *graph.Graph, l Lists, limit int) (*Folded, error) {
	l, forced, err := l.forced(g)
	if err != nil {
		return nil, err
	}
	if len(forced)*(len(forced)-1)/2 > limit {
		return nil, ErrTooManyPins
	}
	return fold(g, l, forced, false), nil
}

// forced returns the lists after propagation, and the colors that some vertex must then take.
func (l Lists) forced(g *graph.Graph) (Lists, []int32, error) {
	l = slices.Clone(l)
	if err := l.propagate(g); err != nil {
		return nil, nil, err
	}
	var pins Lists
	for _, list := range l {
		if len(list) == 1 {
			pins = append(pins, list)
		}
	}
	return l, pins.Palette(), nil
}

// Within anchors every color of a palette and allows no other. Colorings of the folded
// graph with just that many colors are those that keep to the lists and to the palette.
// The error is Starved.
func Within(g *graph.Graph, l Lists, palette []int32) (*Folded, error) {
	l = slices.Clone(l)
	for v, list := range l {
		if list != nil {
			l[v] = Intersect(list, palette)
			if len(l[v]) == 0 {
				return nil, Starved{v}
			}
		}
	}
	if err := l.propagate(g); err != nil {
		return nil, err
	}
	return fold(g, l, palette, true), nil
}

// propagate takes each forced color off the neighbors' lists, which may force further colors. It
// changes l, but copies a list before it changes that.
func (l Lists) propagate(g *graph.Graph) error {
	var forced []int32
	for v, list := range l {
		if len(list) == 1 {
			forced = append(forced, int32(v))
		}
	}
	own := make([]bool, len(l))
	for i := 0; i < len(forced); i++ {
		c := l[forced[i]][0]
		for _, u := range g.Neighbors(int(forced[i])) {
			at, found := slices.BinarySearch(l[u], c)
			if !found {
				continue
			}
			if !own[u] {
				l[u], own[u] = slices.Clone(l[u]), true
			}
			l[u] = slices.Delete(l[u], at, at+1)
			switch len(l[u]) {
			case 0:
				return Starved{int(u)}
			case 1:
				forced = append(forced, u)
			}
		}
	}
	return nil
}

// fold builds the folded graph. With forbid, it joins each vertex to the anchors that its list
// lacks.
func fold(g *graph.Graph, l Lists, anchors []int32, forbid bool) *Folded {
	f := &Folded{Anchors: anchors, into: make([]int32, g.N())}
	for v, list := range l {
		if len(list) != 1 {
			f.into[v], f.Lists = int32(len(f.Lists)), append(f.Lists, list)
		}
	}
	first := len(f.Lists)
	for v, list := range l {
		if len(list) == 1 {
			i, _ := slices.BinarySearch(anchors, list[0])
			f.into[v] = int32(first + i)
		}
	}
	for i := range anchors {
		f.Lists = append(f.Lists, anchors[i:i+1])
	}
	var b graph.Builder
	for v := range g.N() {
		for _, u := range g.Later(v) {
			b.Add(int(f.into[v]), int(f.into[u]))
		}
	}
	b.AddClique(consecutive(first, len(anchors)))
	b.NoteClique(f.image(g.KnownClique()))
	for v := range first {
		for i := 0; forbid && i < len(anchors) && f.Lists[v] != nil; i++ {
			if !has(f.Lists[v], anchors[i]) {
				b.Add(v, first+i)
			}
		}
	}
	f.Graph, _ = b.Build(len(f.Lists))
	return f
}

// Twins is how many extra copies of each anchor a local search gets. Without them, it could put
// two anchors in one class, and so free a color for all vertices at the price of one conflict.
const Twins = 2

// WithTwins returns the graph with Twins more rows of anchors after its own. A copy has the
// neighbors of its anchor, and is adjacent to all copies of the other anchors.
func (f *Folded) WithTwins() *graph.Graph {
	var b graph.Builder
	n, k := f.Graph.N(), len(f.Anchors)
	copies := func(v int) int {
		if v < n-k {
			return 1
		}
		return 1 + Twins
	}
	for v := range n {
		for _, u := range f.Graph.Later(v) {
			for i := range copies(v) {
				for j := range copies(int(u)) {
					b.Add(v+i*k, int(u)+j*k)
				}
			}
		}
	}
	g, _ := b.Build(n + Twins*k)
	return g
}

// Clique returns the anchors as vertices.
func (f *Folded) Clique() []int32 { return consecutive(f.Graph.N()-len(f.Anchors), len(f.Anchors)) }

func consecutive(first, count int) []int32 {
	vertices := make([]int32, count)
	for i := range vertices {
		vertices[i] = int32(first + i)
	}
	return vertices
}

// image returns the vertices of the folded graph that the given ones have become.
func (f *Folded) image(vertices []int32) (folded []int32) {
	for _, v := range vertices {
		folded = append(folded, f.into[v])
	}
	return folded
}

// Unfold turns a coloring of the folded graph into one of the original graph.
func (f *Folded) Unfold(colors graph.Coloring) graph.Coloring {
	whole := make(graph.Coloring, len(f.into))
	for v, into := range f.into {
		whole[v] = colors[into]
	}
	return whole
}

// Refold is the inverse of Unfold, for a coloring in the user's colors. Each anchor gets the color
// that it stands for.
func (f *Folded) Refold(whole graph.Coloring) graph.Coloring {
	colors := make(graph.Coloring, f.Graph.N())
	for v, into := range f.into {
		colors[into] = whole[v]
	}
	copy(colors[len(colors)-len(f.Anchors):], f.Anchors)
	return colors
}
