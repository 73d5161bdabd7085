package run

import (
	"context"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/kernel"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Venue makes a coordinator reachable, and returns the registry of its run. A run
// that needs no search never calls it.
type Venue func(atollv1.CoordinatorServiceServer) (Registry, error)

// Registry is where a run's coordinators meet: in practice, etcd.
type Registry interface {
	// Endpoints is the way to the registry, or nil if it is at the coordinator's address.
	Endpoints() []string
	// Load returns the run's record, or nil if it has none.
	Load(ctx context.Context) (*Record, error)
	// Campaign waits until this coordinator leads, and meanwhile reports who does.
	// It returns Over if the run ends first.
	Campaign(ctx context.Context, behind func(Leader)) (Term, error)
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

// Over is the news that a run has ended, and why.
type Over string

func (o Over) Error() string { return "the run is over: " + string(o) }

// Leader is the coordinator that has won the election.
type Leader struct {
	ID      string `json:"id"`
	Address string `json:"address"` // "" where etcd is embedded: the same as etcd's
	Epoch   int64  `json:"-"`
}

// View is what an island knows from the registry.
type View struct {
	// While nobody leads, Leader has only an Epoch, above that of every past term.
	Leader Leader
	Over   Over
	// EndedBefore is the end of an earlier launch, which a coordinator may yet undo.
	EndedBefore Over
}

// Post is where an island serves, and with what.
type Post struct {
	Run, Name, Host string
	Workers         int
	ISA             kernel.ISA
	Log             hclog.Logger
	Patience        Patience

	// Attend keeps the island registered and reports each change, until ctx ends
	// or the registry refuses it for good.
	Attend func(ctx context.Context, id string, publish func(View)) error
	// Dial connects to a leader's address.
	Dial func(address string) (client atollv1.CoordinatorServiceClient, hangUp func(), err error)
	// Rescue, if set, gets a best coloring that no coordinator has confirmed at exit.
	Rescue func(Best)
}
