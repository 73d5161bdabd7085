package lists

import (
	"errors"

	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/graph"
)

// Decide is exact.Decide under lists: it tries each palette of k colors in turn.
func Decide(g *graph.Graph, l Lists, k int, spend func(work int) bool) (classes graph.Coloring, verdict exact.Verdict) {
	s := newShelf(l)
	verdict = exact.Impossible
	s.each(k, func(palette []int32) bool {
		classes, verdict = s.decide(g, palette, spend)
		return verdict == exact.Impossible
	})
	return classes, verdict
}

func (s *shelf) decide(g *graph.Graph, palette []int32, spend func(work int) bool) (graph.Coloring, exact.Verdict) {
	k := len(palette)
	vertices, peeled := g.N(), s.outgrows(g, k)
	if peeled {
		if !spend(2000 + 30*(g.M()+g.N()+s.entries)) {
			return nil, exact.Unknown
		}
		c, err := peel(g, s.given, palette)
		if err != nil {
			return nil, exact.Impossible
		}
		vertices = len(c.kept) + k/2
	}
	if !spend(2000 + 30*(g.M()+vertices*(k+1))) {
		return nil, exact.Unknown
	}
	a, err := anchor(g, s.given, palette, peeled)
	if errors.Is(err, errTooManyTies) {
		return nil, exact.Unknown
	} else if err != nil {
		return nil, exact.Impossible
	}
	colors, verdict := exact.Decide(a.Graph, k, a.Clique(), spend)
	if verdict != exact.Colorable {
		return nil, verdict
	}
	return a.classes(colors), verdict
}
