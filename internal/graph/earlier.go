package graph

// fromEarlier makes the full adjacency lists from those of smaller neighbors.
// Transposing twice sorts them without a comparison.
func fromEarlier(from []int, earlier []int32) *Graph {
	n := len(from) - 1
	g := &Graph{start: make([]int, n+1), adjacent: make([]int32, 2*len(earlier))}
	for _, u := range earlier {
		g.start[u+1]++
	}
	next := make([]int, n)
	for v := range n {
		smaller := from[v+1] - from[v]
		degree := g.start[v+1] + smaller
		g.maxDegree = max(g.maxDegree, degree)
		g.start[v+1] = g.start[v] + degree
		next[v] = g.start[v] + smaller
	}
	for v := range n {
		for _, u := range earlier[from[v]:from[v+1]] {
			g.adjacent[next[u]] = int32(v)
			next[u]++
		}
	}
	copy(next, g.start)
	for u := range n {
		for _, v := range g.adjacent[next[u]:g.start[u+1]] {
			g.adjacent[next[v]] = int32(u)
			next[v]++
		}
	}
	return g
}
