package bound

import (
	"errors"

	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/lists"
)

// askEvery is how much work, in about nanoseconds, is done before the caller is asked again whether
// to go on.
const askEvery = 1_000_000

// descendLists proves a bound under lists. It decides whether k colors will do, then tries one fewer
// than the coloring that it found, and so on until it refutes a k. The other proofs ignore the
// lists, so their bound may be too low for any coloring to meet it.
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
		classes, verdict := decideLists(p.Search, p.Lists, k, spend)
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

// decideLists is exact.Decide under lists: k colors are impossible only if they are with every
// palette.
func decideLists(g *graph.Graph, l lists.Lists, k int, spend func(work int) bool) (classes graph.Coloring, verdict exact.Verdict) {
	index := lists.NewIndex(l)
	verdict = exact.Impossible
	index.EachPalette(k, func(palette []int32) bool {
		classes, verdict = decidePalette(g, index, palette, spend)
		return verdict == exact.Impossible
	})
	return classes, verdict
}

// decidePalette decides one palette on the anchored graph. Building that graph is charged as work
// beforehand, by estimates that were chosen by hand, so that a small budget never starts on a large
// graph.
func decidePalette(g *graph.Graph, index *lists.Index, palette []int32, spend func(work int) bool) (graph.Coloring, exact.Verdict) {
	k := len(palette)
	vertices, peeled := g.N(), index.Outgrows(g, k)
	if peeled {
		if !spend(2000 + 30*(g.M()+g.N()+index.Entries)) {
			return nil, exact.Unknown
		}
		kept, err := lists.CoreSize(g, index.Given, palette)
		if err != nil {
			return nil, exact.Impossible
		}
		vertices = kept + k/2
	}
	if !spend(2000 + 30*(g.M()+vertices*(k+1))) {
		return nil, exact.Unknown
	}
	a, err := lists.Anchor(g, index.Given, palette, peeled)
	if errors.Is(err, lists.ErrTooManyEdges) {
		return nil, exact.Unknown
	} else if err != nil {
		return nil, exact.Impossible
	}
	colors, verdict := exact.Decide(a.Graph, k, a.Clique(), spend)
	if verdict != exact.Colorable {
		return nil, verdict
	}
	return a.Classes(colors), verdict
}
