// Package extract colors large dense graphs by the method of Wu and Hao (2012): it takes
// large disjoint independent sets out as color classes until the remainder is small, and
// leaves that to HEAD. Its unit of work is a step of either tabu search.
package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/head"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Params are the extraction's, and those of the HEAD on the remainder.
var Params = append(search.Table{
	{Name: "remainder", Default: "800", Min: 1, Max: 1e6, Whole: true, Help: "vertices that extraction leaves to HEAD, until expansion adds up to half as many"},
	{Name: "effort", Default: "1500000", Min: 1, Max: 1e12, Whole: true, Help: "steps that fill one pool of independent sets, in the first attempt"},
	{Name: "decimation", Default: "on", Choices: search.Switch, Help: "where all large independent sets can be listed, choose among them by belief propagation"},
}, head.Params...)

type extract struct {
	env       search.Env
	remainder int
	k         int
	state

	rest     *graph.Graph // the remainder
	vertices []int32      // its vertices' numbers in the whole graph
	numbers  []int32      // the other way, and -1 for a vertex in a class
	inner    search.Search

	channel search.Channel
	told    told
}

type state struct {
	Effort   int64         `json:"effort"`
	Restarts int           `json:"restarts"`
	Classes  [][]int32     `json:"classes"`
	Rand     random.Source `json:"rand"`
	Led      int64         `json:"led"` // steps for which another island is still its chief

	// While extracting, there is one of these two.
	Round      *round            `json:"round"`
	Decimation *decimation       `json:"decimation"`
	Listed     bool              `json:"listed"`   // the classes come from a decimation
	Fallback   search.Individual `json:"fallback"` // the best until HEAD takes over
	Cost       int64             `json:"cost"`     // steps of this attempt's extraction

	Allowance int64 `json:"allowance"` // steps of its HEAD
	Expanded  bool  `json:"expanded"`
	StageLeft int64 `json:"stage_left"` // steps until the expansion, or after it the next attempt
}

// New returns the search of one island.
func New(env search.Env) search.Search {
	return &extract{env: env, channel: env.Channel(name), remainder: env.Params.Int("remainder"), state: state{Effort: int64(env.Params.Int("effort")), Rand: env.Seed}}
}

// coloring reports whether HEAD has taken over.
func (x *extract) coloring() bool { return x.Round == nil && x.Decimation == nil }

// Start keeps the classes and the work in hand, which do not depend on k.
func (x *extract) Start(k int, founders []graph.Coloring) {
	x.k = k
	switch {
	case x.rest == nil || len(x.Classes) >= k:
		x.Effort = fitted(x.Effort, x.env.Left())
		x.attempt(founders)
	case x.coloring():
		x.inner.Start(k-len(x.Classes), x.inner.Population())
	default:
		x.fallBackOn(founders)
	}
}

func (x *extract) fallBackOn(founders []graph.Coloring) {
	x.Fallback = search.Rate(x.env.Graph, search.Founder(x.env.Graph, founders, 0, x.k, &x.Rand), x.k)
}

func (x *extract) attempt(founders []graph.Coloring) {
	x.Classes, x.Cost, x.Round, x.Decimation, x.Listed = nil, 0, nil, nil, false
	x.fallBackOn(founders)
	if x.cutRest(); x.extracted() {
		x.beginColoring(founders)
	} else if least := x.listable(); least > 0 {
		x.Decimation, x.Listed = &decimation{Least: least, Seed: x.Rand.Split()}, true
		x.loadDecimation()
	} else {
		x.beginRound(x.rest.N()/x.k, true, nil)
	}
}

// enough is the size of remainder at which extraction stops. A decimation chooses better
// than HEAD for longer.
func (x *extract) enough() int {
	if x.Listed {
		return max(x.remainder*5/8, 1)
	}
	return x.remainder
}

func (x *extract) extracted() bool {
	return x.rest.N() <= x.enough() || len(x.Classes) >= x.k-1 || x.rest.Matrix() == nil
}

func (x *extract) cutRest() {
	g := x.env.Graph
	x.rest, x.vertices, x.numbers = g, nil, make([]int32, g.N())
	for _, v := range slices.Concat(x.Classes...) {
		x.numbers[v] = -1
	}
	for v, number := range x.numbers {
		if number == 0 {
			x.numbers[v], x.vertices = int32(len(x.vertices)), append(x.vertices, int32(v))
		}
	}
	if len(x.Classes) > 0 {
		x.rest = g.Induced(x.vertices)
	}
}

func (x *extract) createInner() {
	env := x.env.On(x.rest)
	env.Seed = random.Source(x.Rand.At(uint64(x.rest.N())))
	if len(x.Classes) > 0 {
		env.Horizon = func() int64 { return x.StageLeft }
	}
	x.inner = head.New(env)
}

func (x *extract) beginColoring(founders []graph.Coloring) {
	x.Round, x.Decimation, x.Allowance = nil, nil, x.allowance()
	x.Expanded, x.StageLeft = false, x.Allowance/earlyShare
	x.createInner()
	x.inner.Start(x.k-len(x.Classes), founders)
}

// expand goes on with other classes, and with the population as far as it fits them.
func (x *extract) expand(classes [][]int32) {
	founders := x.Population()
	x.Classes = classes
	x.cutRest()
	for i, whole := range founders {
		founders[i] = x.part(whole)
	}
	x.createInner()
	x.inner.Start(x.k-len(x.Classes), founders)
}

func (x *extract) Advance(work int64) (done int64) {
	x.listen()
	for done < work && !x.solved() {
		var steps int64
		switch {
		case x.Round != nil:
			steps = x.gather(work - done)
			x.Cost += steps
		case x.Decimation != nil:
			steps = x.decimate(work - done)
			x.Cost += steps
		case len(x.Classes) == 0 || x.StageLeft == 0 && x.Led > 0:
			steps = x.inner.Advance(work - done)
		case x.StageLeft == 0:
			x.endStage()
		default:
			steps = x.inner.Advance(min(work-done, x.StageLeft))
			x.StageLeft = max(x.StageLeft-steps, 0)
		}
		done, x.Led = done+steps, max(x.Led-steps, 0)
	}
	x.speak(done)
	return done
}

func (x *extract) solved() bool {
	return !x.coloring() && x.Fallback.Legal() || x.coloring() && x.inner.Best().Legal()
}

// whole adds the extracted classes to a coloring of the remainder.
func (x *extract) whole(part graph.Coloring) graph.Coloring {
	colors := make(graph.Coloring, x.env.Graph.N())
	for c, class := range x.Classes {
		for _, v := range class {
			colors[v] = int32(c)
		}
	}
	for i, v := range x.vertices {
		colors[v] = part[i] + int32(len(x.Classes))
	}
	return colors
}

// part is a coloring's share of the remainder.
func (x *extract) part(whole graph.Coloring) graph.Coloring {
	return graph.Coloring(renamed(x.vertices, whole)).Compact()
}

func (x *extract) Best() search.Individual {
	if !x.coloring() {
		return x.Fallback
	}
	best := x.inner.Best()
	return search.Individual{Colors: x.whole(best.Colors), Conflicts: best.Conflicts}
}

func (x *extract) Ended() bool { return false }

func (x *extract) Population() []graph.Coloring {
	if !x.coloring() {
		return []graph.Coloring{x.Fallback.Colors}
	}
	all := x.inner.Population()
	for i, part := range all {
		all[i] = x.whole(part)
	}
	return all
}

// Accept takes only a migrant that has the same classes.
func (x *extract) Accept(migrant graph.Coloring) {
	if x.coloring() && !slices.ContainsFunc(x.Classes, func(class []int32) bool {
		return slices.ContainsFunc(class, func(v int32) bool { return migrant[v] != migrant[class[0]] })
	}) {
		x.inner.Accept(x.part(migrant))
	}
}
