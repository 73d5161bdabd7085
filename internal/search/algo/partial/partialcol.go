package partial

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/walkers"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// partialColParameters are PartialCol's settings.
var partialColParameters = search.Table{
	{Name: "tenure-spread", Default: "10", Min: 1, Max: 1000, Whole: true, Help: "an evicted vertex stays out of its class for a random number of steps up to this"},
	{Name: "tenure-factor", Default: "0.6", Max: 10, Help: "and for this many more for each pooled vertex"},
	{Name: "reactive", Default: "on", Choices: search.Switch, Help: "lengthen the tenure while the size of the pool stands still"},
}

// partialCol is the tabu search of Blöchliger and Zufferey (2008). It makes the move that evicts the
// fewest vertices, and forbids those to return to their class for some steps, the tenure. The tenure
// is reactive: a pool whose size hardly changes means that the search is trapped, so the tenure
// grows until it gets out, and then shrinks slowly.
type partialCol struct {
	table
	Extra int `json:"extra"` // the steps that reacting has added to the tenure
	// The pool's smallest and largest size since the last reaction.
	Low  int `json:"low"`
	High int `json:"high"`

	tenure   kernel.Tenure
	reactive bool
}

// These constants were chosen by hand.
const (
	reactionTime = 2048 // steps between two adjustments of the tenure
	standstill   = 2    // the search is trapped if the pool's size has varied by no more than this
	reaction     = 15   // the tenure then grows by so many steps
	// longestTenure keeps the list of tabu moves short, since each step reads all of it.
	longestTenure = 1000
)

// fewestFirst makes the random draw of a table act as a choice of the best move: a move that evicts
// up to two vertices is 65,536 times as likely as one that evicts one more.
var fewestFirst = slices.Concat(odds{1 << 48, 1 << 32, 1 << 16}, slices.Repeat(odds{1}, 1000), odds{0})

// newPartialCol returns the search of one island.
func newPartialCol(env search.Env) search.Search {
	s := newVertexWeights(env.Graph, func(int) int32 { return 1 })
	return walkers.New(env, func(seed random.Source) walkers.Walker {
		return &partialCol{
			table:  table{partialColoring: partialColoring{Rand: seed, g: env.Graph}, vertexWeights: s, odds: fewestFirst},
			tenure: env.Params.Tenure(), reactive: env.Params.On("reactive"),
		}
	})
}

func (p *partialCol) Adopt(colors graph.Coloring, k int) {
	p.table.Adopt(colors, k)
	p.Extra, p.Low, p.High = 0, len(p.Pool), len(p.Pool)
}

func (p *partialCol) Run(steps int64) (done int64) {
	for ; done < steps && len(p.Pool) > 0; done++ {
		tenure := 1 + p.Rand.Intn(p.tenure.Spread) + int(p.tenure.Factor*float64(len(p.Pool))) + p.Extra
		p.step(int64(min(tenure, longestTenure)))
		p.Low, p.High = min(p.Low, len(p.Pool)), max(p.High, len(p.Pool))
		if p.reactive && p.Step%reactionTime == 0 {
			p.react()
		}
	}
	return done
}

func (p *partialCol) react() {
	if p.High-p.Low <= standstill {
		p.Extra = min(p.Extra+reaction, longestTenure)
	} else {
		p.Extra = max(p.Extra-1, 0)
	}
	p.Low, p.High = len(p.Pool), len(p.Pool)
}
