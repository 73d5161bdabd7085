// Package head is the hybrid evolutionary algorithm in duet (HEAD) of Moalic and Gondran (2018).
// Its population is just two parents. Each generation crosses them both ways by greedy partition
// crossover (gpx.go), improves both children by tabu search, and makes those the parents. The
// crossover passes on whole classes, which tabu search alone finds only slowly, and so few parents
// converge quickly. To keep them from converging too soon, an earlier best child comes back from
// time to time (pair.go). The defaults of cycle and converged are the paper's.
//
// The paper tunes the length of the tabu runs for each graph. Here it is steered so that the parents
// converge within a budget (cooling.go), and a pair that has converged starts again with a larger one.
//
// Several pairs, on one island or on many, make their coolings together and exchange elites (share.go).
//
// The unit of work is a tabu step. Two workers improve a pair's two children side by side, and an
// odd worker has a pair to itself.
package head

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Params are HEAD's settings.
var Params = append(search.Table{
	{Name: "length", Default: "0", Max: 1e12, Whole: true, Help: "steps of a tabu run; 0 steers them by the parents' similarity and the time left"},
	{Name: "cycle", Default: "10", Min: 1, Max: 1e9, Whole: true, Help: "generations between two returns of an elite"},
	{Name: "converged", Default: "0.99", Min: 0.1, Max: 1, Help: "share of the partition that the parents have in common when they restart"},
	{Name: "elites", Added: true, Default: "shared", Choices: []string{"shared", "own"}, Help: "whether the pairs of all workers and islands exchange elites; with a fixed length they never do"},
}, search.TenureParams...)

type head struct {
	env        search.Env
	engineered bool // restarts take GM individuals instead of random ones
	tenure     kernel.Tenure
	fixed      int64 // the length of all tabu runs, if not 0
	polishing  bool  // restarts stay near the champion
	sharing    bool  // pairs exchange elites
	cycle      int
	sameness   int // parents that have so many vertices in matching classes count as alike
	k          int
	state

	company company
	matcher matcher
	jobs    []job
}

type state struct {
	Pairs    []*pair           `json:"pairs"`
	Champion search.Individual `json:"champion"`
	Migrant  graph.Coloring    `json:"migrant"` // waits for the next restart
	Solved   int64             `json:"solved"`  // the budget of the cooling that solved the last k
	GMSeed   random.Source     `json:"gm_seed"`
	Rand     random.Source     `json:"rand"`
}

// job is one worker's part of a round.
type job struct {
	pair  *pair
	child int
	steps int64     // to make, and afterwards those made
	_     [104]byte // keeps two workers off one cache line
}

// New returns HEAD as published, which starts from random colorings.
func New(env search.Env) search.Search { return newHead(env, name, false) }

// NewWithHub returns a HEAD whose islands meet at the hub of that name, which NewHub must make. An
// island has one line to each hub, so a HEAD that runs beside another needs its own.
func NewWithHub(env search.Env, hub string) search.Search { return newHead(env, hub, false) }

// NewEngineered returns a HEAD that restarts from the island's GM individuals.
func NewEngineered(env search.Env) search.Search { return newHead(env, name, true) }

func newHead(env search.Env, hub string, engineered bool) *head {
	h := &head{
		env: env, engineered: engineered, tenure: env.Params.Tenure(), cycle: env.Params.Int("cycle"), fixed: int64(env.Params.Int("length")),
		sameness: int(env.Params.Float("converged") * float64(env.Graph.N())),
		state:    state{Rand: env.Seed}, jobs: make([]job, env.Workers.Size()),
	}
	h.sharing, h.company.channel = h.fixed == 0 && env.Params["elites"] == "shared", env.Channel(hub)
	// The hub must not take this search for an earlier one of the island on the same graph.
	h.company.serial = int64(env.Seed.At(math.MaxUint32) >> 2)
	for range (env.Workers.Size() + 1) / 2 {
		h.Pairs = append(h.Pairs, &pair{})
	}
	return h
}

func (h *head) Start(k int, founders []graph.Coloring) {
	if h.Champion.Legal() || h.company.met && k < h.k { // the second if a partner has solved it
		h.Solved = h.Pairs[0].Cooling.Budget
	}
	h.company.part()
	h.k, h.Champion = k, search.Individual{}
	for i, p := range h.Pairs {
		h.schedule(p, cooling{}, 0)
		if h.polishing && len(founders) > 0 {
			h.found(p, h.nearby(founders[0]))
		} else {
			h.found(p, founders[min(2*i, len(founders)):])
		}
	}
	h.orderGM()
}

// found gives a pair new parents.
func (h *head) found(p *pair, founders []graph.Coloring) {
	*p = pair{Children: p.Children, Length: p.Length, Cooling: p.Cooling}
	for i := range p.Parents {
		p.Parents[i] = search.Rate(h.env.Graph, search.Founder(h.env.Graph, founders, i, h.k, &h.Rand), h.k)
		if h.Champion.Colors == nil || p.Parents[i].Conflicts < h.Champion.Conflicts {
			h.Champion = p.Parents[i]
		}
	}
	p.conceive(&h.Rand)
}

// lines is the number of children that are raised at a time.
func (h *head) lines() int64 { return int64(2 * len(h.Pairs)) }

// horizon is the steps that are left to a line, or 0 for no limit. done is the work of the current
// Advance, which the island does not know of yet.
func (h *head) horizon(done int64) int64 {
	left := h.env.Left()
	if left == 0 {
		return 0
	}
	return max((left-done)/h.lines(), 1)
}

// schedule sets a pair's course after a cooling that has failed, or after the zero one.
func (h *head) schedule(p *pair, failed cooling, done int64) {
	n := h.env.Graph.N()
	p.Cooling = newCooling(nextBudget(n, failed.Budget, failed.Fewest, h.Solved, h.horizon(done)))
	if h.polishing {
		p.Cooling = newCooling(polishingBudget * int64(n))
	}
	p.Length = cmp.Or(h.fixed, p.Cooling.length(n))
}

// breed ends a generation.
func (h *head) breed(p *pair, done int64) {
	n, team := h.env.Graph.N(), h.team(p)
	if h.fixed == 0 {
		a, b := &p.Children[0].walk, &p.Children[1].walk
		p.Cooling.note((a.Steps()+b.Steps())/2, float64(h.matcher.shared(a.Best(), b.Best(), h.k))/float64(n), float64(n)/float64(h.k))
		// A pair that has one worker takes twice as long, and must not fall behind its team.
		p.Cooling.Spent = max(p.Cooling.Spent, min(team[0].Cooling.Spent, p.Cooling.Budget))
		p.Length, p.Cooling.Fewest = p.Cooling.length(n), min(p.Cooling.Fewest, a.Fewest(), b.Fewest())
	}
	p.succeed(h.cycle, h.returning, h.alike, &h.Rand)
	if !h.converged(team) && !p.Cooling.over() {
		return
	}
	// A migrant has cooled already, and would take over the population that several pairs share.
	if len(team) > 1 || h.company.met {
		h.Migrant = nil
	}
	h.company.part()
	failed := p.Cooling
	for _, mate := range team {
		h.schedule(mate, failed, done)
		h.restart(mate)
	}
}

func (h *head) batch() search.Batch { return search.Batch{K: h.k, Size: 2, Seed: h.GMSeed} }

func (h *head) orderGM() {
	if h.engineered {
		h.GMSeed = h.Rand.Split()
		h.env.Generator.Order(h.batch())
	}
}

func (h *head) restart(p *pair) {
	var founders []graph.Coloring
	if h.polishing {
		founders = h.nearby(h.Champion.Colors)
	}
	if h.Migrant != nil {
		founders, h.Migrant = append(founders, h.Migrant), nil
	}
	if h.engineered {
		if batch := h.env.Generator.Collect(h.batch()); batch != nil {
			founders = append(founders, batch...)
			h.orderGM()
		}
	}
	h.found(p, founders)
}

func (h *head) Advance(work int64) (done int64) {
	h.listen()
	for done < work && !h.Champion.Legal() {
		h.plan(work - done)
		h.env.Workers.Race(h.raise, h.overtime)
		for _, j := range h.jobs {
			done += j.steps
			// Ties count, so that the champion does not depend on where rounds end.
			if c := j.pair.Children[j.child]; j.steps > 0 && c.walk.Fewest() <= h.Champion.Conflicts || c.born && c.walk.Fewest() == 0 {
				h.Champion = search.BestOf(&c.walk)
			}
		}
		for _, p := range h.Pairs {
			if p.left(0)+p.left(1) == 0 && !h.Champion.Legal() {
				h.breed(p, done)
			}
		}
	}
	h.speak(done)
	return done
}

func (h *head) raise(i int, w *search.Worker) {
	if j := &h.jobs[i]; j.steps > 0 {
		j.steps = j.pair.raise(j.child, h.k, h.tenure, j.steps, w)
	}
}

// overtime keeps a worker that is done early busy, by letting its child's run grow by up to half.
func (h *head) overtime(i int, w *search.Worker) bool {
	j := &h.jobs[i]
	c := j.pair.Children[j.child]
	if !c.born || c.walk.Steps() > j.pair.Length*3/2 {
		return false
	}
	steps := w.Tabu.Run(&c.walk, search.OvertimeSteps)
	j.steps += steps
	return steps > 0
}

// plan gives all workers the same number of steps: as many as the work allows and
// the child nearest its end has left.
func (h *head) plan(work int64) {
	steps := (work-1)/int64(len(h.jobs)) + 1
	for i := range h.jobs {
		j := &h.jobs[i]
		j.pair, j.child = h.Pairs[i/2], i%2
		if alone := i^1 == len(h.jobs); alone && j.pair.left(0) == 0 {
			j.child = 1
		}
		if left := j.pair.left(j.child); left > 0 {
			steps = min(steps, left)
		}
	}
	for i := range h.jobs {
		j := &h.jobs[i]
		j.steps = min(steps, work, j.pair.left(j.child))
		work -= j.steps
	}
}

func (h *head) alike(a, b search.Individual) bool {
	return h.matcher.shared(a.Colors, b.Colors, h.k) >= h.sameness
}

func (h *head) Best() search.Individual { return h.Champion }

func (h *head) Ended() bool { return false }

func (h *head) Population() []graph.Coloring {
	var all []search.Individual
	for _, p := range h.Pairs {
		all = append(all, p.Parents[:]...)
	}
	if !slices.ContainsFunc(all, func(a search.Individual) bool { return a.Conflicts <= h.Champion.Conflicts }) {
		all = append(all, h.Champion)
	}
	return search.Ranked(all)
}

func (h *head) Accept(migrant graph.Coloring) { h.Migrant = migrant }
