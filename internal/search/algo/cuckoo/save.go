package cuckoo

import (
	"encoding/json"

	"github.com/atoll-solver/atoll/internal/search"
)

func (c *cuckoo) Save() ([]byte, error) { return json.Marshal(c.state) }

func (c *cuckoo) Restore(k int, saved []byte) error {
	var s state
	if err := json.Unmarshal(saved, &s); err != nil {
		return err
	}
	numbers := k * c.env.Graph.N()
	if len(s.Nests) != c.size || len(s.Egg.X) != numbers ||
		s.Phase < 0 || s.Phase >= phases || s.Done < 0 || s.Done > c.evaluations(s.Phase) {
		return search.ErrUnfit
	}
	all := []*search.Individual{&s.Incumbent, &s.Egg.Individual}
	for i := range s.Nests {
		if len(s.Nests[i].X) != numbers {
			return search.ErrUnfit
		}
		all = append(all, &s.Nests[i].Individual)
	}
	if err := search.Revive(c.env.Graph, k, all...); err != nil {
		return err
	}
	c.k, c.state = k, s
	return nil
}
