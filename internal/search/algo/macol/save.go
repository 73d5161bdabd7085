package macol

import (
	"encoding/json"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

func (m *macol) Save() ([]byte, error) {
	for _, o := range m.Offspring {
		o.Saved = o.walk.Save()
		defer func() { o.Saved = kernel.SavedWalk{} }()
	}
	return json.Marshal(m.state)
}

func (m *macol) Restore(k int, saved []byte) error {
	g := m.env.Graph
	var s state
	if err := json.Unmarshal(saved, &s); err != nil {
		return err
	}
	if len(s.Offspring) != m.env.Workers.Size() || len(s.Pool.Members) > m.p.size ||
		!allFit(s.Founders, g.N(), g.N()) || !allFit(s.Starts, g.N(), k) {
		return search.ErrUnfit
	}
	for _, o := range s.Offspring {
		if o == nil {
			return search.ErrUnfit
		}
		if err := o.walk.Restore(g, k, m.p.tenure, o.Saved); err != nil {
			return err
		}
		o.Saved = kernel.SavedWalk{}
	}
	members, all := s.Pool.Members, []*search.Individual{&s.Incumbent}
	for i := range members {
		all = append(all, &members[i])
	}
	if err := search.Revive(g, k, all...); err != nil {
		return err
	}
	m.k, m.state = k, s
	m.Pool = pool{} // filled again, to count the distances
	for _, a := range members {
		m.admit(a, nil, m.p.rule)
	}
	return nil
}

func allFit(colorings []graph.Coloring, n, k int) bool {
	for _, colors := range colorings {
		if !colors.Fits(n, k) {
			return false
		}
	}
	return true
}
