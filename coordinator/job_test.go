package coordinator

import (
	"bytes"
	"testing"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func TestBitsGoOnlyToIslandsThatKnowThem(t *testing.T) {
	s := start(t, func(plan *run.Plan) { plan.Problem = problem.Plain(ring.AsBits()) })
	for revision := range uint32(wire.Revision + 1) {
		stream := must(s.client.GetJob(t.Context(), &atollv1.GetJobRequest{Protocol: wire.Protocol, Revision: revision, Run: "test"}))
		if job := must(stream.Recv()).GetJob(); job.GetGraphHash() != run.Hash(ring.Encode()) || job.GetGraphBytes() != int64(len(ring.Encode())) {
			t.Errorf("revision %d: the job %v does not name the canonical bytes", revision, job)
		}
		var header *atollv1.GraphBits
		var got []byte
		for part, err := stream.Recv(); err == nil; part, err = stream.Recv() {
			if part.GetGraphBits() != nil {
				header = part.GetGraphBits()
			}
			got = append(got, part.GetGraphChunk()...)
		}
		if header != nil {
			got = must(graph.Unpack(int(header.GetVertices()), bytes.NewReader(got))).Encode()
		}
		if (header != nil) != (revision >= wire.RevisionOfBits) || !bytes.Equal(got, ring.Encode()) {
			t.Errorf("revision %d got %v and %v", revision, header, got)
		}
	}
}
