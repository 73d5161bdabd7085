package extract

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

type saved struct {
	state
	Inner json.RawMessage `json:"inner,omitempty"`
}

func (x *extract) Save() (_ []byte, err error) {
	s := saved{state: x.state}
	if x.Round == nil {
		if s.Inner, err = x.inner.Save(); err != nil {
			return nil, err
		}
	}
	return json.Marshal(s)
}

func (x *extract) Restore(k int, data []byte) error {
	var s saved
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	g := x.env.Graph
	all := slices.Sorted(slices.Values(slices.Concat(s.Classes...)))
	overlap := len(slices.Compact(slices.Clone(all))) != len(all)
	if s.Effort < 1 || s.Cost < 0 || s.Stuck < 0 || len(s.Classes) >= k || overlap || !independent(g, s.Classes) {
		return search.ErrUnfit
	}
	y := extract{env: x.env, remainder: x.remainder, k: k, state: s.state}
	y.cutRest()
	if y.Round == nil {
		y.createInner()
		if err := y.inner.Restore(k-len(y.Classes), s.Inner); err != nil {
			return err
		}
	} else {
		if !y.roundIsSound() || search.Revive(g, k, &y.Fallback) != nil {
			return search.ErrUnfit
		}
		y.loadRound()
	}
	*x = y
	return nil
}

func (x *extract) roundIsSound() bool {
	r, n := x.Round, x.rest.N()
	return x.rest.Matrix() != nil && r.Size >= 1 && r.Size <= min(n, kernel.MaxSet) && r.Left >= 1 &&
		len(r.Walks) == x.env.Crew.Size() && independent(x.rest, r.Pool) &&
		!slices.ContainsFunc(r.Walks, func(w *kernel.SetWalk) bool { return w == nil || len(w.Members) == 0 || !w.Sound(n) })
}

func independent(g *graph.Graph, sets [][]int32) bool {
	for _, set := range sets {
		for i, u := range set {
			if u < 0 || int(u) >= g.N() || slices.ContainsFunc(set[:i], func(v int32) bool { return g.Adjacent(int(u), int(v)) }) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(sets, func(set []int32) bool { return len(set) == 0 })
}
