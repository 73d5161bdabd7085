package ants

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

// hzParameters has the thesis's tenure. The thesis gives no other value, so the rest were chosen by
// hand.
var hzParameters = slices.Concat(search.Table{
	{Name: "alpha", Default: "1", Max: 1000, Help: "weight of the greedy force"},
	{Name: "beta", Default: "5", Max: 1000, Help: "weight of the trail"},
	{Name: "rho1", Default: "0.8", Max: 1, Help: "share of a trail that outlasts strong evaporation"},
	{Name: "rho2", Default: "0.9", Max: 1, Help: "share that outlasts medium evaporation"},
	{Name: "rho3", Default: "0.99", Max: 1, Help: "share that outlasts light evaporation"},
	{Name: "delta1", Default: "0.1", Max: 1000, Help: "reinforcement after a cycle that does not lower the conflicts"},
	{Name: "delta2", Default: "0.2", Max: 1000, Help: "after one that does"},
	{Name: "delta3", Default: "0.4", Max: 1000, Help: "after one that sets a record"},
	{Name: "vertex", Default: "best", Choices: []string{"best", "random"}, Help: "the conflicting vertex that loses its ants: that of the best move, or a random one"},
	{Name: "break-cycles", Default: "2000", Min: 1, Max: 1e9, Whole: true, Help: "cycles without fewer conflicts after which an attempt ends"},
}, search.TenureParams)

type hzParams struct {
	alpha, beta  float64
	rho, delta   [3]float32
	randomVertex bool
	breakCycles  int
	tenure       kernel.Tenure
}

// hzBytes is the memory of one colony.
func hzBytes(g *graph.Graph, k int, _ search.Values) int { return 16 * g.N() * (k + 1) }

// hz is the colony of Hertz and Zufferey (section 3.3). Every vertex holds k ants, each of some
// color, and may take only the color of one of them. A cycle picks a conflicting vertex and
// exchanges all its ants of its own color for other ants, which forces it to change color. The
// exchanges are rated by a greedy force and a trail. The tables have a row for each vertex.
type hz struct {
	Ants      []int32    `json:"ants"` // how many ants of each color each vertex holds: the thesis's N
	Trail     trail      `json:"trail"`
	Tabu      []tabuMove `json:"bans"`
	Selection selection  `json:"survey"`
	Stale     int        `json:"stale"` // cycles since the fewest conflicts fell
	colonyState

	p          hzParams
	around     []int32 // the ants of each color on the neighbors
	candidates []int32 // the vertices that the selection goes through
	queue      saturationQueue
}

// tabuMove keeps the ants of a color off a vertex.
type tabuMove struct {
	Vertex int32 `json:"v"`
	Color  int32 `json:"c"`
	Until  int   `json:"until"` // the first cycle in which they may return
}

// newHZ returns the search of one island. Its unit of work is a scan: one pass over the
// moves of one conflicting vertex.
func newHZ(env search.Env) search.Search {
	v := env.Params
	p := hzParams{alpha: v.Float("alpha"), beta: v.Float("beta"), randomVertex: v["vertex"] == "random", breakCycles: v.Int("break-cycles"), tenure: v.Tenure()}
	for i, digit := range []string{"1", "2", "3"} {
		p.rho[i], p.delta[i] = float32(v.Float("rho"+digit)), float32(v.Float("delta"+digit))
	}
	return newMultiColony(env, func() colony { return &hz{p: p} })
}

// start keeps nothing of the attempt at the last k (section 3.3.2).
func (c *hz) start(k int, founder graph.Coloring) {
	if founder == nil {
		c.Cycle = 0
	}
	c.adopt(slices.Repeat(graph.Coloring{int32(k)}, c.g.N()))
	c.color(c.Rand.Perm(c.g.N()))
	c.beginSelection()
}

// adopt puts an ant of each color on each vertex, which allows any coloring.
func (c *hz) adopt(colors graph.Coloring) {
	size := c.g.N() * c.k
	c.Ants, c.Trail, c.around = slices.Repeat([]int32{1}, size), slices.Repeat(trail{1}, size), make([]int32, 0, size)
	for v := range c.g.N() {
		for range c.k {
			c.around = append(c.around, int32(c.g.Degree(v)))
		}
	}
	c.Tabu, c.Stale = nil, 0
	c.setColoring(colors)
	c.beginSelection()
}

func (c *hz) cell(v, color int32) int { return int(v)*c.k + int(color) }

func (c *hz) step() {
	if c.Selection.Pass < selected {
		c.scan()
		return
	}
	v := c.Selection.Vertex
	c.cycle(v, c.bestMoves(v))
	c.beginSelection()
}

// cycle takes the ants of its own color off v by the given moves, and colors again.
func (c *hz) cycle(v int32, moves []move) {
	color, before, stale := c.colors[v], c.conflicts, c.conflicted.list(nil)
	tenure := c.Rand.Intn(c.p.tenure.Spread) + int(c.p.tenure.Factor*float64(len(stale)))
	for _, m := range moves {
		c.shift(v, color, m.color)
		c.shift(m.vertex, m.color, color)
		stale = append(stale, m.vertex)
	}
	slices.Sort(stale)
	c.color(slices.Compact(stale))
	c.Cycle, c.Stale = c.Cycle+1, c.Stale+1
	c.Tabu = slices.DeleteFunc(append(c.Tabu, tabuMove{v, color, c.Cycle + tenure}), func(b tabuMove) bool { return b.Until <= c.Cycle })
	delta := c.p.delta[0]
	improved := c.record()
	if improved {
		delta, c.Stale = c.p.delta[2], 0
	} else if c.conflicts < before {
		delta = c.p.delta[1]
	}
	c.updateTrail(v, color, moves, delta)
}

// shift replaces an ant on v by one of another color.
func (c *hz) shift(v, from, to int32) {
	c.Ants[c.cell(v, from)]--
	c.Ants[c.cell(v, to)]++
	for _, u := range c.g.Neighbors(int(v)) {
		c.around[c.cell(u, from)]--
		c.around[c.cell(u, to)]++
	}
}

// updateTrail follows the seven cases of section 3.3.6, after v lost the ants of a color.
func (c *hz) updateTrail(v, color int32, moves []move, delta float32) {
	strong, medium, light := c.p.rho[0], c.p.rho[1], c.p.rho[2]
	gains := map[int32]trail{v: make(trail, c.k)}
	for _, m := range moves {
		if gains[m.vertex] == nil {
			gains[m.vertex] = slices.Repeat(trail{delta / 2}, c.k)
		}
		gains[m.vertex][m.color], gains[m.vertex][color], gains[v][m.color] = 0, delta, 2*delta
	}
	lost := strong * c.Trail[c.cell(v, color)]
	for x := range int32(c.g.N()) {
		row, gain := c.Trail[c.cell(x, 0):][:c.k], gains[x]
		if gain == nil {
			row.evaporate(light)
			continue
		}
		row.evaporate(medium)
		for i := range row {
			row[i] += gain[i]
		}
	}
	c.Trail[c.cell(v, color)] = lost
	c.Trail.normalize()
}

func (c *hz) ended() bool { return c.Stale >= c.p.breakCycles }

func (c *hz) revive() bool {
	n, s := c.g.N(), &c.Selection
	if c.Available != c.k || !graph.Coloring(c.Ants).Fits(n*c.k, c.k+1) || !c.Trail.fits(n*c.k) || s.Vertex < 0 || int(s.Vertex) >= n || s.Pass < 0 {
		return false
	}
	c.around = make([]int32, n*c.k)
	for v := range int32(n) {
		total := 0
		for color, ants := range c.Ants[c.cell(v, 0):][:c.k] {
			total += int(ants)
			if ants != 1 {
				for _, u := range c.g.Neighbors(int(v)) {
					c.around[c.cell(u, int32(color))] += ants - 1
				}
			}
			c.around[c.cell(v, int32(color))] += int32(c.g.Degree(int(v)))
		}
		if total != c.k || c.Ants[c.cell(v, c.colors[v])] == 0 {
			return false
		}
	}
	c.listCandidates()
	return s.Next >= 0 && s.Next < len(c.candidates) && !slices.ContainsFunc(c.Tabu, func(b tabuMove) bool {
		return b.Vertex < 0 || int(b.Vertex) >= n || b.Color < 0 || int(b.Color) >= c.k
	})
}
