package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// HEAD's time on a remainder ends with a polish, if it has left only a few conflicts. The last classes
// are put back, and HEAD goes on from its best coloring. It could not have found one as good on so large
// a graph, but near one the extra classes give the last conflicts room to move. This removes about one
// more, as a doubling of HEAD's time would.
const (
	// A polish is for up to so many conflicts, and takes one part in so many of HEAD's allowance.
	fewConflicts, polishingShare = 6, 3
	// The remainder grows to this multiple of its size.
	polishedSize = 2.5
)

func (x *extract) wantsPolish() bool {
	return !x.Polishing && x.Paused == nil && x.inner.Best().Conflicts <= fewConflicts
}

func (x *extract) polish() {
	best := x.Best().Colors
	// One class stays out, since HEAD on the whole graph has no end.
	kept := max(len(x.needed(x.Classes, int(polishedSize*float64(x.rest.N())))), 1)
	x.Classes, x.Returned = slices.Clip(x.Classes[:kept]), x.Classes[kept:]
	x.Polishing, x.StageLeft = true, x.Allowance/polishingShare+1
	x.cutRest()
	x.createInner()
	x.inner.Start(x.k-len(x.Classes), []graph.Coloring{x.part(best)})
}

// unpolished returns the classes that HEAD's time began with.
func (s *state) unpolished() [][]int32 { return slices.Concat(s.Classes, s.Returned) }
