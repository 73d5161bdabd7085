package roster

import (
	"time"

	"github.com/atoll-solver/atoll/internal/run/policy"
)

// term is what the roster has only while its coordinator leads.
type term struct {
	epoch   int64
	policy  *policy.Policy
	members map[string]bool // the islands that hold a lease in etcd; nil until that is known
	// A new leader deals once the islands of its predecessor are back, or at this time. Dealing
	// to the first few would move them off their k for nothing.
	rollCallEnds time.Duration
	rollCalled   bool
}

const rollCall = 2 * time.Second

// Lead begins a term. probes says whether islands may be sent far below the best coloring.
func (r *Roster) Lead(epoch int64, probes bool, now time.Duration) {
	standing := r.ledger.Current()
	config := policy.Config{Kind: r.config.Policy, Lower: standing.Bound.Colors, Fixed: r.config.Colors, NoProbes: !probes}
	if !standing.Colored() {
		config.Fixed = min(config.Fixed, r.ledger.HighestK())
	}
	r.term = &term{epoch: epoch, policy: policy.New(config, r.ledger.Upper(), r.schedule.memory, r.schedule.clock), rollCallEnds: now + rollCall}
	r.schedule.tickedAt = now
	for _, s := range r.islands {
		s.enrolled = false
	}
}

// StepDown ends the term. The islands stay, so that what they find still reaches the files if
// nobody takes over.
func (r *Roster) StepDown() {
	r.schedule.memory = r.term.policy.Memory
	r.term = nil
}

// SetMembers notes which islands hold a lease, and returns those that have lost theirs.
func (r *Roster) SetMembers(members map[string]bool) (expired []string) {
	for _, s := range r.islands {
		if r.term.members[s.ID] && !members[s.ID] {
			expired = append(expired, s.ID)
		}
	}
	r.term.members = members
	return expired
}

// Members is the number of islands that hold a lease, whether they have joined or not.
func (r *Roster) Members() int {
	if r.term == nil {
		return 0
	}
	return len(r.term.members)
}

// callRoll ends the roll call if all members have joined, or its time is up.
func (t *term) callRoll(joined map[string]*island, now time.Duration) {
	if t.members == nil || t.rollCalled {
		return
	}
	if now < t.rollCallEnds {
		for id := range t.members {
			if joined[id] == nil {
				return
			}
		}
	}
	t.rollCalled = true
}
