package graph

import "slices"

// Induced returns the subgraph on some vertices. Its vertex i is vertices[i].
func (g *Graph) Induced(vertices []int32) *Graph { return g.Split([][]int32{vertices})[0] }

// Split returns the induced subgraph of each part, in time that does not grow with their number.
func (g *Graph) Split(parts [][]int32) []*Graph {
	index, all := Blank(g.N()), make([]*Graph, len(parts))
	for p, vertices := range parts {
		if g.bitsOnly {
			all[p] = g.inducedFromBits(vertices, index)
			continue
		}
		ends := 0
		for i, v := range vertices {
			index[v] = int32(i)
			ends += g.Degree(int(v))
		}
		start, earlier := make([]int, len(vertices)+1), make([]int32, 0, ends/2)
		for i, v := range vertices {
			for _, u := range g.Neighbors(int(v)) {
				if j := index[u]; j >= 0 && int(j) < i {
					earlier = append(earlier, j)
				}
			}
			start[i+1] = len(earlier)
		}
		all[p] = fromEarlier(start, earlier)
		for _, v := range vertices {
			index[v] = -1
		}
	}
	return all
}

// inducedFromBits picks the rows of 64 of the vertices at a time. Transposed, they have a word for
// each vertex of g, and those of the part's vertices are words of the result. That is many times
// quicker than picking single bits. index is scratch space, all -1 before and after.
func (g *Graph) inducedFromBits(vertices, index []int32) *Graph {
	if len(vertices) == g.N() && slices.IsSorted(vertices) {
		return g
	}
	used := make([]bool, g.matrix.words)
	for i, v := range vertices {
		index[v], used[v>>6] = int32(i), true
	}
	sub := newMatrix(len(vertices))
	sub.eachBand(func(first, end int) {
		var t tile
		for word := range used {
			for block := first; used[word] && block < end; block++ {
				t = tile{}
				for i, v := range vertices[64*block : min(64*block+64, sub.n)] {
					t[i] = g.matrix.Row(int(v))[word]
				}
				t.transpose()
				for bit, i := range index[64*word : min(64*word+64, g.N())] {
					if i >= 0 {
						sub.Row(int(i))[block] = t[bit]
					}
				}
			}
		}
	})
	for _, v := range vertices {
		index[v] = -1
	}
	return fromMatrix(sub)
}
