package ants

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
)

// vParameters has the values of section 4.4.
var vParameters = search.Table{
	{Name: "ants", Default: "0", Max: 1000, Whole: true, Help: "ants of each color; 0 is n/10, at most 5"},
	{Name: "alpha", Default: "7", Max: 1000, Help: "weight of the greedy force"},
	{Name: "beta", Default: "4", Max: 1000, Help: "weight of the trail"},
	{Name: "gamma", Default: "0.8", Max: 1, Help: "how far up the range of attractiveness an ant's target must be"},
	{Name: "rho", Default: "0.8", Max: 1, Help: "share of the trail that outlasts a cycle"},
	{Name: "recent", Default: "0", Max: 1e6, Whole: true, Help: "last vertices that an ant may not revisit; 0 is n/12"},
	classLimit,
	{Name: "jolt-cycles", Default: "500", Min: 1, Max: 1e9, Whole: true, Help: "cycles without fewer conflicts before ModJolt"},
	{Name: "jolt-share", Default: "0.1", Max: 1, Help: "share of the conflicting vertices' neighbors that ModJolt recolors"},
	joltColors,
	{Name: "break-cycles", Default: "5000", Min: 1, Max: 1e9, Whole: true, Help: "cycles without fewer conflicts after which an attempt ends"},
}

type vParams struct {
	ants, recent, joltCycles, breakCycles int
	alpha, beta, gamma, rho               float32
	classLimit, joltFraction, joltColors  float64
}

func readV(v search.Values, n int) vParams {
	return vParams{
		ants: cmp.Or(v.Int("ants"), min(n/10, 5), 1), recent: min(n, cmp.Or(v.Int("recent"), n/12)),
		alpha: float32(v.Float("alpha")), beta: float32(v.Float("beta")), gamma: float32(v.Float("gamma")), rho: float32(v.Float("rho")),
		joltCycles: v.Int("jolt-cycles"), breakCycles: v.Int("break-cycles"), joltFraction: v.Float("jolt-share"), joltColors: v.Float("jolt-colors"),
		classLimit: v.Float("class-limit"),
	}
}

// vBytes is the memory of one colony.
func vBytes(g *graph.Graph, k int, params search.Values) int {
	p := readV(params, g.N())
	return 8*g.N()*(k+1) + 8*k*p.ants*p.recent
}

// vColony is the thesis's own algorithm (chapter 4). Each ant has a color, and carries it from a
// vertex to one that is not adjacent, since those two could be in one class. It is drawn to vertices
// where its color would save conflicts or has a strong trail. Where its color would add conflicts,
// it leaves a negative trail that keeps other ants of that color away.
type vColony struct {
	Ants      []ant `json:"ants"`  // ant i has color i modulo k
	Trail     trail `json:"trail"` // a row for each color
	Active    int   `json:"active"`
	Stale     int   `json:"stale"` // cycles since the fewest conflicts fell
	SinceJolt int   `json:"unjolted"`
	colonyState

	p         vParams
	perDegree []float32
	open      set
	targets   []int32
	appeal    []float32 // the attractiveness of each target
}

// newV returns the search of one island. Its unit of work is one ant's move.
func newV(env search.Env) search.Search {
	g := env.Graph
	p, perDegree := readV(env.Params, g.N()), make([]float32, g.N())
	for v := range perDegree {
		perDegree[v] = 1 / float32(max(g.Degree(v), 1))
	}
	return newMultiColony(env, func() colony {
		return &vColony{p: p, perDegree: perDegree, open: newSet(g.N()), appeal: make([]float32, g.N())}
	})
}

func (c *vColony) start(k int, founder graph.Coloring) {
	old := c.Trail
	c.Trail = make(trail, k*c.g.N())
	if founder == nil {
		founder, c.Cycle = greedy.MXRLF(c.g, c.p.classLimit, c.Rand.Split(), c.hurry), 0
	} else {
		copy(c.Trail, old)
	}
	c.Ants, c.Active = scatter(k*c.p.ants, c.g.N(), &c.Rand), 0
	for v, color := range founder {
		founder[v] = min(color, int32(k))
	}
	c.adopt(founder)
	// The vertices of the colors that are gone take the lowest of the best (section 4.1).
	for v, color := range founder {
		if int(color) == k {
			costs := c.conflictsWith(int32(v), c.costs)
			c.paint(int32(v), int32(slices.Index(costs, slices.Min(costs))))
		}
	}
}

func (c *vColony) adopt(colors graph.Coloring) {
	c.setColoring(colors)
	c.Stale, c.SinceJolt = 0, 0
}

func (c *vColony) trailOf(color int32) trail { return c.Trail[int(color)*c.g.N():][:c.g.N()] }

func (c *vColony) step() {
	a, color := &c.Ants[c.Active], int32(c.Active%c.k)
	a.visit(c.target(a, color), c.p.recent)
	c.arrive(a.At, color)
	improved := c.record()
	if improved {
		c.Stale, c.SinceJolt = 0, 0
	}
	c.Active = (c.Active + 1) % len(c.Ants)
	if c.Active == 0 {
		c.endCycle()
	}
}

// attractiveness rates the targets for an ant of one color (section 4.2).
func (c *vColony) attractiveness(targets []int32, color int32) (appeal []float32, lowest, highest float32) {
	with, left, appeal := c.row(color), c.trailOf(color), c.appeal[:len(targets)]
	for i, v := range targets {
		gain := c.own[v] - with[v]
		if c.colors[v] == color {
			gain = -c.own[v]
		}
		// The conversions keep a compiler from fusing the operations, so a seed repeats everywhere.
		x := float32(c.p.alpha*float32(gain)*c.perDegree[v]) + float32(c.p.beta*left[v])
		appeal[i] = x
		if x < lowest || i == 0 {
			lowest = x
		}
		if x > highest || i == 0 {
			highest = x
		}
	}
	return appeal, lowest, highest
}

// target picks one of the most attractive vertices that the ant may move to, or any
// vertex if there is none.
func (c *vColony) target(a *ant, color int32) int32 {
	c.open.fill(c.g.N())
	c.open.removeAround(c.g, a.At)
	for _, v := range a.Recent {
		c.open.remove(v)
	}
	c.targets = c.open.list(c.targets)
	if len(c.targets) == 0 {
		return int32(c.Rand.Intn(c.g.N()))
	}
	appeal, lowest, highest := c.attractiveness(c.targets, color)
	bar, good := min(float32((highest-lowest)*c.p.gamma)+lowest, highest), 0
	for i, v := range c.targets {
		c.targets[good] = v
		if appeal[i] >= bar {
			good++
		}
	}
	return c.targets[c.Rand.Intn(good)]
}

// arrive leaves a trail on v, and colors it unless that adds conflicts (section 4.3).
func (c *vColony) arrive(v, color int32) {
	if with := c.row(color)[v]; with > c.own[v] {
		c.trailOf(color)[v] -= float32(float32(with) * c.perDegree[v])
	} else {
		c.trailOf(color)[v] += float32(c.own[v] - with)
		c.paint(v, color)
	}
}

func (c *vColony) endCycle() {
	c.Trail.evaporate(c.p.rho)
	c.Trail.normalize()
	c.Cycle, c.Stale, c.SinceJolt = c.Cycle+1, c.Stale+1, c.SinceJolt+1
	if c.SinceJolt > c.p.joltCycles && c.conflicts > 0 {
		c.SinceJolt = 0
		c.modJolt()
	}
}

// modJolt gives random colors to some neighbors of the conflicting vertices (section 4.1).
func (c *vColony) modJolt() {
	around, colors := neighborhood(c.g, c.conflicted.list(nil)), portion(c.p.joltColors, c.k)
	for _, i := range c.Rand.Perm(len(around))[:portion(c.p.joltFraction, len(around))] {
		c.paint(around[i], int32(c.Rand.Intn(colors)))
	}
}

func (c *vColony) ended() bool { return c.Stale >= c.p.breakCycles }

func (c *vColony) revive() bool {
	return c.Available == c.k && len(c.Ants) == c.k*c.p.ants && c.Active >= 0 && c.Active < len(c.Ants) && onGraph(c.Ants, c.g.N()) && c.Trail.fits(c.k*c.g.N())
}
