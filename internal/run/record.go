package run

import (
	"errors"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run/policy"
)

// These types are stored, as JSON, in checkpoints and in etcd. Every later release
// must read them: add fields, and never change the meaning of one.

// Record is what a coordinator needs to take over a run.
type Record struct {
	Graph     GraphID       `json:"graph"`
	Problem   string        `json:"problem,omitempty"` // its ID
	Best      Best          `json:"best"`
	Bound     bound.Bound   `json:"bound,omitzero"` // absent from the first release's records
	Policy    policy.Memory `json:"policy"`
	Suspended bool          `json:"suspended,omitempty"`
	Held      []string      `json:"held,omitempty"` // names of islands that the user suspended
	Work      int64         `json:"work"`           // of all coordinators so far
}

// GraphID tells one graph from another.
type GraphID struct {
	Name     string `json:"name"`
	Hash     string `json:"hash"`
	Vertices int    `json:"vertices"`
	Edges    int    `json:"edges"`
}

// Best is a legal coloring with no unused color. Until one keeps to a run's lists, the
// coloring is nil, and Colors is one more than it could need.
type Best struct {
	Colors   int            `json:"colors"`
	FoundBy  string         `json:"found_by"`
	Coloring graph.Coloring `json:"coloring"`
	// Answer is what the coloring means for the user's own graph. Only coordinators know it.
	Answer graph.Coloring `json:"-"`
}

// Checkpoint is a record and the islands' searches.
type Checkpoint struct {
	Record
	Islands []*Snapshot `json:"islands"`
}

// Snapshot is one island's search.
type Snapshot struct {
	Island     string           `json:"island"`
	Algorithm  string           `json:"algorithm"`
	K          int              `json:"k"`
	Population []graph.Coloring `json:"population"`
	State      []byte           `json:"state"`
}

// Size is about the memory that the snapshot takes.
func (s *Snapshot) Size() int {
	size := 100 + len(s.State)
	for _, colors := range s.Population {
		size += 24 + 4*len(colors)
	}
	return size
}

// ErrDamaged marks a stored run that fails its checksum or cannot be parsed.
var ErrDamaged = errors.New("damaged")
