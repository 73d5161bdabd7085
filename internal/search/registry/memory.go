package registry

import (
	"fmt"
	"strings"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
)

// Fits returns an error if an algorithm would need too much memory at k colors, and names the
// algorithms that would not. If only the lists are too large for it, the result is a warning
// instead, since the first coloring may be all that the user needs.
func Fits(a *search.Algorithm, p *problem.Problem, k int, params search.Values) (warning string, err error) {
	if p.Lists != nil && a.New != nil && !a.Outside.ListWeighting && !lists.Anchorable(p.Search, p.Lists, k) {
		warning = "these lists are too large for this algorithm to search; choose auto or weighting"
	}
	return warning, fitsGraph(a, p.Search, k, params)
}

func fitsGraph(a *search.Algorithm, g *graph.Graph, k int, params search.Values) error {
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
