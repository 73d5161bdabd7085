package run

import (
	"context"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// IslandConfig is an island's settings, and its ways to the rest of its run.
type IslandConfig struct {
	Run, Name, Host string
	Workers         int
	ISA             kernel.ISA
	Log             hclog.Logger
	Patience        Patience

	// Register keeps the island a member of the cluster and reports each change, until ctx
	// ends or the cluster refuses it for good.
	Register func(ctx context.Context, id string, publish func(ClusterState)) error
	// Dial connects to a leader's address.
	Dial func(address string) (client atollv1.CoordinatorServiceClient, hangUp func(), err error)
	// Obtain, if set, is asked for a graph of n vertices that is BitsOnly. It calls download unless
	// this host has that graph already.
	Obtain func(ctx context.Context, hash string, n int, download func() (*graph.Graph, error)) (*graph.Graph, error)
	// Rescue, if set, gets a best coloring that no coordinator has confirmed at exit.
	Rescue func(Best)
}
