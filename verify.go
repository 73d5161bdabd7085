package atoll

import (
	"fmt"

	"github.com/atoll-solver/atoll/internal/run"
)

// Verify returns the number of colors in a legal coloring, or an error that names a fault.
// Of the options it heeds Fixed, Distance and Colors. It shares no code with the search.
func Verify[V comparable](g *Graph[V], coloring map[V]int, options Options[V]) (colors int, err error) {
	colors, err = g.vertexSubject().verify(coloring, &options)
	return colors, publicError(err)
}

// VerifyEdges is [Verify] for a coloring of the edges.
func VerifyEdges[V comparable](g *Graph[V], coloring map[[2]V]int, options Options[[2]V]) (colors int, err error) {
	colors, err = g.edgeSubject().verify(coloring, &options)
	return colors, publicError(err)
}

func (s subject[K]) verify(coloring map[K]int, o *Options[K]) (int, error) {
	// The other options are for a search, so a wrong one is no fault here.
	if err := (run.Spec{Constraints: o.constraints()}).Validate(); err != nil {
		return 0, err
	}
	if err := s.constrain(o); err != nil {
		return 0, err
	}
	colors, err := s.read(coloring)
	if err != nil {
		return 0, err
	}
	used, err := s.Verify(colors)
	if o.Colors > 0 && used > o.Colors {
		return 0, fmt.Errorf("the coloring has %d colors, and may have %d", used, o.Colors)
	}
	return used, err
}
