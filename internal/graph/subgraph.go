package graph

import "slices"

// Induced returns the subgraph on some vertices. Its vertex i is vertices[i].
func (g *Graph) Induced(vertices []int32) *Graph { return g.Split([][]int32{vertices})[0] }

// Split returns the induced subgraph of each part, in time that does not grow with their number.
func (g *Graph) Split(parts [][]int32) []*Graph {
	index, all := Blank(g.N()), make([]*Graph, len(parts))
	for p, vertices := range parts {
		if g.bitsOnly {
			all[p] = g.inducedFromBits(vertices)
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

func (g *Graph) inducedFromBits(vertices []int32) *Graph {
	if len(vertices) == g.N() && slices.IsSorted(vertices) {
		return g
	}
	return fromMatrix(g.matrix.Induced(vertices))
}
