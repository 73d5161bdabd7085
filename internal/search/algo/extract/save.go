package extract

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

type saved struct {
	state
	Inner json.RawMessage `json:"inner,omitempty"`
}

func (x *extract) Save() (_ []byte, err error) {
	s := saved{state: x.state}
	if r := x.Round; r != nil {
		r.Pool = r.pool.from(0)
		defer func() { r.Pool = nil }()
	}
	if x.coloring() {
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
	if s.Effort < 1 || s.Cost < 0 || s.Allowance < 0 || s.StageLeft < 0 || s.Led < 0 || !x.fits(s.Classes, k) {
		return search.ErrUnfit
	}
	old := *x
	x.k, x.state, x.vertices = k, s.state, nil
	x.Effort = min(x.Effort, mostEffort)
	x.cutRest()
	err := x.revive(s.Inner)
	if err != nil {
		*x = old
	}
	return err
}

func (x *extract) revive(inner []byte) error {
	if x.coloring() {
		if x.Allowance == 0 { // saved before there was expansion
			x.Allowance = x.allowance()
			x.StageLeft = x.Allowance / earlyShare
		}
		x.createInner()
		return x.inner.Restore(x.k-len(x.Classes), inner)
	}
	if x.rest.Matrix() == nil || search.Revive(x.env.Graph, x.k, &x.Fallback) != nil {
		return search.ErrUnfit
	}
	if x.Round != nil {
		x.Decimation = nil
		return x.reviveRound()
	}
	if d := x.Decimation; d.Debt < 0 || d.Least < 1 || d.Least != leastListed(census(x.rest)) {
		return search.ErrUnfit
	}
	x.loadDecimation()
	return nil
}

func (x *extract) reviveRound() error {
	r, n := x.Round, x.rest.N()
	if r.Size < 1 || r.Size > n || r.Left < 1 || len(r.Walks) != x.env.Workers.Size() || !independent(x.rest, r.Pool) {
		return search.ErrUnfit
	}
	r.Size = min(r.Size, kernel.MaxSet) // walks were larger once
	for _, w := range r.Walks {
		if w == nil || len(w.Members) == 0 {
			return search.ErrUnfit
		}
		if w.Members = w.Members[:min(len(w.Members), r.Size)]; !w.Sound(n) {
			return search.ErrUnfit
		}
	}
	for _, set := range r.Pool {
		r.pool.add(set)
	}
	r.Pool = nil
	x.loadWalks()
	return nil
}

// fits reports whether classes from elsewhere are legal, and leave HEAD a color and a vertex.
func (x *extract) fits(classes [][]int32, k int) bool {
	all := slices.Sorted(slices.Values(slices.Concat(classes...)))
	return len(classes) < k && len(all) < x.env.Graph.N() && len(slices.Compact(all)) == len(all) && independent(x.env.Graph, classes)
}
