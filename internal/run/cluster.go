package run

import "context"

// Cluster is where a run's coordinators elect a leader and keep its record: in practice, etcd.
type Cluster interface {
	// Endpoints is the way to it, or nil if it answers at the coordinator's own address.
	Endpoints() []string
	// Load returns the run's record, or nil if it has none.
	Load(ctx context.Context) (*Record, error)
	// AwaitTerm waits until this coordinator leads, and meanwhile reports who does.
	// It returns Over if the run ends first.
	AwaitTerm(ctx context.Context, behind func(Leader)) (Term, error)
}

// Term is one spell of leadership. Its writes fail once another has begun.
type Term interface {
	Epoch() int64
	// Lost is closed when the term is, or may be, over.
	Lost() <-chan struct{}
	// Members delivers the ids of the islands that hold a lease, whenever they change.
	Members() <-chan map[string]bool
	Store(ctx context.Context, r *Record) error
	// End tells islands and standbys that the run is over.
	End(ctx context.Context, reason string) error
	Resign()
}

// Leader is the coordinator that has won the election.
type Leader struct {
	ID      string `json:"id"`
	Address string `json:"address"` // "" where etcd is embedded: the same as etcd's
	Epoch   int64  `json:"-"`
}

// ClusterState is what an island knows from the cluster.
type ClusterState struct {
	// While nobody leads, Leader has only an Epoch, above that of every past term.
	Leader Leader
	Over   Over
	// EndedBefore is the end of an earlier launch, which a coordinator may yet undo.
	EndedBefore Over
}
