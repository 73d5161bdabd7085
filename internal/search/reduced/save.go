package reduced

import (
	"encoding/json"
	"errors"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/reduce"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// saved is the state of a byComponent. A search on the whole graph is saved just as its inner search
// saves itself.
type saved struct {
	Level  int           `json:"reduced_for"`
	Parts  []savedPart   `json:"parts"`
	Finder string        `json:"finder"`
	Rand   random.Source `json:"rand"`
}

type savedPart struct {
	Held   graph.Coloring  `json:"held"`
	K      int             `json:"k,omitempty"`
	Search json.RawMessage `json:"search,omitempty"`
}

func (a *byComponent) Save() (_ []byte, err error) {
	s := saved{Level: a.level, Parts: make([]savedPart, len(a.parts)), Finder: a.solvedBy, Rand: a.rand}
	for i, p := range a.parts {
		s.Parts[i].Held = p.held.Colors
		if p.search != nil {
			s.Parts[i].K = p.k
			if s.Parts[i].Search, err = p.search.Save(); err != nil {
				return nil, err
			}
		}
	}
	return json.Marshal(s)
}

func (w *wrapper) Restore(k int, data []byte) error {
	var s saved
	var restored search.Search
	unreadable := json.Unmarshal(data, &s) != nil
	switch {
	case unreadable || s.Level < 1: // the inner search saved this, in a form of its own
		restored = w.create(w.env)
	case s.Level > k:
		return search.ErrUnfit
	default:
		restored = w.newByComponent(reduce.For(w.env.Graph, s.Level), s.Level)
	}
	err := restored.Restore(k, data)
	keepsPart := w.Search == nil && s.Level < 1 && errors.Is(err, search.ErrRestoredInPart)
	if err == nil || keepsPart {
		w.Search = restored
	}
	return err
}

func (a *byComponent) Restore(k int, data []byte) error {
	var s saved
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	if len(s.Parts) != len(a.parts) {
		return search.ErrUnfit
	}
	a.k, a.turn = k, len(a.parts)
	for i, stored := range s.Parts {
		p := &a.parts[i]
		p.held.Colors, p.k = stored.Held, stored.K
		if err := search.Revive(p.g, k, &p.held); err != nil {
			return err
		}
		if !p.held.Legal() {
			a.turn = min(a.turn, i)
		}
		if i == a.turn && (stored.Search == nil || p.k != k) || p.k < 0 || p.k > p.g.N() || (p.k == 0) != (stored.Search == nil) {
			return search.ErrUnfit
		}
		if stored.Search != nil {
			a.buildSearch(p)
			if err := p.search.Restore(p.k, stored.Search); err != nil {
				return err
			}
		}
	}
	a.solvedBy, a.rand = s.Finder, s.Rand
	return nil
}
