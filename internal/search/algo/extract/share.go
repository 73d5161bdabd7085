package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

// Islands fill one pool. The chief alone packs it and keeps the schedule. The others take
// over its classes, send it the sets that they find, and run HEAD on its remainder with
// their own seeds. One that hears nothing for this many steps a worker goes on by itself.
const loyalty = 100_000_000

// Tell returns the classes, or under a chief the new sets.
func (x *extract) Tell() (sets search.Sets, news bool) {
	if x.Listed || x.Cost == 0 {
		return sets, false // decimations are better done apart, for each ends differently
	}
	r := x.Round
	if x.Led == 0 {
		sets.Classes, sets.Effort, sets.Left = x.Classes, x.Effort, x.StageLeft
		if r != nil {
			sets.Size = r.Size
		}
		return sets, true
	}
	if r != nil {
		sets.Pool, r.shared = x.original(r.pool.from(r.shared)), r.pool.len()
	}
	return sets, len(sets.Pool) > 0
}

// Hear believes nothing: sets are checked against the graph.
func (x *extract) Hear(sets search.Sets) {
	g := x.env.Graph
	switch {
	case x.Listed || g.Matrix() == nil:
	case !sets.FromChief:
		x.Led = 0
		if x.Round != nil && independent(g, sets.Pool) {
			x.stock(sets.Pool)
		}
	case x.fits(sets.Classes, x.k) && sets.Effort >= 1 && sets.Effort <= mostEffort && sets.Size >= 0:
		x.Led, x.Effort = loyalty*int64(x.env.Crew.Size()), sets.Effort
		x.follow(sets)
	}
}

func (x *extract) follow(chief search.Sets) {
	same := slices.EqualFunc(x.Classes, chief.Classes, slices.Equal)
	if chief.Size == 0 {
		x.StageLeft = max(chief.Left, 1)
		if x.Round != nil {
			x.Classes = chief.Classes
			x.cutRest()
			x.beginColoring(nil)
		} else if !same {
			x.expand(chief.Classes)
		}
		return
	}
	if same && x.Round != nil && x.Round.Size == chief.Size {
		return
	}
	x.fallBackOn(x.Population())
	x.Classes = chief.Classes
	if x.cutRest(); x.rest.Matrix() == nil {
		x.beginColoring(nil)
	} else {
		x.beginRound(chief.Size, false, nil)
	}
}
