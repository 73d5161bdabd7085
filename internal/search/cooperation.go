package search

import (
	"fmt"
	"strings"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// An algorithm whose islands cooperate has two halves. On each island its Search uses a Channel.
// In the coordinator its Hub decides who hears what, and may deal tasks. What passes between
// them is bytes that only the algorithm understands, so nothing in between knows it by name.
//
// The searches that use one hub on one graph form a topic. That graph may be the user's, or one
// that a reduction or the lists made of it, so a search cooperates wherever it is nested.

// Channel is a search's line to its hub. It never blocks, and is for the goroutine that calls
// Advance. A search takes part in the topic while it keeps calling any of these methods.
//
// A search must make progress without the hub, which is away during a failover and starts afresh
// afterwards. It must also check whatever arrives, as that may come from a faulty island.
type Channel interface {
	// Due reports whether enough time has passed since the last Send. Waiting for it keeps the
	// coordinator's load bounded however many islands there are.
	Due() bool
	// Send passes a share to the hub. Shares can be lost: each replaces one that is still unsent.
	Send(share []byte)
	// Receive returns the shares that have arrived since the last call, oldest first.
	Receive() [][]byte
	// Task returns the task that a Dealer has given this island, or nil. It is the same one until
	// Finish, unless the coordinator has taken it back, so a search asks again in each Advance.
	Task() []byte
	// Finish hands in the result of what Task last returned. A task is never lost: it is dealt
	// again if its island dies, is suspended, ends its attempt or leaves the topic first.
	Finish(result []byte)
}

// Hub is the coordinator's half of a cooperating algorithm, one for each topic. It is pure and
// quick, since the coordinator waits for it, and it must survive any bytes.
type Hub interface {
	// Merge takes a share, and returns what is to be passed on. The members are the topic's
	// working islands, in the order in which they joined the run.
	Merge(from string, share []byte, members []string) []Delivery
}

// Hubs make hubs, by name. The names are those that searches give to Env.Channel, and no two
// algorithms may have the same.
type Hubs = map[string]func() Hub

// Delivery is a share for some of a topic's members.
type Delivery struct {
	To   []string
	Body []byte
}

// Dealer is a Hub that also divides work into tasks. Each member holds one at a time.
type Dealer interface {
	Hub
	// Deal returns a new task, which is never empty, or nil if there is none for now.
	Deal() []byte
	// Finish takes the result of a task, once for each that was dealt.
	Finish(task, result []byte)
}

// Channel opens the line to the hub of that name, for a search on this Env's graph.
func (e Env) Channel(hub string) Channel {
	if e.Connect == nil {
		return alone{}
	}
	return e.Connect(fmt.Sprintf("%s/%016x", hub, fingerprint(e.Graph)))
}

// HubOf returns the name of the hub that a topic belongs to.
func HubOf(topic string) string {
	hub, _, _ := strings.Cut(topic, "/")
	return hub
}

// fingerprint tells graphs apart by their degrees and a few neighbors, which is much quicker than
// a hash of all edges. A collision only makes islands exchange shares that they then reject.
func fingerprint(g *graph.Graph) (sum uint64) {
	for v := range g.N() {
		sum = random.Source(sum).At(uint64(g.Degree(v)))
		if g.Degree(v) > 0 {
			sum += uint64(g.Neighbor(v, g.Degree(v)/2))
		}
	}
	return sum
}

// alone is the channel of a search that has no other islands.
type alone struct{}

func (alone) Due() bool         { return false }
func (alone) Send([]byte)       {}
func (alone) Receive() [][]byte { return nil }
func (alone) Task() []byte      { return nil }
func (alone) Finish([]byte)     {}
