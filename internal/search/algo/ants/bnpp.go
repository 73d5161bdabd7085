package ants

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
)

// bnppParameters follows the authors' program where the thesis gives no value.
var bnppParameters = search.Table{
	{Name: "variant", Default: "plain", Choices: []string{"plain", "star"}, Help: "star is BNPP*: an ant never makes a conflict with the color that it used last"},
	{Name: "ties", Default: "lowest", Choices: []string{"lowest", "random"}, Help: "which of the colors with the least conflict an ant takes, where none is free"},
	{Name: "ants", Default: "0", Max: 10000, Whole: true, Help: "ants in a colony; 0 is n/5, at most 100"},
	{Name: "moves", Default: "0", Max: 1e6, Whole: true, Help: "moves of an ant in a cycle; 0 is 20 + n/ants, or n/4 for fewer than 100 ants"},
	{Name: "recent", Default: "0", Max: 10000, Whole: true, Help: "last vertices that an ant may not revisit; 0 is moves/3"},
	{Name: "alpha", Default: "0.7", Max: 1, Help: "share of MXRLF's colors that is available at first"},
	{Name: "beta", Default: "0.5", Max: 1, Help: "share of MXRLF's classes that is kept; at most gamma"},
	{Name: "gamma", Default: "0.7", Max: 1, Help: "share of MXRLF's colors that the other vertices are spread over; at most alpha"},
	classLimit,
	{Name: "change-cycles", Default: "20", Min: 1, Max: 1e9, Whole: true, Help: "cycles after which one more color is available"},
	{Name: "jolt-cycles", Default: "0", Max: 1e9, Whole: true, Help: "cycles without a legal coloring before a jolt; 0 is n/2, at least 600"},
	{Name: "jolt-share", Default: "0.1", Max: 1, Help: "share of the conflicting vertices, the worst, whose neighbors a jolt recolors"},
	joltColors,
	{Name: "cycles", Default: "0", Max: 1e9, Whole: true, Help: "cycles after which an attempt ends; 0 is 6 n, at most 4000"},
	{Name: "break-cycles", Default: "0", Max: 1e9, Whole: true, Help: "cycles without fewer colors, after the first climb, that end it; 0 is cycles/2, at most 1500"},
}

// classLimit is the parameter of MXRLF, from which BNPP and V start.
var classLimit = search.Param{Name: "class-limit", Default: "0.7", Min: 0.001, Max: 1, Help: "the share of the vertices that one class of MXRLF may hold"}

var joltColors = search.Param{Name: "jolt-colors", Default: "0.8", Max: 1, Help: "share of the available colors that a jolt uses"}

type bnppParams struct {
	star, randomTies                                         bool
	ants, moves, recent                                      int
	alpha, beta, gamma, classLimit, joltFraction, joltColors float64
	cycles, changeCycles                                     int
	joltCycles, breakCycles                                  int
}

func readBNPP(v search.Values, n int) bnppParams {
	p := bnppParams{
		star: v["variant"] == "star", randomTies: v["ties"] == "random",
		alpha: v.Float("alpha"), beta: v.Float("beta"), gamma: v.Float("gamma"),
		joltFraction: v.Float("jolt-share"), joltColors: v.Float("jolt-colors"),
		classLimit: v.Float("class-limit"), changeCycles: v.Int("change-cycles"),
		ants: cmp.Or(v.Int("ants"), min(n/5, 100), 1), cycles: cmp.Or(v.Int("cycles"), min(6*n, 4000)),
		joltCycles: cmp.Or(v.Int("jolt-cycles"), max(n/2, 600)),
	}
	p.moves = cmp.Or(v.Int("moves"), 20+n/p.ants)
	if p.ants < 100 {
		p.moves = cmp.Or(v.Int("moves"), n/4, 1)
	}
	p.recent = min(n, cmp.Or(v.Int("recent"), p.moves/3, 1))
	p.breakCycles = cmp.Or(v.Int("break-cycles"), min(p.cycles/2, 1500), 1)
	return p
}

// bnppBytes is the memory of one colony.
func bnppBytes(g *graph.Graph, k int, params search.Values) int {
	p := readBNPP(params, g.N())
	return 4*g.N()*(k+1) + 8*p.ants*p.recent
}

// bnpp is the colony of Bui, Nguyen, Patel and Phan (section 3.2). It has no trail: an ant gives its
// vertex the color with the least conflict, and walks on to a vertex with many conflicts.
//
// The colony starts with fewer than k colors available, and gets one more every few cycles. If it is
// stuck at k it takes one extra color for a while, and then merges that class into another. Adding
// and removing that color is what gets it out of local optima.
type bnpp struct {
	Ants      []ant   `json:"ants"`
	Used      []int32 `json:"used"`     // the color that each ant gave last
	Active    int     `json:"active"`   // the ant whose turn it is
	Moves     int     `json:"moves"`    // that it has made in this turn
	Steady    int     `json:"steady"`   // cycles since the available colors changed
	Stale     int     `json:"stale"`    // cycles since the available colors last rose on their way up to k
	SinceJolt int     `json:"unjolted"` // cycles since the last jolt or legal coloring
	colonyState

	p      bnppParams
	barred set // the active ant's recent vertices
	ties   []int32
}

// newBNPP returns the search of one island. Its unit of work is one ant's move.
func newBNPP(env search.Env) search.Search {
	p := readBNPP(env.Params, env.Graph.N())
	return newMultiColony(env, func() colony { return &bnpp{p: p} })
}

func (c *bnpp) start(k int, founder graph.Coloring) {
	if founder == nil || c.Ants == nil {
		c.Ants, c.Used = scatter(c.p.ants, c.g.N(), &c.Rand), graph.Blank(c.p.ants)
		c.Cycle, c.Active, c.Moves = 0, 0, 0
		c.barred = newSet(c.g.N())
	}
	if founder == nil {
		c.setColoring(c.derive(greedy.MXRLF(c.g, c.p.classLimit, c.Rand.Split(), c.hurry)))
		c.Steady, c.Stale, c.SinceJolt = 0, 0, 0
		return
	}
	// The colors that are gone join the last one (section 3.2.4).
	for v, color := range founder {
		founder[v] = min(color, int32(k-1))
	}
	c.adopt(founder)
}

func (c *bnpp) adopt(colors graph.Coloring) {
	c.setColoring(colors)
	c.Available, c.Steady, c.Stale, c.SinceJolt = colors.Span(), 0, 0, 0
}

// derive keeps some classes of a legal coloring, and spreads the rest at random (section 3.2.2).
func (c *bnpp) derive(legal graph.Coloring) graph.Coloring {
	span := legal.Span()
	c.Available = min(portion(c.p.alpha, span), c.k)
	spread := min(portion(c.p.gamma, span), c.Available)
	kept := min(portion(c.p.beta, span), spread)
	renamed, colors := c.Rand.Perm(span), make(graph.Coloring, len(legal))
	for v, color := range legal {
		colors[v] = renamed[color]
		if int(colors[v]) >= kept {
			colors[v] = int32(c.Rand.Intn(spread))
		}
	}
	return colors
}

func (c *bnpp) step() {
	a, used := &c.Ants[c.Active], &c.Used[c.Active]
	*used = c.choose(a.At, *used)
	c.paint(a.At, *used)
	if c.conflicts == 0 {
		c.record()
	}
	next, way := c.walk(a.At)
	if !way {
		next = int32(c.Rand.Intn(c.g.N()))
		c.forget(a.Recent)
		a.Recent = a.Recent[:0]
	}
	c.forget(a.Recent[:max(0, len(a.Recent)+1-c.p.recent)])
	a.visit(next, c.p.recent)
	c.barred.add(next)
	c.Moves++
	if c.Moves < c.p.moves {
		return
	}
	c.forget(a.Recent)
	c.Moves, c.Active = 0, (c.Active+1)%len(c.Ants)
	c.activate()
	if c.Active == 0 {
		c.endCycle()
	}
}

func (c *bnpp) forget(vertices []int32) {
	for _, v := range vertices {
		c.barred.remove(v)
	}
}

func (c *bnpp) activate() {
	for _, v := range c.Ants[c.Active].Recent {
		c.barred.add(v)
	}
}

// choose returns the color that an ant gives v, where last is the color that it gave before. It
// avoids last if that makes a conflict, unless, in the plain variant, last is strictly the best
// (section 3.2.3).
func (c *bnpp) choose(v, last int32) int32 {
	costs := c.conflictsWith(v, c.costs[:c.Available])
	least, lowest := c.ties[:0], int32(math.MaxInt32)
	for color, cost := range costs {
		if cost > lowest || cost > 0 && int32(color) == last {
			continue
		}
		if cost < lowest {
			least, lowest = least[:0], cost
		}
		least = append(least, int32(color))
	}
	c.ties = least
	switch {
	case len(least) == 0, !c.p.star && last >= 0 && int(last) < len(costs) && costs[last] < lowest:
		return last
	case lowest == 0 || c.p.randomTies:
		return least[c.Rand.Intn(len(least))]
	}
	return least[0]
}

// walk takes a random edge, and then one to the vertex with the most conflict that is not
// barred, if there is such a way.
func (c *bnpp) walk(from int32) (to int32, way bool) {
	if first := c.g.Neighbors(int(from)); len(first) > 0 {
		middle := int(first[c.Rand.Intn(len(first))])
		if worst := c.worstAround(middle); len(worst) > 0 {
			return worst[c.Rand.Intn(len(worst))], true
		}
	}
	return from, false
}

// worstAround lists the neighbors of v that have the most conflicts and are not barred. The caller
// picks one at random, so where none has a conflict a single random neighbor may stand for them all.
func (c *bnpp) worstAround(v int) []int32 {
	neighbors, most := c.g.Neighbors(v), int32(0)
	c.ties = c.ties[:0]
	consider := func(u int32) {
		if own := c.own[u]; own > most {
			most, c.ties = own, append(c.ties[:0], u)
		} else if own == most {
			c.ties = append(c.ties, u)
		}
	}
	// Few vertices are in conflict, so a row of bits finds them sooner than the list.
	if m := c.g.Matrix(); m != nil {
		for i, word := range m.Row(v) {
			for word &= c.conflicted[i] &^ c.barred[i]; word != 0; word &= word - 1 {
				consider(int32(i<<6 | bits.TrailingZeros64(word)))
			}
		}
		if len(c.ties) > 0 {
			return c.ties
		}
		if u := neighbors[c.Rand.Intn(len(neighbors))]; !c.barred.has(u) {
			c.ties = append(c.ties, u)
			return c.ties
		}
	}
	for _, u := range neighbors {
		if !c.barred.has(u) {
			consider(u)
		}
	}
	return c.ties
}

// endCycle is the rest of the main loop (sections 3.2.1 and 3.2.4). The island lowers k.
func (c *bnpp) endCycle() {
	c.record()
	c.Cycle++
	if c.conflicts == 0 && c.Available <= c.k {
		return
	}
	c.Steady, c.Stale, c.SinceJolt = c.Steady+1, c.Stale+1, c.SinceJolt+1
	switch due := c.Steady >= c.p.changeCycles; {
	case c.conflicts == 0:
		c.SinceJolt = 0
		c.narrow()
	case due && c.Available > c.k:
		c.narrow()
	case due:
		c.Available, c.Steady = c.Available+1, 0
		if c.Available <= c.k {
			c.Stale = 0
		}
	}
	if c.SinceJolt >= c.p.joltCycles {
		c.SinceJolt = 0
		c.jolt()
	}
}

// narrow gives up the extra color, whose vertices join the last one.
func (c *bnpp) narrow() {
	for v, color := range c.colors {
		if int(color) == c.k {
			c.paint(int32(v), color-1)
		}
	}
	c.Available, c.Steady = c.k, 0
	c.record()
}

// jolt gives random colors to the neighbors of the most conflicting vertices (section 3.2.5).
func (c *bnpp) jolt() {
	worst := c.conflicted.list(nil)
	slices.SortStableFunc(worst, func(u, v int32) int { return cmp.Compare(c.own[v], c.own[u]) })
	colors := portion(c.p.joltColors, c.Available)
	for _, v := range neighborhood(c.g, worst[:portion(c.p.joltFraction, len(worst))]) {
		c.paint(v, int32(c.Rand.Intn(colors)))
	}
}

func (c *bnpp) ended() bool { return c.Cycle >= c.p.cycles || c.Stale >= c.p.breakCycles }

func (c *bnpp) revive() bool {
	n := c.g.N()
	if len(c.Ants) != c.p.ants || len(c.Used) != c.p.ants || c.Active < 0 || c.Active >= c.p.ants || !onGraph(c.Ants, n) {
		return false
	}
	c.barred = newSet(n)
	c.activate()
	return true
}
