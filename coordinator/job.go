package coordinator

import (
	"iter"
	"slices"
	"sync"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// job has what islands download, and the identity by which a stored run is recognized. Both take a
// pass over the graph, so they are made on first use. A run with no search and no state needs neither.
type job struct {
	plan     *run.Plan
	encode   func() encoding
	identify func() run.Identity
	lowestK  int // where an island without orders stops; it stays fixed, as a changed job restarts the islands
}

type encoding struct {
	graph      iter.Seq[[]byte] // the canonical bytes, in chunks that may be kept
	graphBytes int
	graphHash  string
	lists      []byte
}

func newJob(plan *run.Plan) *job {
	p, j := plan.Problem, &job{plan: plan}
	j.encode = sync.OnceValue(func() encoding {
		e := encoding{lists: p.Lists.Append(nil)}
		if g := p.Search; g.BitsOnly() {
			// These bytes would take several times the graph's memory, and only older islands need them.
			e.graph = copied(g.Encoding())
			e.graphHash, e.graphBytes = run.HashPieces(g.Encoding())
		} else {
			e.graph = slices.Chunk(g.Encode(), chunkSize)
			e.graphHash, e.graphBytes = run.HashPieces(e.graph)
		}
		return e
	})
	j.identify = sync.OnceValue(func() run.Identity {
		e := j.encode()
		id := run.GraphID{Name: plan.GraphName, Hash: e.graphHash, Vertices: p.Search.N(), Edges: p.Search.M()}
		if e.lists != nil {
			id.Hash = run.HashWithLists(e.graph, e.graphBytes, e.lists)
		}
		return run.Identity{Graph: id, Problem: p.ID()}
	})
	return j
}

// restarts reports whether an attempt that has ended by its own rule is worth another.
func restarts(plan *run.Plan) bool { return plan.Time > 0 && !plan.Algorithm.Exhaustive }

// suits says why an island cannot do the job, if it cannot.
func (j *job) suits(request *atollv1.GetJobRequest) error {
	if j.plan.Problem.Lists != nil && request.GetRevision() < wire.RevisionOfLists {
		return status.Error(codes.FailedPrecondition, "the run has lists of colors, in a form that the island is too old for: use the same release of atoll on both")
	}
	return checkProtocol(request.GetProtocol())
}

const chunkSize = 1 << 20

// message is the job without the name of its graph.
func (j *job) message(lists []byte) *atollv1.Job {
	message := &atollv1.Job{
		Lists: lists, Algorithm: j.plan.Algorithm.Name, Params: j.plan.Algorithm.Params.ForIslands(j.plan.Params),
		Counted: j.plan.Iterations > 0, Restart: restarts(j.plan), LowestK: int32(j.lowestK),
	}
	if m := j.plan.Migration; m.Topology != run.NoMigration {
		message.MigrationIntervalMs, message.Migrants = m.Interval.Milliseconds(), int32(m.Migrants)
	}
	return message
}

// send sends the job, and then the graph unless the island has it.
func (j *job) send(stream atollv1.CoordinatorService_GetJobServer, request *atollv1.GetJobRequest) error {
	e := j.encode()
	message := j.message(e.lists)
	message.GraphHash, message.GraphBytes = e.graphHash, int64(e.graphBytes)
	err := stream.Send(&atollv1.GetJobResponse{Part: &atollv1.GetJobResponse_Job{Job: message}})
	if err != nil || request.GetGraphHash() == e.graphHash {
		return err
	}
	chunks := e.graph
	if g := j.plan.Problem.Search; g.BitsOnly() && request.GetRevision() >= wire.RevisionOfBits {
		chunks = copied(g.Packed())
		err := stream.Send(&atollv1.GetJobResponse{Part: &atollv1.GetJobResponse_GraphBits{GraphBits: &atollv1.GraphBits{Vertices: uint32(g.N())}}})
		if err != nil {
			return err
		}
	}
	for chunk := range chunks {
		if err := stream.Send(&atollv1.GetJobResponse{Part: &atollv1.GetJobResponse_GraphChunk{GraphChunk: chunk}}); err != nil {
			return err
		}
	}
	return nil
}

// copied gives each piece memory of its own, since a message must not change once it is sent.
func copied(pieces iter.Seq[[]byte]) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		pieces(func(piece []byte) bool { return yield(slices.Clone(piece)) })
	}
}

func checkProtocol(theirs uint32) error {
	if theirs != wire.Protocol {
		return status.Errorf(codes.FailedPrecondition,
			"the island speaks protocol %d and the coordinator %d: use the same release of atoll on both", theirs, wire.Protocol)
	}
	return nil
}
