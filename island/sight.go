package island

import (
	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// mostTrails bounds the ants' pheromone trails in a Sight to about a megabyte.
const mostTrails = 50_000

// sight is a picture of the search for a watcher: the coloring that it is working on, and any trails.
func (a *attempt) sight(look *atollv1.Look) *atollv1.Sight {
	if a.k == 0 {
		return &atollv1.Sight{}
	}
	s := &atollv1.Sight{K: int32(a.k), Available: int32(a.k), Cycle: a.slices, Sliced: true}
	shown := a.search.Best()
	if w, ok := a.search.(search.Watchable); ok {
		view := w.Frame()
		shown, s.Available, s.Cycle, s.Sliced = view.Individual, int32(view.Available), int64(view.Cycle), false
	}
	s.Coloring, s.Conflicts = &atollv1.Coloring{Colors: shown.Colors}, int64(shown.Conflicts)
	if trailed, ok := a.search.(search.Trailed); ok {
		s.HasTrails = true
		for _, t := range trailed.Trails(look.GetThreshold(), int(min(look.GetMostTrails(), mostTrails))) {
			s.Trails = append(s.Trails, &atollv1.Trail{U: t.U, V: t.V, Strength: float32(t.Strength)})
		}
	}
	return s
}
