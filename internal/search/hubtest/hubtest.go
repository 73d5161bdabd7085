// Package hubtest joins searches straight to their hubs, for tests that need no coordinator.
package hubtest

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

// Network passes each share on at once. It deals no tasks, and is for one goroutine.
type Network struct {
	Hubs   search.Hubs
	topics map[string]*topic
}

type topic struct {
	hub     search.Hub
	members []string
	arrived map[string][][]byte
}

// Connect returns what an island's Env.Connect is to be.
func (n *Network) Connect(island string) func(name string) search.Channel {
	return func(name string) search.Channel {
		if n.topics == nil {
			n.topics = map[string]*topic{}
		}
		if n.topics[name] == nil {
			n.topics[name] = &topic{hub: n.Hubs[search.HubOf(name)](), arrived: map[string][][]byte{}}
		}
		t := n.topics[name]
		if !slices.Contains(t.members, island) {
			t.members = append(t.members, island)
		}
		return line{t, island}
	}
}

type line struct {
	*topic
	island string
}

func (line) Due() bool     { return true }
func (line) Task() []byte  { return nil }
func (line) Finish([]byte) {}

func (l line) Send(share []byte) {
	for _, d := range l.hub.Merge(l.island, share, l.members) {
		for _, to := range d.To {
			l.arrived[to] = append(l.arrived[to], d.Body)
		}
	}
}

func (l line) Receive() (shares [][]byte) {
	shares, l.arrived[l.island] = l.arrived[l.island], nil
	return shares
}
