package ants

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// ant is an ant that walks the graph, as those of BNPP and V do.
type ant struct {
	At     int32   `json:"at"`
	Recent []int32 `json:"recent"` // its tabu list, oldest first
}

// scatter puts new ants on random vertices.
func scatter(count, n int, r *random.Source) []ant {
	ants := make([]ant, count)
	for i := range ants {
		ants[i].At = int32(r.Intn(max(n, 1)))
	}
	return ants
}

// visit moves the ant to v, and has it remember no more than its last few vertices.
func (a *ant) visit(v int32, few int) {
	a.At, a.Recent = v, append(a.Recent, v)
	a.Recent = a.Recent[max(0, len(a.Recent)-few):]
}

// onGraph reports whether saved ants know only of vertices below n.
func onGraph(ants []ant, n int) bool {
	return !slices.ContainsFunc(ants, func(a ant) bool {
		return a.At < 0 || int(a.At) >= n || !graph.Coloring(a.Recent).Fits(len(a.Recent), n)
	})
}
