package island

import (
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// throttle keeps a chore for a watcher's sake to one part in 200 of the island's time.
type throttle struct{ next time.Time }

func (t *throttle) due() bool { return !time.Now().Before(t.next) }

func (t *throttle) spentSince(began time.Time) { t.next = began.Add(200 * time.Since(began)) }

const (
	// mostTrails keeps a sight to about a megabyte more than its coloring.
	mostTrails = 50_000
	// compared is how many individuals are held against the best, for the diversity.
	compared = 4
)

func (m *master) showIfDue() {
	if m.study.look != nil && m.study.sights.due() {
		m.show()
	}
}

// show answers the look that waits, if one does. A probe is too short to be worth showing.
func (m *master) show() {
	look := m.study.look
	if look == nil {
		return
	}
	defer m.study.sights.spentSince(time.Now())
	m.study.look = nil
	m.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Sight{Sight: m.home.sight(look)}})
}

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

// diversity is that of the population at home, or nil if there is none or nobody asks.
func (m *master) diversity() *float64 {
	s := &m.study
	if !s.wishes.GetWantsDiversity() || m.home.k == 0 {
		return nil
	}
	if s.diversity.due() {
		defer s.diversity.spentSince(time.Now())
		n := m.g.N()
		population := slices.DeleteFunc(slices.Clone(m.home.search.Population()), func(c graph.Coloring) bool { return !c.Fits(n, n) })
		if s.lastDiversity = nil; len(population) > 1 {
			s.lastDiversity = new(search.Diversity(population, compared))
		}
	}
	return s.lastDiversity
}
