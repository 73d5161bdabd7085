package island

import (
	"bytes"
	"context"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// takeJob asks the leader for the job, and starts a master for it. If the island has a master
// for the same job already, as after a failover, that goes on undisturbed.
func (s *island) takeJob(ctx context.Context, client atollv1.CoordinatorServiceClient) error {
	request := &atollv1.GetJobRequest{Protocol: wire.Protocol, Revision: wire.Revision, Run: s.Run}
	old := s.master
	if old != nil {
		request.GraphHash = old.job.GetGraphHash()
	}
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp() // the graph may not be read to its end
	stream, err := client.GetJob(ctx, request)
	if err != nil {
		return err
	}
	first, err := stream.Recv()
	if err != nil {
		return err
	}
	job := first.GetJob()
	if old != nil && proto.Equal(job, old.job) && !old.stopped {
		return nil
	}
	var g *graph.Graph
	if old != nil && job.GetGraphHash() == request.GetGraphHash() {
		g = old.graph()
	} else {
		g, err = s.download(ctx, stream, job)
		if err != nil {
			return err
		}
		s.Log.Info("graph received", "vertices", g.N(), "edges", g.M(), "algorithm", job.GetAlgorithm())
	}
	// What the old master has found is of use only on the same graph with the same lists.
	if old != nil && g == old.graph() && bytes.Equal(job.GetLists(), old.job.GetLists()) {
		old.stop(false)
	} else {
		s.retire()
		s.master, old = nil, nil
	}
	m, err := newMaster(s.IslandConfig, job, g, old)
	if err != nil {
		return unsupported(err)
	}
	s.master = m
	return nil
}

func decodeLists(job *atollv1.Job, g *graph.Graph) (lists.Lists, error) {
	if len(job.GetLists()) == 0 {
		return nil, nil
	}
	return lists.Decode(job.GetLists(), g.N())
}

func unsupported(cause error) error {
	return run.Misuse{Err: fmt.Errorf("this island cannot do the coordinator's job; use the same release of atoll on both: %w", cause)}
}
