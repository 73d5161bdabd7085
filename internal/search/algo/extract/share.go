package extract

import (
	"maps"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

// Each island makes descents of its own, and from time to time sends the hub its new sets and its
// champion. The hub answers with what the island lacks of the others'. So every island's sampling
// fills every island's archive, all start from the best chain that any has, and none waits for another.
const (
	// Only sets that took more steps than this to find are worth a message.
	rareSet = 5000
	// mostShared keeps a message to about 100 kB.
	mostShared = 3000
	// An island speaks after so many steps a worker, or after so many for each island of the run if that is
	// more. The hub then hears some 200 messages a second at most, however many islands there are.
	exchangeSteps, exchangeStepsPerIsland = 1_000_000, 100_000
	// HEAD gives up its remainder for another island's that is better by this many colors.
	muchBetter = 0.15
)

// outbox is what an island has yet to tell the hub.
type outbox struct {
	sets     [][]int32
	champion *chain // the last that the hub is known to have, or to have a better one than
	islands  int
	quiet    int64 // steps since the last message
}

// keep archives sets that took some steps to find.
func (x *extract) keep(sets [][]int32, steps int64) {
	for _, set := range sets {
		isNew := x.archive.add(set)
		if isNew && steps > rareSet*int64(len(sets)) && len(x.outbox.sets) < mostShared {
			x.outbox.sets = append(x.outbox.sets, set)
		}
	}
}

func (x *extract) speak(steps int64) {
	o := &x.outbox
	o.quiet += steps
	interval := max(exchangeSteps, exchangeStepsPerIsland*int64(o.islands)) * int64(x.env.Workers.Size())
	if x.Listed || x.Cost == 0 || o.quiet < interval || !x.channel.Due() {
		return // decimations are better done apart, for each ends differently
	}
	m := message{Sets: o.sets, Score: math.Inf(1)}
	if x.Champion != nil {
		m.Score = x.Champion.Score
	}
	if x.Champion != o.champion {
		m.Stages = x.Champion.Stages
	}
	o.sets, o.champion, o.quiet = nil, x.Champion, 0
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
	theirs := &chain{Stages: m.Stages}
	if len(m.Stages) == 0 || !theirs.sound(g) || theirs.leaves(g) > x.remainder {
		return
	}
	theirs.rate(g, x.remainder)
	if !theirs.beats(x.Champion, 0) {
		return
	}
	outdone := x.Champion != nil && theirs.beats(x.Champion, muchBetter)
	x.Champion, o.champion = theirs, theirs
	if outdone && x.coloring() && !x.Listed && !x.solved() {
		x.color(theirs.classes(), nil)
	}
}

// hub has an archive and a champion like an island's. It knows no graph, so it checks neither.
type hub struct {
	archive  archive
	champion message                // only its Stages and Score
	seen     map[string]map[int]int // by island, how far it has read the archive
}

func newHub() search.Hub {
	return &hub{champion: message{Score: math.Inf(1)}, seen: map[string]map[int]int{}}
}

func (h *hub) Merge(from string, share []byte, members []string) []search.Delivery {
	m, ok := decode(share)
	if !ok || !slices.Contains(members, from) {
		return nil
	}
	answer := message{Islands: len(members), Stranger: h.seen[from] == nil}
	if answer.Stranger {
		h.seen[from] = map[int]int{}
	}
	if len(h.seen) > 2*len(members) {
		maps.DeleteFunc(h.seen, func(id string, _ map[int]int) bool { return !slices.Contains(members, id) })
	}
	answer.Sets = h.archive.since(h.seen[from], mostShared)
	for _, set := range m.Sets[:min(len(m.Sets), mostShared)] {
		if len(set) > 0 && len(set) <= maxPacked {
			h.archive.add(set)
		}
	}
	if len(answer.Sets) < mostShared {
		h.archive.since(h.seen[from], math.MaxInt) // it has all others, and need not hear its own
	}
	if len(m.Stages) > 0 && m.Score < h.champion.Score {
		h.champion = message{Stages: m.Stages, Score: m.Score}
	}
	if h.champion.Score < m.Score {
		answer.Stages = h.champion.Stages
	}
	return []search.Delivery{{To: []string{from}, Body: answer.encode()}}
}
