package head

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
)

// polishingBudget is that of every cooling of a polisher, in steps a vertex.
const polishingBudget = 250

// NewPolisher returns a HEAD that stays near its best coloring. It makes only quick coolings, alone
// on its island, and begins each by crossing that coloring with a copy that has lost its smallest classes.
func NewPolisher(env search.Env) search.Search {
	env.Connect = nil
	h := newHead(env, name, false)
	h.polishing = true
	return h
}

// nearby returns two parents that are near a coloring.
func (h *head) nearby(best graph.Coloring) []graph.Coloring {
	return []graph.Coloring{best, search.Project(h.env.Graph, best, max(h.k*2/3, 1), &h.Rand)}
}
