package head

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
)

// All pairs of a run make one cooling together, and the elite that returns to a pair may be any pair's.
// Good classes that one pair has found then spread to the others by crossover, so many pairs get as far
// in a short cooling as one does in a long one. Pairs that only race, with the losers copying the
// winners, do no better than pairs that never meet.
const (
	// The elite that returns is the best of this many, drawn at random. Always taking the best of
	// all makes the pairs alike too soon.
	tournament = 5
	// A pair with partners has converged only after so many generations in a row, since the next
	// elite may well differ.
	convergedGenerations = 10
	// An island speaks after so many steps a worker, or after so many for each island of the run if
	// that is more. The hub then hears some 400 messages a second at most.
	exchangeSteps, exchangeStepsPerIsland = 200_000, 20_000
	// A cooling with time for fewer exchanges than this is made alone.
	leastExchanges = 10
	mostIslands    = 100_000
)

// company is what an island knows of the others in its cooling. None of it is saved.
type company struct {
	channel search.Channel
	serial  int64 // counts the coolings
	islands int64
	quiet   int64 // steps since the last message
	joined  bool  // the hub has answered in this cooling
	met     bool  // and has sent an elite
	guests  []search.Individual
}

// part leaves the others, as a cooling ends.
func (c *company) part() {
	c.serial, c.joined, c.met, c.guests = c.serial+1, false, false, nil
}

// team returns the pairs that make one cooling with p, which is among them.
func (h *head) team(p *pair) []*pair {
	if h.sharing {
		return h.Pairs
	}
	return []*pair{p}
}

// returning chooses the elite that replaces one of a pair's parents. It has no colors if there is none yet.
func (h *head) returning(p *pair) search.Individual {
	c := &h.company
	elites := slices.Clone(c.guests)
	for _, mate := range h.team(p) {
		if mate.Veteran.Colors != nil {
			elites = append(elites, mate.Veteran)
		}
	}
	if len(elites) == 0 || len(c.guests) == 0 && len(h.team(p)) == 1 {
		return p.Veteran
	}
	best := h.Rand.Intn(len(elites))
	for range tournament - 1 {
		if i := h.Rand.Intn(len(elites)); elites[i].Conflicts < elites[best].Conflicts {
			best = i
		}
	}
	return elites[best]
}

// converged reports whether a team has nothing left to cross.
func (h *head) converged(team []*pair) bool {
	enough := 1
	if len(team) > 1 || h.company.met {
		enough = convergedGenerations
	}
	return !slices.ContainsFunc(team, func(p *pair) bool { return p.Alike < enough })
}

// speak sends the hub the elite of one pair, if that is due after so many more steps.
func (h *head) speak(steps int64) {
	c, first := &h.company, h.Pairs[0]
	c.quiet += steps
	interval := max(exchangeSteps, exchangeStepsPerIsland*c.islands) * int64(len(h.jobs))
	if !h.sharing || c.quiet < interval || first.Cooling.Budget*h.lines() < leastExchanges*interval || !c.channel.Due() {
		return
	}
	elite := first.Veteran
	for _, p := range h.Pairs[1:min(len(h.Pairs), tournament)] {
		if p.Veteran.Colors != nil && p.Veteran.Conflicts < elite.Conflicts {
			elite = p.Veteran
		}
	}
	if elite.Colors == nil {
		return
	}
	c.quiet = 0
	c.channel.Send(message{
		Serial: c.serial, Budget: first.Cooling.Budget, Spent: first.Cooling.Spent, Elites: [][]int32{elite.Colors},
		K: int64(h.k), Horizon: h.horizon(0),
	}.encode())
}

func (h *head) listen() {
	if !h.sharing {
		return
	}
	for _, share := range h.company.channel.Receive() {
		if m, ok := decode(share); ok && m.Serial == h.company.serial {
			h.hear(m)
		}
	}
}

// hear takes in the elites of others, and keeps the island in step with them.
func (h *head) hear(m message) {
	c, g, own := &h.company, h.env.Graph, h.Pairs[0].Cooling
	c.islands, c.guests = min(m.Islands, mostIslands), nil
	var founders []graph.Coloring
	for _, colors := range m.Elites[:min(len(m.Elites), tournament)] {
		if colors := graph.Coloring(colors); colors.Fits(g.N(), h.k) {
			c.guests, founders = append(c.guests, search.Rate(g, colors, h.k)), append(founders, colors)
		}
	}
	newcomer := !c.joined
	c.joined, c.met = true, c.met || len(c.guests) > 0
	keepsStep := m.inStepWith(own.progress())
	if len(c.guests) == 0 || m.progress() > overrun || m.Budget == own.Budget && keepsStep {
		return
	}
	for _, p := range h.Pairs {
		p.Cooling = p.Cooling.moved(m.Budget, m.Spent)
		// Parents from a much quicker or later cooling would take over this one, and those from an earlier stage would be of no use.
		if newcomer && (m.Budget > 3*own.Budget || !keepsStep) {
			h.found(p, founders)
		}
	}
}
