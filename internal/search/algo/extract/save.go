package extract

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

type saved struct {
	state
	Workers int             `json:"workers"` // 0 from the first release
	Archive setList         `json:"archive"`
	Inner   json.RawMessage `json:"inner,omitempty"`
	// Round is only in checkpoints of the first release, which filled a pool without stages.
	Round *struct {
		Size int       `json:"size"`
		Pool [][]int32 `json:"pool"` // in the numbers of the remainder of Classes
	} `json:"round,omitempty"`
}

func (x *extract) Save() (_ []byte, err error) {
	s := saved{state: x.state, Workers: x.env.Workers.Size(), Archive: x.archive.from(0)}
	if x.coloring() {
		s.Inner, err = x.inner.Save()
		if err != nil {
			return nil, err
		}
	}
	return json.Marshal(s)
}

// Restore keeps the archive, the champion and the effort even on an island with another number of workers.
func (x *extract) Restore(k int, data []byte) error {
	var s saved
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	g := x.env.Graph
	if s.Effort < 1 || s.Cost < 0 || s.Debt < 0 || s.Allowance < 0 || s.StageLeft < 0 || !disjoint(g, s.unpolished()) || !independent(g, s.Archive) {
		return search.ErrUnfit
	}
	for _, c := range []*chain{s.Champion, s.Latest} {
		if c != nil && (g.Matrix() == nil || !c.sound(g)) {
			return search.ErrUnfit
		}
		if c != nil {
			c.rate(g, x.remainder)
		}
	}
	if !s.Screen.sound(g) {
		return search.ErrUnfit
	}
	var sets archive
	for _, set := range s.Archive {
		sets.add(set)
	}
	s.Effort = min(s.Effort, mostEffort)
	if s.Workers != 0 && s.Workers != x.env.Workers.Size() {
		x.archive, x.Champion, x.Trend, x.Effort, x.Restarts = sets, s.Champion, s.Trend, s.Effort, s.Restarts
		x.Screen.Shift = s.Screen.Shift
		return search.ErrRestoredInPart
	}
	before := *x
	x.k, x.state, x.archive = k, s.state, sets
	err := x.revive(&s)
	if err != nil {
		*x = before
	}
	return err
}

func (x *extract) revive(s *saved) error {
	g := x.env.Graph
	if x.coloring() && s.Round == nil {
		return errors.Join(x.reviveColoring(s.Inner), x.reviveDescent(x.Paused))
	}
	x.Paused = nil
	if g.Matrix() == nil || search.Revive(g, x.k, &x.Fallback) != nil {
		return search.ErrUnfit
	}
	switch d := x.Decimation; {
	case s.Round != nil:
		return x.reviveRound(s.Round.Size, s.Round.Pool)
	case x.Descent != nil:
		x.Decimation = nil
		return x.reviveDescent(x.Descent)
	case d.Debt < 0 || d.Sweeps > mostSweeps*g.N()+settled || d.Least < 1 || d.Least != leastListed(x.setCounts()):
		return search.ErrUnfit
	}
	x.loadDecimation()
	return nil
}

func (x *extract) reviveColoring(inner []byte) error {
	if len(x.Classes) >= x.k {
		return search.ErrUnfit
	}
	if x.Allowance == 0 { // saved before attempts had one
		x.Allowance = x.terms().Allowance
		x.StageLeft = x.Allowance
	}
	x.cutRest()
	x.createInner()
	return x.inner.Restore(x.k-len(x.Classes), inner)
}

// reviveRound makes the classes of an old extraction the first stage of a descent, and its pool that of the second.
func (x *extract) reviveRound(size int, pool [][]int32) error {
	vertices, _ := leftOver(x.env.Graph.N(), x.Classes)
	for i, set := range pool {
		if slices.ContainsFunc(set, func(v int32) bool { return v < 0 || int(v) >= len(vertices) }) {
			return search.ErrUnfit
		}
		pool[i] = renamed(set, vertices)
	}
	if !independent(x.env.Graph, pool) {
		return search.ErrUnfit
	}
	x.Descent, x.Decimation = &descent{}, nil
	if len(x.Classes) > 0 {
		x.Descent.Stages = [][][]int32{x.Classes}
	}
	x.beginStage(size, pool)
	return nil
}

func (x *extract) reviveDescent(d *descent) error {
	if d == nil {
		return nil
	}
	g, s := x.env.Graph, d.Sample
	if g.Matrix() == nil || !d.sound(g) || s == nil || s.Size < 1 || s.Size > maxWalk || s.Spent < 0 || d.Effort < 1 || s.Floor > 0 && len(s.Sets) == 0 {
		return search.ErrUnfit
	}
	d.rest = newRemainder(g, d.classes())
	strays := func(set []int32) bool {
		return len(set) < s.Size-1 || len(set) > maxPacked || slices.ContainsFunc(set, func(v int32) bool { return int(v) >= len(d.rest.vertices) })
	}
	if slices.ContainsFunc(s.Sets, strays) || !independent(g, d.rest.outside(s.Sets)) {
		return search.ErrUnfit
	}
	s.index()
	if d.Annealers == nil {
		return nil
	}
	if len(d.Annealers) != x.env.Workers.Size() || len(s.Sets) == 0 || d.Block < 0 {
		return search.ErrUnfit
	}
	d.loadPacker(x.remainder)
	if slices.ContainsFunc(d.Annealers, func(a *annealer) bool { return a == nil || !d.packer.packs(a.Chosen) || !d.packer.packs(a.Best) }) {
		return search.ErrUnfit
	}
	for _, a := range d.Annealers {
		if len(a.Best) == 0 {
			a.Best = nil
		}
	}
	return nil
}

// packs reports whether numbers from elsewhere are those of disjoint sets of the pool.
func (p *packer) packs(chosen []int32) bool {
	for at, i := range chosen {
		if i < 0 || int(i) >= len(p.sets) || slices.ContainsFunc(chosen[:at], func(j int32) bool { return vertexSet(p.row(i)).has(j) }) {
			return false
		}
	}
	return true
}
