package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search/algo/head"
)

// polish is the end of HEAD's time on a remainder, if that has left only a few conflicts. The last
// classes are put back, and HEAD makes very quick coolings, each from the best coloring so far. It could
// not have found a coloring as good on so large a graph, but near one the extra classes give the last
// conflicts room to move. This removes about one more, as a doubling of HEAD's time would.
type polish struct {
	Returned setList `json:"returned"` // the classes that were put back
	Left     int64   `json:"left"`     // steps after those of the current cooling
	Begun    bool    `json:"begun"`
}

const (
	// Polishing is for up to so many conflicts, and takes one part in so many of HEAD's allowance.
	fewConflicts, polishingShare = 6, 3
	// The remainder grows to this multiple of its size.
	polishedSize = 2.5
)

// polishOn begins the next quick cooling, and reports whether there is one.
func (x *extract) polishOn() bool {
	p := &x.Polish
	if !p.Begun && x.inner.Best().Conflicts <= fewConflicts && x.Paused == nil {
		x.expand()
	} else if p.Left > 0 {
		x.reheat(x.inner.Best().Colors)
	}
	return x.StageLeft > 0
}

func (x *extract) expand() {
	best, kept := x.Best().Colors, x.needed(x.Classes, int(polishedSize*float64(x.rest.N())))
	kept = x.Classes[:max(len(kept), 1)] // without any, HEAD would keep the graph for good
	x.Polish = polish{Returned: x.Classes[len(kept):], Left: x.Allowance/polishingShare + 1, Begun: true}
	x.Classes = slices.Clip(kept)
	x.cutRest()
	x.createInner()
	x.reheat(x.part(best))
}

func (x *extract) reheat(best graph.Coloring) {
	parents := 2 * ((x.env.Workers.Size() + 1) / 2)
	x.StageLeft = min(x.Polish.Left, head.QuickestCooling(x.rest.N())*int64(parents))
	x.Polish.Left -= x.StageLeft
	x.inner.Start(x.k-len(x.Classes), slices.Repeat([]graph.Coloring{best}, parents))
}

// unpolished returns the classes that HEAD's time began with.
func (s *state) unpolished() [][]int32 { return slices.Concat(s.Classes, s.Polish.Returned) }
