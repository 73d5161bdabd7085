package coordinator

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func (s *service) Status(context.Context, *atollv1.StatusRequest) (*atollv1.StatusResponse, error) {
	c := s.c
	c.mu.Lock()
	defer c.mu.Unlock()
	r := &atollv1.StatusResponse{
		Run: c.Name, State: "running", Graph: printable(c.GraphName), Vertices: int64(c.Problem.Graph.N()), Edges: int64(c.Problem.Graph.M()),
		Algorithm: c.Algorithm.Name, Policy: string(c.Policy), Unit: c.Algorithm.Unit.Name,
		Colors: int32(c.stored.colors), LowerBound: int32(c.proved.Colors), FoundBy: c.stored.foundBy,
		Seconds: time.Since(c.Started).Seconds(), SecondsToBest: c.stored.at.Seconds(), TimeLimitSeconds: c.Time.Seconds(),
		Iterations: c.work, Migrations: c.tallies.migrations, Refusals: c.tallies.refusals,
	}
	if err := errors.Join(c.saving.fileErr, c.saving.etcdErr); err != nil {
		r.StorageError = printable(wire.Describe(err))
	}
	switch {
	case c.stopReason != "":
		r.State = "ending"
	case c.term == nil && c.Shared:
		r.State = "standby"
	case c.record.Suspended:
		r.State = "suspended"
	case c.study.Paused:
		r.State = "paused"
	}
	if c.term != nil {
		r.Epoch = c.term.Epoch()
	}
	for _, l := range c.links {
		r.Islands = append(r.Islands, c.describe(l))
	}
	// Shorter names first puts island-2 before island-10.
	slices.SortFunc(r.GetIslands(), func(a, b *atollv1.IslandStatus) int {
		return cmp.Or(len(a.GetName())-len(b.GetName()), cmp.Compare(a.GetName(), b.GetName()))
	})
	return r, nil
}

func (c *coordinator) describe(l *link) *atollv1.IslandStatus {
	s := &atollv1.IslandStatus{
		Name: l.name, Host: l.host, Workers: int32(l.workers), Kernel: l.kernel, Algorithm: cmp.Or(l.algorithm, c.Algorithm.Name),
		K: int32(l.task.K), Conflicts: l.conflicts, Iterations: l.work, Diversity: l.diversity,
	}
	if i, known := c.chronicle.stints[[2]string{l.name, l.host}]; known {
		s.Improvements = int64(c.chronicle.Islands[i].Found)
	}
	switch {
	case c.held(l) || l.enrolled && l.task.K == 0:
		s.State, s.Surplus = "suspended", !c.held(l)
	case l.task.K == 0:
		s.State = "waiting"
	case l.ended && !l.task.Probe:
		s.State = "stopped"
	case c.study.Paused:
		s.State = "paused"
	case l.task.Probe:
		s.State, s.IterationsPerSecond = "probing", l.pace.rate
	default:
		s.State, s.IterationsPerSecond = "searching", l.pace.rate
	}
	return s
}

// steer makes a change to the whole run, or to the islands of a name.
func (c *coordinator) steer(name string, whole func(), one func(*link) error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.term == nil {
		return status.Error(codes.FailedPrecondition, "this coordinator is not leading; the run may be between leaders, or etcd away")
	}
	defer c.changed.Ring()
	defer c.save()
	if name == "" {
		whole()
		return nil
	}
	err := status.Errorf(codes.NotFound, "the run has no island %.100q; atoll status lists them", name)
	for _, l := range c.links {
		if l.name == name {
			err = one(l)
		}
	}
	return err
}

func (s *service) Suspend(_ context.Context, r *atollv1.SuspendRequest) (*atollv1.SuspendResponse, error) {
	c := s.c
	return &atollv1.SuspendResponse{}, c.steer(r.GetIsland(), func() {
		c.record.Suspended = true
		c.Log.Info("run suspended")
	}, func(l *link) error {
		if !slices.Contains(c.record.Held, l.name) {
			c.record.Held = append(c.record.Held, l.name)
		}
		c.Log.Info("island suspended", "island", l.name)
		return nil
	})
}

func (s *service) Resume(_ context.Context, r *atollv1.ResumeRequest) (*atollv1.ResumeResponse, error) {
	c := s.c
	return &atollv1.ResumeResponse{}, c.steer(r.GetIsland(), func() {
		c.record.Suspended, c.record.Held, c.study.Paused = false, nil, false
		c.Log.Info("run resumed")
	}, func(l *link) error {
		if c.record.Suspended {
			return status.Error(codes.InvalidArgument, "the whole run is suspended; resume it without naming an island")
		}
		c.record.Held = slices.DeleteFunc(c.record.Held, func(name string) bool { return name == l.name })
		c.Log.Info("island resumed", "island", l.name)
		return nil
	})
}

func (s *service) Stop(_ context.Context, r *atollv1.StopRequest) (*atollv1.StopResponse, error) {
	c := s.c
	return &atollv1.StopResponse{}, c.steer(r.GetIsland(), func() {
		c.stopReason = cmp.Or(c.stopReason, run.Stopped)
	}, func(l *link) error {
		c.dismiss(l, run.Stopped)
		return nil
	})
}
