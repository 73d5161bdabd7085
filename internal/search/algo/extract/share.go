package extract

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

// Islands fill one pool. The chief, which is the island that joined first, packs it alone and
// keeps the schedule. The others take over its classes, send it the sets that they find, and run
// HEAD on its remainder with their own seeds. Each island acts as chief until it hears of one.
const (
	// An island that hears nothing from its chief for this many steps a worker goes on by itself.
	chiefTimeout = 100_000_000
	// A chief without news repeats itself after this many, for islands that have joined since.
	reminder = chiefTimeout / 10
	// mostShared keeps a message to a few hundred kilobytes.
	mostShared = 5000
)

// hub passes the chief's messages to all others, and theirs to the chief.
type hub struct{}

func newHub() search.Hub { return hub{} }

func (hub) Merge(from string, share []byte, members []string) []search.Delivery {
	if len(members) == 0 || len(share) == 0 {
		return nil
	}
	if from == members[0] {
		return []search.Delivery{{To: members[1:], Body: stamped(share, fromChief)}}
	}
	return []search.Delivery{{To: members[:1], Body: stamped(share, fromFollower)}}
}

// told is where the extraction stood at the island's last message, and the steps since.
type told struct {
	classes, size int
	quiet         int64
}

// speak sends the island's news, if it has any and it is time.
func (x *extract) speak(steps int64) {
	x.told.quiet += steps
	if !x.channel.Due() {
		return
	}
	m, ok := x.compose()
	news := len(m.Pool) > 0 || len(m.Classes) != x.told.classes || m.Size != x.told.size
	if ok && (news || x.told.quiet >= reminder*int64(x.env.Workers.Size())) {
		x.told = told{classes: len(m.Classes), size: m.Size}
		m.Pool = m.Pool[:min(len(m.Pool), mostShared)]
		x.channel.Send(m.encode())
	}
}

// listen acts on what has arrived. A chief's message makes all earlier ones obsolete.
func (x *extract) listen() {
	var heard []message
	for _, share := range x.channel.Receive() {
		m, ok := decode(share)
		if ok && m.FromChief {
			heard = nil
		}
		if ok {
			heard = append(heard, m)
		}
	}
	if len(heard) == 0 || x.solved() {
		return
	}
	for _, m := range heard {
		x.hear(m)
	}
}

// compose returns the classes, or under a chief the new sets.
func (x *extract) compose() (sets message, news bool) {
	if x.Listed || x.Cost == 0 {
		return sets, false // decimations are better done apart, for each ends differently
	}
	r := x.Round
	if x.Led == 0 {
		sets.Classes, sets.Effort, sets.Left = x.Classes, x.Effort, x.StageLeft
		if r != nil {
			sets.Size = r.Size
		}
		return sets, true
	}
	if r != nil {
		sets.Pool, r.shared = x.original(r.pool.from(r.shared)), r.pool.len()
	}
	return sets, len(sets.Pool) > 0
}

// hear believes nothing: sets are checked against the graph.
func (x *extract) hear(sets message) {
	g := x.env.Graph
	switch {
	case x.Listed || g.Matrix() == nil:
	case !sets.FromChief:
		x.Led = 0
		if x.Round != nil && independent(g, sets.Pool) {
			x.stock(sets.Pool)
		}
	case x.fits(sets.Classes, x.k) && sets.Effort >= 1 && sets.Effort <= mostEffort && sets.Size >= 0:
		x.Led, x.Effort = chiefTimeout*int64(x.env.Workers.Size()), sets.Effort
		x.follow(sets)
	}
}

func (x *extract) follow(chief message) {
	same := slices.EqualFunc(x.Classes, chief.Classes, slices.Equal)
	if chief.Size == 0 {
		x.StageLeft = max(chief.Left, 1)
		if x.Round != nil {
			x.Classes = chief.Classes
			x.cutRest()
			x.beginColoring(nil)
		} else if !same {
			x.expand(chief.Classes)
		}
		return
	}
	if same && x.Round != nil && x.Round.Size == chief.Size {
		return
	}
	x.fallBackOn(x.Population())
	x.Classes = chief.Classes
	if x.cutRest(); x.rest.Matrix() == nil {
		x.beginColoring(nil)
	} else {
		x.beginRound(chief.Size, false, nil)
	}
}
