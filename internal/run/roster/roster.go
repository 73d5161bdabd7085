// Package roster knows a run's islands and what each has been told. It is pure: the coordinator
// reports what happened, calls Deal, and sends the messages that Ready returns. Time is counted
// from the start of the run.
//
// The roster asks the policy which k each island should try, and the hubs of cooperating
// algorithms what to pass on and which tasks to deal. It reads the run's standing from the ledger,
// and counts the islands' work there.
package roster

import (
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/ledger"
	"github.com/atoll-solver/atoll/internal/run/policy"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Config is what stays the same while a coordinator lives.
type Config struct {
	run.Limits
	Algorithm *search.Algorithm
	Hubs      map[string]func() search.Hub // by name
	Policy    policy.Kind
	Topology  string // of migration
	Seed      random.Source
	// SendsBest has orders carry the best coloring, for the search to start from.
	SendsBest bool
	// Checkpoints says that the run has a state to keep populations in.
	Checkpoints bool
}

// Roster is the state machine.
type Roster struct {
	config  Config
	ledger  *ledger.Ledger
	islands []*island // in order of joining, which is the ring of migration
	byID    map[string]*island
	term    *term // nil on standby

	schedule   schedule
	suspension run.Suspension
	pacing     run.Pacing
	spares     spares
	topics     topics
	tally      tally
	outgoing   []Message
}

// Message is for one island. It must not be changed.
type Message struct {
	To string
	// Slot names the message that this one makes obsolete, if that is still unsent.
	Slot string
	*atollv1.AttachResponse
}

// New returns a roster without islands, on standby.
func New(config Config, l *ledger.Ledger) *Roster {
	return &Roster{config: config, ledger: l, byID: map[string]*island{}, topics: topics{byName: map[string]*topic{}}}
}

// Ready returns the messages that have come up since the last call, in order.
func (r *Roster) Ready() []Message {
	messages := r.outgoing
	r.outgoing = nil
	return messages
}

// send queues a message. Only a leader has anything to say.
func (r *Roster) send(to *island, slot string, message *atollv1.AttachResponse) {
	if r.term != nil {
		message.Epoch = r.term.epoch
		r.outgoing = append(r.outgoing, Message{to.ID, slot, message})
	}
}

// Join adds an island, in place of any with the same id. Its population is at k colors, or 0 if
// it has none, and it has done so much work before.
func (r *Roster) Join(who Identity, k int, work int64, now time.Duration) {
	r.Leave(who.ID)
	s := newIsland(who, k, work)
	s.population.snapshot = r.spares.reclaim(who.ID)
	r.islands, r.byID[who.ID] = append(r.islands, s), s
	r.tally.join(who, len(r.islands), now)
}

// Leave removes an island, and returns the k that it had. The next Deal hands on that k, its
// population and its tasks.
func (r *Roster) Leave(id string) (k int) {
	s := r.byID[id]
	if s == nil {
		return 0
	}
	delete(r.byID, id)
	r.islands = slices.DeleteFunc(r.islands, func(other *island) bool { return other == s })
	if r.term != nil {
		r.term.policy.Leave(id)
	}
	r.spares.add(s.population.snapshot)
	r.topics.subscribe(s, nil)
	return s.assignment.K
}

// Len is the number of islands.
func (r *Roster) Len() int { return len(r.islands) }

// Adopt goes on from what a stored record says of the policy and of suspensions.
func (r *Roster) Adopt(record *run.Record) {
	r.schedule.memory, r.suspension = record.Policy, record.Suspension
}

// Describe fills in those parts of a record.
func (r *Roster) Describe(record *run.Record) {
	record.Policy, record.Suspension = r.schedule.memory, r.suspension
	record.Held = slices.Clone(record.Held)
}
