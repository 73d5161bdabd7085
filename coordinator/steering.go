package coordinator

import (
	"context"
	"errors"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/roster"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func (s *service) Suspend(_ context.Context, r *atollv1.SuspendRequest) (*atollv1.SuspendResponse, error) {
	return &atollv1.SuspendResponse{}, s.steer(r.GetIsland(), "suspended", s.c.roster.Suspend)
}

func (s *service) Resume(_ context.Context, r *atollv1.ResumeRequest) (*atollv1.ResumeResponse, error) {
	return &atollv1.ResumeResponse{}, s.steer(r.GetIsland(), "resumed", s.c.roster.Resume)
}

func (s *service) Stop(_ context.Context, r *atollv1.StopRequest) (*atollv1.StopResponse, error) {
	return &atollv1.StopResponse{}, s.steer(r.GetIsland(), "", func(name string) error {
		switch ids := s.c.roster.Named(name); {
		case name == "":
			s.c.ledger.Stop(run.Stopped)
		case ids == nil:
			return roster.ErrNoIsland
		default:
			s.c.roster.Dismiss(run.Stopped, ids...)
		}
		return nil
	})
}

// steer makes a change to the islands of a name, or to the whole run for "". It logs it with
// the given word, if there is one.
func (s *service) steer(name, word string, change func(name string) error) (err error) {
	c := s.c
	c.locked(func() {
		if c.election.term == nil {
			err = status.Error(codes.FailedPrecondition, "this coordinator is not leading; the run may be between leaders, or etcd away")
			return
		}
		err = change(name)
		switch {
		case errors.Is(err, roster.ErrNoIsland):
			err = status.Errorf(codes.NotFound, "the run has no island %.100q; atoll status lists them", name)
		case err != nil:
			err = status.Error(codes.InvalidArgument, err.Error())
		case word != "" && name == "":
			c.env.Log.Info("run " + word)
		case word != "":
			c.env.Log.Info("island "+word, "island", name)
		}
		c.keeper.save()
		c.changed.Ring()
	})
	return err
}

func (s *service) Pace(change func(*run.Pacing)) (pacing run.Pacing) {
	s.c.locked(func() {
		before := s.c.roster.Pace(func(*run.Pacing) {})
		pacing = s.c.roster.Pace(change)
		if pacing != before {
			s.c.changed.Ring()
		}
	})
	return pacing
}

func (s *service) Step() {
	s.c.locked(s.c.roster.Step)
	s.c.changed.Ring()
}

func (s *service) Look(ctx context.Context, island string, look *atollv1.Look) (*atollv1.Sight, error) {
	c, answer := s.c, make(chan *atollv1.Sight, 1)
	var l *link
	c.locked(func() {
		if ids := c.roster.Named(island); ids != nil {
			l = c.streams.byID[ids[0]]
			l.watchers = append(l.watchers, answer)
			c.roster.Look(l.id, look)
		}
	})
	if l == nil {
		return nil, status.Errorf(codes.NotFound, "the run has no island %.100q", island)
	}
	select {
	case sight := <-answer:
		return sight, nil
	case <-ctx.Done():
		c.locked(func() {
			l.watchers = slices.DeleteFunc(l.watchers, func(other chan *atollv1.Sight) bool { return other == answer })
		})
		return nil, ctx.Err()
	}
}
