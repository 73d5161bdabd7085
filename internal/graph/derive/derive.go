// Package derive turns edge coloring and coloring at distance 2 into plain coloring of another
// graph. Each of its graphs has a KnownClique, and is nil if it would have more than limit edges.
package derive

import (
	"iter"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Edges lists the edges by their lower and then their higher end.
func Edges(g *graph.Graph) [][2]int32 {
	edges := make([][2]int32, 0, g.M())
	for u := range g.N() {
		for _, v := range g.Later(u) {
			edges = append(edges, [2]int32{int32(u), v})
		}
	}
	return edges
}

// Line returns the line graph: its vertices are the Edges, and two are adjacent if they share
// an end. The edges at one vertex form a clique.
func Line(g *graph.Graph, limit int) *graph.Graph {
	if !lineFits(g, limit) {
		return nil
	}
	edges, at := incidence(g)
	line := graph.Unions{N: len(edges), Sets: at, Of: func(e int) iter.Seq[int32] { return slices.Values(edges[e][:]) }}
	if g.N() > 0 {
		line.Clique = at[g.ByDegree()[0]]
	}
	return line.Build(limit)
}

// Square returns g with an edge added between every two vertices that have a common neighbor. A
// vertex and its neighbors form a clique in it.
func Square(g *graph.Graph, limit int) *graph.Graph {
	if g.M() > limit {
		return nil // before a graph that is BitsOnly is turned into lists
	}
	square := graph.Unions{N: g.N(), Sets: make([][]int32, g.N()), Of: func(v int) iter.Seq[int32] {
		return concat([]int32{int32(v)}, g.Neighbors(v))
	}}
	for v := range g.N() {
		square.Sets[v] = g.Neighbors(v)
	}
	if g.N() > 0 {
		busiest := g.ByDegree()[0]
		square.Clique = slices.Sorted(square.Of(int(busiest)))
	}
	return square.Build(limit)
}

// SquareOfLine is the Square of the Line graph, without the memory for the latter. The edges at
// either end of one edge form a clique.
func SquareOfLine(g *graph.Graph, limit int) *graph.Graph {
	if !lineFits(g, limit) {
		return nil
	}
	edges, at := incidence(g)
	square := graph.Unions{N: len(edges), Sets: at, Of: func(e int) iter.Seq[int32] {
		return concat(edges[e][:], g.Neighbors(int(edges[e][0])), g.Neighbors(int(edges[e][1])))
	}}
	if len(edges) > 0 {
		degrees := func(e [2]int32) int { return g.Degree(int(e[0])) + g.Degree(int(e[1])) }
		busiest := slices.MaxFunc(edges, func(a, b [2]int32) int { return degrees(a) - degrees(b) })
		square.Clique = slices.Compact(slices.Sorted(concat(at[busiest[0]], at[busiest[1]])))
	}
	return square.Build(limit)
}

// lineFits counts the edges of the line graph from the degrees alone.
func lineFits(g *graph.Graph, limit int) bool {
	pairs := 0
	for v := range g.N() {
		pairs += g.Degree(v) * (g.Degree(v) - 1) / 2
	}
	return pairs <= limit && g.M() <= graph.MaxVertices
}

// incidence returns the Edges, and for each vertex the numbers of those that end there.
func incidence(g *graph.Graph) (edges [][2]int32, at [][]int32) {
	edges, at = Edges(g), make([][]int32, g.N())
	room := make([]int32, 2*g.M())
	for v := range at {
		at[v], room = room[:0:g.Degree(v)], room[g.Degree(v):]
	}
	for e, ends := range edges {
		for _, v := range ends {
			at[v] = append(at[v], int32(e))
		}
	}
	return edges, at
}

func concat(lists ...[]int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, list := range lists {
			for _, x := range list {
				if !yield(x) {
					return
				}
			}
		}
	}
}
