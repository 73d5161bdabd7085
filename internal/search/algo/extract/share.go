package extract

import (
	"math"
	"slices"
)

// From time to time an island sends the hub its new sets and its champion. The hub answers with what
// the island lacks of the others'. So every island's sampling fills every island's archive, and all
// start from the best chain that any has.
const (
	// Only sets that took more steps to find than this many for each island are worth a message, or
	// more than the second figure. The hub's answers then have room for most of them.
	rarityPerIsland, rareSet = 100, 5000
	// mostShared keeps a message to about 100 kB.
	mostShared = 3000
	// An island speaks after so many steps a worker, or after so many for each island of the run if that is
	// more. The hub then hears some 300 messages a second at most, however many islands there are.
	exchangeSteps, exchangeStepsPerIsland = 500_000, 60_000
	// HEAD gives up its remainder for another island's that is better by this many colors.
	muchBetter = 0.15
)

// outbox is what an island has yet to tell the hub.
type outbox struct {
	sets     [][]int32
	champion *chain // the last that the hub is known to have, or to have a better one than
	islands  int
	quiet    int64 // steps since the last message
	urgent   bool  // the next message is not to wait for its time
	proposal call  // for the next call, if it has stages
	lastCall int64
}

// keep archives sets that took some steps to find.
func (x *extract) keep(sets [][]int32, steps int64) {
	rarity := int64(min(rarityPerIsland*max(x.outbox.islands, 2), rareSet))
	for _, set := range sets {
		isNew := x.archive.add(set)
		if isNew && steps > rarity*int64(len(sets)) && len(x.outbox.sets) < mostShared {
			x.outbox.sets = append(x.outbox.sets, set)
		}
	}
}

func (x *extract) exchangeInterval() int64 {
	return max(exchangeSteps, exchangeStepsPerIsland*int64(x.outbox.islands)) * x.workers()
}

func (x *extract) speak(steps int64) {
	o := &x.outbox
	o.quiet += steps
	if x.Listed || x.Cost == 0 || o.quiet < x.exchangeInterval() && !o.urgent || !x.channel.Due() {
		return // decimations are better done apart, for each ends differently
	}
	m := message{Sets: o.sets, Score: math.Inf(1), Call: o.proposal}
	m.Call.Number = o.lastCall
	if x.Champion != nil {
		m.Score = x.Champion.Score
	}
	if x.Champion != o.champion {
		m.Stages = x.Champion.Stages
	}
	o.sets, o.champion, o.quiet, o.urgent = nil, x.Champion, 0, false
	x.channel.Send(m.encode())
}

func (x *extract) listen() {
	for _, share := range x.channel.Receive() {
		if m, ok := decode(share); ok && x.env.Graph.Matrix() != nil {
			x.hear(m)
		}
	}
}

// hear believes nothing: sets are checked against the graph, and a chain is rated anew.
func (x *extract) hear(m message) {
	g, o := x.env.Graph, &x.outbox
	o.islands = min(m.Islands, 100_000)
	if m.Stranger { // the hub is new, or this island is, and may have come with an archive
		o.sets, o.champion = x.archive.largest(mostShared), nil
	}
	sets := slices.DeleteFunc(m.Sets, func(set []int32) bool { return !independent(g, [][]int32{set}) })
	for _, set := range sets {
		x.archive.add(set)
	}
	if d := x.Descent; d != nil && d.Annealers == nil && len(sets) > 0 {
		d.stock(sets)
	}
	if theirs := x.believe(m.Stages); theirs != nil && theirs.beats(x.Champion, 0) {
		outdone := x.Champion != nil && theirs.beats(x.Champion, muchBetter)
		x.Champion, o.champion = theirs, theirs
		if outdone && m.Call.Number == o.lastCall && x.coloring() && len(x.Classes) > 0 && !x.Listed && !x.solved() {
			x.handOver(theirs.classes(), terms{x.Allowance, x.Size})
		}
	}
	x.follow(m.Call)
}

// believe returns the chain of some stages from elsewhere, or nil if no descent could have made them.
func (x *extract) believe(stages [][][]int32) *chain {
	g, c := x.env.Graph, &chain{Stages: stages}
	if len(stages) == 0 || !c.sound(g) || c.leaves(g) > x.remainder {
		return nil
	}
	c.rate(g, x.remainder)
	return c
}
