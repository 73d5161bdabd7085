package bound

import (
	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/lists"
)

// askEvery is the work, in about nanoseconds, between two questions whether to go on.
const askEvery = 1_000_000

// descendLists decides k colors under the lists, then one less than it has found, and so on until it
// refutes a k. The other proofs do not know the lists, and their bound may be too low for any
// coloring to meet it.
func descendLists(p *problem.Problem, b Bound, k int, wanted func(lower, work int) bool, report func(Bound)) {
	work, asked, going := 0, 0, true
	spend := func(more int) bool {
		work += more
		if going && work-asked > askEvery {
			asked, going = work, wanted(b.Colors, work)
		}
		return going
	}
	for k >= b.Colors {
		classes, verdict := lists.Decide(p.Search, p.Lists, k, spend)
		switch verdict {
		case exact.Colorable:
			b.Coloring, k = classes, classes.Span()-1
		case exact.Impossible:
			b.Colors, b.Proof = k+1, ByExhaustion
		default:
			return
		}
		report(b)
	}
}
