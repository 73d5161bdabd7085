package head

import (
	"cmp"
	"encoding/json"

	"github.com/atoll-solver/atoll/internal/search"
)

func (h *head) Save() ([]byte, error) {
	for _, p := range h.Pairs {
		for _, c := range p.Children {
			if c.born {
				walk := c.walk.Save()
				c.Saved = &walk
				defer func() { c.Saved = nil }()
			}
		}
	}
	return json.Marshal(h.state)
}

func (h *head) Restore(k int, saved []byte) error {
	g := h.env.Graph
	var s state
	if err := json.Unmarshal(saved, &s); err != nil {
		return err
	}
	if len(s.Pairs) != len(h.Pairs) || s.Migrant != nil && !s.Migrant.Fits(g.N(), g.N()) {
		return search.ErrUnfit
	}
	for _, p := range s.Pairs {
		if err := h.revive(p, k); err != nil {
			return err
		}
	}
	if err := search.Revive(g, k, &s.Champion); err != nil {
		return err
	}
	h.k, h.state = k, s
	h.company.part()
	return nil
}

func (h *head) revive(p *pair, k int) error {
	if p == nil || p.Children[0] == nil || p.Children[1] == nil || p.Length < 1 {
		return search.ErrUnfit
	}
	if p.Cooling == (cooling{}) { // saved before there were coolings
		p.Cooling = newCooling(min(p.Length, mostBudget/1000) * 2 * leastGenerations)
	}
	if !p.Cooling.sound() {
		return search.ErrUnfit
	}
	p.Length = cmp.Or(h.fixed, p.Length)
	all := []*search.Individual{&p.Parents[0], &p.Parents[1]}
	for _, a := range []*search.Individual{&p.Elite, &p.Veteran} {
		if a.Colors != nil {
			all = append(all, a)
		}
	}
	for _, c := range p.Children {
		if c.Saved != nil {
			if err := c.walk.Restore(h.env.Graph, k, h.tenure, *c.Saved); err != nil {
				return err
			}
			c.born, c.Saved = true, nil
		}
	}
	return search.Revive(h.env.Graph, k, all...)
}
