package graph

// Degeneracy repeatedly removes a vertex of the lowest degree (Matula and Beck 1983). It returns
// the vertices in that order, and each one's core number. The vertices with a core number of k or
// more are those that remain if vertices of degree below k are removed until there are none. Both
// slices are computed on first use, and the caller must not change them.
func (g *Graph) Degeneracy() (order, core []int32) {
	g.coresOnce.Do(func() { g.order, g.core = g.peel() })
	return g.order, g.core
}

func (g *Graph) peel() (order, core []int32) {
	n := g.N()
	order, core = make([]int32, n), make([]int32, n)
	place, start := make([]int32, n), make([]int32, g.maxDegree+3)
	for v := range n {
		core[v] = int32(g.Degree(v))
		start[core[v]+2]++
	}
	for d := 2; d < len(start); d++ {
		start[d] += start[d-1]
	}
	for v := range n {
		place[v] = start[core[v]+1]
		order[place[v]] = int32(v)
		start[core[v]+1]++
	}
	// order stays sorted by remaining degree, and start[d] is where degree d begins.
	var scratch Scratch
	for i := range order {
		v := order[i]
		for _, u := range g.NeighborsWith(int(v), &scratch) {
			if d := core[u]; d > core[v] {
				first := order[start[d]]
				order[place[u]], order[start[d]] = first, u
				place[first], place[u] = place[u], start[d]
				start[d]++
				core[u]--
			}
		}
	}
	return order, core
}
