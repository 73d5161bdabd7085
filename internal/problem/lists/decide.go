package lists

import (
	"errors"

	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/graph"
)

// Decide is exact.Decide under lists: it tries each palette of k colors in turn.
func Decide(g *graph.Graph, l Lists, k int, spend func(work int) bool) (classes graph.Coloring, verdict exact.Verdict) {
	s := NewIndex(l)
	verdict = exact.Impossible
	s.EachPalette(k, func(palette []int32) bool {
		classes, verdict = decidePalette(g, s, palette, spend)
		return verdict == exact.Impossible
	})
	return classes, verdict
}

func decidePalette(g *graph.Graph, s *Index, palette []int32, spend func(work int) bool) (graph.Coloring, exact.Verdict) {
	k := len(palette)
	vertices, peeled := g.N(), s.Outgrows(g, k)
	if peeled {
		if !spend(2000 + 30*(g.M()+g.N()+s.Entries)) {
			return nil, exact.Unknown
		}
		kept, err := CoreSize(g, s.Given, palette)
		if err != nil {
			return nil, exact.Impossible
		}
		vertices = kept + k/2
	}
	if !spend(2000 + 30*(g.M()+vertices*(k+1))) {
		return nil, exact.Unknown
	}
	a, err := Anchor(g, s.Given, palette, peeled)
	if errors.Is(err, ErrTooManyTies) {
		return nil, exact.Unknown
	} else if err != nil {
		return nil, exact.Impossible
	}
	colors, verdict := exact.Decide(a.Graph, k, a.Clique(), spend)
	if verdict != exact.Colorable {
		return nil, verdict
	}
	return a.Classes(colors), verdict
}
