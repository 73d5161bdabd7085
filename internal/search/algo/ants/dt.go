package ants

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// dtParameters has the thesis's attempts, tabu length and tenure. The ants, alpha, beta and rho are
// those of R. Lewis's program for the same algorithm. The number of cycles was chosen by hand.
var dtParameters = slices.Concat(search.Table{
	{Name: "ants", Default: "10", Min: 1, Max: 10000, Whole: true, Help: "colorings built in a cycle"},
	{Name: "alpha", Default: "2", Max: 8, Help: "power of the trail"},
	{Name: "beta", Default: "3", Max: 8, Help: "power of the visibility"},
	{Name: "rho", Default: "0.75", Max: 1, Help: "share of the trail that outlasts a cycle"},
	{Name: "attempts", Default: "4", Min: 1, Max: 100, Whole: true, Help: "sets built for each class; the one that leaves the fewest edges is taken"},
	{Name: "length", Default: "2", Max: 1e6, Help: "tabu steps for each coloring, per vertex"},
	{Name: "cycles", Default: "500", Min: 1, Max: 1e9, Whole: true, Help: "cycles after which an attempt ends"},
}, search.TenureParams)

type dtParams struct {
	ants, attempts, cycles int
	alpha                  float64
	visibility             []float64 // each number up to n, to the power beta
	rho                    float32
	length                 int64
	tenure                 kernel.Tenure
}

// dtBytes is the memory of the trail, the colorings of a cycle and a tabu table. No ant
// needs more colors than one above the highest degree.
func dtBytes(g *graph.Graph, k int, params search.Values) int {
	return 4*g.N()*(g.N()+params.Int("ants")) + kernel.TableBytes(g, min(k, g.MaxDegree()+1))
}

// singletons is where DT starts (section 3.4.1): each vertex has a color of its own.
func singletons(g *graph.Graph) graph.Coloring {
	colors := make(graph.Coloring, g.N())
	for v := range colors {
		colors[v] = int32(v)
	}
	return colors
}

// dt is the colony of Dowsland and Thompson (section 3.4). Each ant builds a coloring class by
// class, and a short tabu search improves it. Every coloring then strengthens the trail between the
// vertices of each of its classes, the more so the fewer conflicts it has. Later ants thus tend to
// group vertices that have done well together.
type dt struct {
	env      search.Env
	p        dtParams
	k        int
	trail    trail // a row for each vertex; 0 between neighbors
	builders []builder
	dtState
}

type dtState struct {
	Incumbent search.Individual `json:"champion"`
	Latest    search.Individual `json:"latest"` // the best of the last cycle
	Cycle     int               `json:"cycle"`
	Rand      random.Source     `json:"rand"`
}

// newDT returns the search of one island. Its unit of work is a piece of one ant's coloring: a
// class, or pieceSteps tabu steps.
func newDT(env search.Env) search.Search {
	v, n := env.Params, env.Graph.N()
	p := dtParams{
		ants: v.Int("ants"), attempts: v.Int("attempts"), cycles: v.Int("cycles"), alpha: v.Float("alpha"), rho: float32(v.Float("rho")),
		length: int64(v.Float("length") * float64(n)), tenure: v.Tenure(), visibility: make([]float64, n+1),
	}
	beta := v.Float("beta")
	for eta := range p.visibility {
		p.visibility[eta] = math.Pow(float64(eta), beta)
	}
	return &dt{env: env, p: p, builders: make([]builder, env.Workers.Size()), dtState: dtState{Rand: env.Seed}}
}

// Start keeps the trail from the last k if it is given founders, and otherwise resets it. A colony
// that has no trail yet lets the founders lay one.
func (c *dt) Start(k int, founders []graph.Coloring) {
	g := c.env.Graph
	switch {
	case len(founders) == 0 || c.trail == nil:
		c.resetTrail()
		c.Cycle = 0
		for _, colors := range founders {
			c.deposit(search.Rate(g, colors, colors.Span()))
		}
	case len(c.built()) > 0:
		c.endCycle()
	}
	c.k, c.Incumbent = k, search.Rate(g, search.Founder(g, founders, 0, k, &c.Rand), k)
	c.Latest = c.Incumbent
	c.beginCycle()
}

// beginCycle gives ant i to worker i modulo their number, with a seed that depends on i alone.
func (c *dt) beginCycle() {
	seed := c.Rand.Split()
	for job := range c.builders {
		b := &c.builders[job]
		b.progress = progress{}
		for i := job; i < c.p.ants; i += len(c.builders) {
			b.Seeds = append(b.Seeds, random.Source(seed.At(uint64(i))))
		}
	}
}

// built lists the colorings that this cycle's ants have finished, in the ants' order.
func (c *dt) built() (all []search.Individual) {
	for i := range c.p.ants {
		if done, turn := c.builders[i%len(c.builders)].Built, i/len(c.builders); turn < len(done) {
			all = append(all, done[turn])
		}
	}
	return all
}

func (c *dt) endCycle() {
	all := c.built()
	c.trail.evaporate(c.p.rho)
	for _, a := range all {
		c.deposit(a)
	}
	c.Latest = slices.MinFunc(all, search.ByConflicts)
	c.Cycle++
}

func (c *dt) Advance(work int64) (done int64) {
	for finished := true; finished; {
		var more int64
		more, finished = c.FinishCycle(work - done)
		done += more
	}
	return done
}

func (c *dt) FinishCycle(work int64) (done int64, finished bool) {
	busy := func(job int) bool { return len(c.builders[job].Seeds) > 0 }
	for done < work && !c.Incumbent.Legal() && !c.Ended() {
		done += divide(c.env.Workers, work-done, busy, func(job int, quota int64, w *search.Worker) int64 {
			return c.builders[job].run(c, quota, w)
		})
		all := c.built()
		for _, a := range all {
			c.consider(a)
		}
		if len(all) == c.p.ants {
			c.endCycle()
			c.beginCycle()
			return done, true
		}
	}
	return done, false
}

func (c *dt) consider(a search.Individual) {
	if a.Conflicts < c.Incumbent.Conflicts {
		c.Incumbent = a
	}
}

func (c *dt) Best() search.Individual { return c.Incumbent }

func (c *dt) Ended() bool { return c.Cycle >= c.p.cycles }

func (c *dt) Population() []graph.Coloring {
	return []graph.Coloring{c.Incumbent.Colors, c.Latest.Colors}
}

// Accept has a migrant leave a trail, as an ant would.
func (c *dt) Accept(migrant graph.Coloring) {
	g := c.env.Graph
	a := search.Rate(g, search.Project(g, migrant, c.k, &c.Rand), c.k)
	c.deposit(a)
	c.consider(a)
}

// Frame shows the best coloring of the last cycle, or the legal one that cut this one short.
func (c *dt) Frame() search.Frame {
	if c.Incumbent.Legal() {
		return search.Frame{Individual: c.Incumbent, Cycle: c.Cycle, Available: c.k}
	}
	return search.Frame{Individual: c.Latest, Cycle: c.Cycle, Available: c.k}
}
