package coordinator

import (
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
	graph, lists []byte
	graphHash    string
}

func newJob(plan *run.Plan) *job {
	p, j := plan.Problem, &job{plan: plan}
	j.encode = sync.OnceValue(func() encoding {
		graph := p.Search.Encode()
		return encoding{graph, p.Lists.Append(nil), run.Hash(graph)}
	})
	j.identify = sync.OnceValue(func() run.Identity {
		e := j.encode()
		id := run.GraphID{Name: plan.GraphName, Hash: e.graphHash, Vertices: p.Search.N(), Edges: p.Search.M()}
		if e.lists != nil {
			id.Hash = run.HashWithLists(e.graph, e.lists)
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
		Lists: lists, Algorithm: j.plan.Algorithm.Name, Params: j.plan.Params,
		Counted: j.plan.Iterations > 0, Restart: restarts(j.plan), LowestK: int32(j.lowestK),
	}
	if m := j.plan.Migration; m.Topology != run.NoMigration {
		message.MigrationIntervalMs, message.Migrants = m.Interval.Milliseconds(), int32(m.Migrants)
	}
	return message
}

// send sends the job, and then the graph unless the island has it.
func (j *job) send(stream atollv1.CoordinatorService_GetJobServer, knownGraph string) error {
	e := j.encode()
	message := j.message(e.lists)
	message.GraphHash, message.GraphBytes = e.graphHash, int64(len(e.graph))
	err := stream.Send(&atollv1.GetJobResponse{Part: &atollv1.GetJobResponse_Job{Job: message}})
	if err != nil || knownGraph == e.graphHash {
		return err
	}
	for chunk := range slices.Chunk(e.graph, chunkSize) {
		if err := stream.Send(&atollv1.GetJobResponse{Part: &atollv1.GetJobResponse_GraphChunk{GraphChunk: chunk}}); err != nil {
			return err
		}
	}
	return nil
}

func checkProtocol(theirs uint32) error {
	if theirs != wire.Protocol {
		return status.Errorf(codes.FailedPrecondition,
			"the island speaks protocol %d and the coordinator %d: use the same release of atoll on both", theirs, wire.Protocol)
	}
	return nil
}
