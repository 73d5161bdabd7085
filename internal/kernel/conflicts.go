package kernel

import "github.com/atoll-solver/atoll/internal/graph"

// Counter counts conflicting edges from scratch. The zero value is ready, and
// reuses its memory from call to call.
type Counter struct {
	classes graph.Classes
	scratch graph.Scratch
}

// Conflicts is the number of edges whose ends have the same color, below k.
func (c *Counter) Conflicts(g *graph.Graph, colors graph.Coloring, k int) int {
	conflicts := 0
	// A dense graph has far fewer pairs inside its classes than it has edges.
	if m := g.Matrix(); m != nil && g.N()*g.N() < 2*k*g.M() {
		c.classes.Sort(colors, k)
		for color := range k {
			class := c.classes.Of(color)
			for i, u := range class {
				for _, v := range class[:i] {
					conflicts += m.Bit(int(u), int(v))
				}
			}
		}
		return conflicts
	}
	for v, color := range colors {
		for _, u := range g.NeighborsWith(v, &c.scratch) {
			if colors[u] == color {
				conflicts++
			}
		}
	}
	return conflicts / 2
}
