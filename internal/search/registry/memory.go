package registry

import (
	"fmt"
	"strings"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

// Need is the part of a worker's memory that can outgrow the graph.
type Need struct {
	What  string
	Bytes func(g *graph.Graph, k int, params search.Values) int
}

var (
	table = &Need{"a table of vertices by colors", func(g *graph.Graph, k int, _ search.Values) int {
		return kernel.TableBytes(g, k)
	}}
	tableAndPool = &Need{"a table of vertices by colors and a population", func(g *graph.Graph, k int, params search.Values) int {
		return kernel.TableBytes(g, k) + 2*4*g.N()*params.Int("size") // the pool, and the colorings that it started from
	}}
	nests = &Need{"nests of vertices by colors", func(g *graph.Graph, k int, params search.Values) int {
		return 4 * g.N() * k * (params.Int("nests") + 1)
	}}
	population = &Need{"a population", func(g *graph.Graph, _ int, params search.Values) int {
		return 4 * g.N() * (params.Int("size") + params.Int("gm-size"))
	}}
)

// Fits says why the algorithm cannot afford to work on k colors, and which others can.
func (a *Algorithm) Fits(g *graph.Graph, k int, params search.Values) error {
	if a.Needs == nil {
		return nil
	}
	bytes, allowed := a.Needs.Bytes(g, k, params), kernel.Allowance(g)
	if bytes <= allowed {
		return nil
	}
	var lean []string
	for _, other := range All {
		if other.Needs == nil && other.New != nil {
			lean = append(lean, other.Name)
		}
	}
	return fmt.Errorf("%s does not fit this graph: with %d vertices and %d colors, each worker needs %d MiB of memory for %s, and may have %d; choose one of %s",
		a.Name, g.N(), k, (bytes-1)>>20+1, a.Needs.What, allowed>>20, strings.Join(lean, ", "))
}
