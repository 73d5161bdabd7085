package tune

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// PlanOf plans a run that starts afresh on a running cluster's job: its graph, algorithm, parameters
// and policy. The Spec gives the limits and the seed. The cluster is only read.
func PlanOf(ctx context.Context, remote *launch.Remote, s *atollv1.StatusResponse, spec run.Spec) (run.Plan, error) {
	var job *atollv1.Job
	var encoded []byte
	err := remote.Call(ctx, func(ctx context.Context, client atollv1.CoordinatorServiceClient) error {
		stream, err := client.GetJob(ctx, &atollv1.GetJobRequest{Protocol: wire.Protocol, Revision: wire.Revision, Run: remote.Run})
		for err == nil {
			var part *atollv1.GetJobResponse
			if part, err = stream.Recv(); part.GetJob() != nil {
				job = part.GetJob()
			}
			encoded = append(encoded, part.GetGraphChunk()...)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		return err
	})
	if err != nil {
		return run.Plan{}, err
	}
	if len(job.GetLists()) > 0 {
		return run.Plan{}, run.Misusef("the run %s has lists of colors, which a forecast cannot take from a cluster", remote.Run)
	}
	g, err := graph.Decode(encoded)
	if err != nil {
		return run.Plan{}, fmt.Errorf("cannot read the run's graph: %w", err)
	}
	spec.Algorithm, spec.Params, spec.Policy = job.GetAlgorithm(), job.GetParams(), policy.Kind(s.GetPolicy())
	// A job does not say where migrants go, so they take the usual way.
	spec.Migration = run.Migration{Interval: time.Duration(job.GetMigrationIntervalMs()) * time.Millisecond, Migrants: int(job.GetMigrants())}
	if spec.Migration.Interval == 0 {
		spec.Migration.Topology = run.NoMigration
	}
	plan, err := spec.Plan()
	if err != nil {
		return run.Plan{}, run.Misusef("cannot simulate the run's job; use the same release of atoll on both: %w", err)
	}
	plan.Problem = problem.Plain(g)
	return plan, nil
}
