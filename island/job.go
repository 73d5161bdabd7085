package island

import (
	"context"
	"errors"
	"fmt"
	"io"

	"google.golang.org/protobuf/proto"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// takeJob asks the leader what to do, and has a master ready for it. The one that is
// there goes on undisturbed if the job is the same.
func (s *island) takeJob(ctx context.Context, client atollv1.CoordinatorServiceClient) error {
	request := &atollv1.GetJobRequest{Protocol: wire.Protocol, Run: s.Run}
	old := s.master
	if old != nil {
		request.GraphHash = old.job.GetGraphHash()
	}
	stream, err := client.GetJob(ctx, request)
	if err != nil {
		return err
	}
	first, err := stream.Recv()
	if err != nil {
		return err
	}
	job := first.GetJob()
	var g *graph.Graph
	var allowed lists.Lists
	switch {
	case old != nil && proto.Equal(job, old.job) && !old.stopped:
		return nil
	case old != nil && job.GetGraphHash() == request.GetGraphHash():
		g, allowed = old.g, old.home.lists
		old.stop(false)
	default:
		if g, allowed, err = download(stream, job); err != nil {
			return err
		}
		s.retire()
		old = nil
		s.Log.Info("graph received", "vertices", g.N(), "edges", g.M(), "algorithm", job.GetAlgorithm())
	}
	m, err := newMaster(s.Post, job, g, old)
	if err != nil {
		return run.Misuse{Err: fmt.Errorf("this island cannot do the coordinator's job; use the same release of atoll on both: %w", err)}
	}
	m.home.lists, m.probe.lists = allowed, allowed // no order can have come yet
	s.master = m
	return nil
}

func download(stream atollv1.CoordinatorService_GetJobClient, job *atollv1.Job) (*graph.Graph, lists.Lists, error) {
	var encoded []byte
	for int64(len(encoded)) <= job.GetGraphBytes() {
		part, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, nil, err
		}
		encoded = append(encoded, part.GetGraphChunk()...)
	}
	if run.Hash(encoded) != job.GetGraphHash() {
		return nil, nil, errors.New("the downloaded graph does not match its hash")
	}
	return wire.DecodeGraph(encoded)
}
