package graph

import (
	"iter"
	"slices"
)

// largeClique is the size from which a clique is kept whole until Build. A smaller one is
// cheaper as its pairs.
const largeClique = 128

// AddClique records an edge between every two of the vertices.
func (b *Builder) AddClique(vertices []int32) {
	distinct := slices.Compact(slices.Sorted(slices.Values(vertices)))
	b.NoteClique(distinct)
	if len(distinct) >= largeClique && len(distinct) == len(vertices) {
		b.cliques = append(b.cliques, distinct)
		b.inCliques += len(distinct) * (len(distinct) - 1) / 2
		return
	}
	for i, u := range vertices {
		for _, v := range vertices[:i] {
			b.Add(int(u), int(v))
		}
	}
}

// NoteClique makes the vertices the graph's KnownClique, unless a larger one is known. It adds no
// edges: the caller must make sure that they form a clique.
func (b *Builder) NoteClique(vertices []int32) {
	if len(vertices) > len(b.knownClique) {
		b.knownClique = slices.Clone(vertices)
	}
}

// KnownClique is the largest clique that the graph's construction implies, in ascending order, or
// nil. It is worth keeping because a search for cliques can miss it, for example among the many
// overlapping cliques of a graph's square.
func (g *Graph) KnownClique() []int32 { return g.knownClique }

// withCliques returns g with the edges of the cliques added.
func withCliques(g *Graph, cliques [][]int32) *Graph {
	n := g.N()
	sets, memberOf := make([][]int32, n, n+len(cliques)), map[int32][]int32{}
	for v := range n {
		sets[v] = g.Neighbors(v)
	}
	for _, clique := range cliques {
		slices.Sort(clique)
		for _, v := range clique {
			memberOf[v] = append(memberOf[v], int32(len(sets)))
		}
		sets = append(sets, clique)
	}
	of := func(v int) iter.Seq[int32] { return slices.Values(append([]int32{int32(v)}, memberOf[int32(v)]...)) }
	return Unions{N: n, Sets: sets, Of: of, Clique: g.knownClique}.Build(Capacity)
}

// joinEarlier sets the bits from each of some vertices to the smaller ones among them.
func (m *Matrix) joinEarlier(vertices []int32) {
	slices.Sort(vertices)
	earlier := make([]uint64, m.words)
	for _, v := range vertices {
		row := m.Row(int(v))
		for i := vertices[0] >> 6; i <= v>>6; i++ {
			row[i] |= earlier[i]
		}
		earlier[v>>6] |= 1 << (v & 63)
	}
}
