package coordinator

import (
	"context"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// A study paces all islands alike. If one ran on, it would solve the k under study. It is
// not stored: it ends with the coordinator whose page asked for it.

func (s *service) Study(change func(*run.Study)) run.Study {
	c := s.c
	c.mu.Lock()
	defer c.mu.Unlock()
	before := c.study
	if change(&c.study); c.study != before {
		c.changed.Ring()
	}
	return c.study
}

func (s *service) Step() {
	c := s.c
	c.mu.Lock()
	defer c.mu.Unlock()
	c.study.Paused = true
	for _, l := range c.links {
		if l.task.K > 0 {
			c.instruct(l, 1)
		}
	}
	c.changed.Ring()
}

// instruct tells an island of the study, and of more steps to take.
func (c *coordinator) instruct(l *link, steps int32) {
	if c.term == nil {
		return
	}
	l.knowsStudy = c.study
	epoch := c.term.Epoch()
	study := &atollv1.Study{Paused: c.study.Paused, Steps: steps, DelayMs: c.study.Delay.Milliseconds(), WantsDiversity: c.study.Diversity}
	l.outbox.Merge("study", func(unsent *atollv1.AttachResponse) *atollv1.AttachResponse {
		return &atollv1.AttachResponse{Epoch: epoch, Body: &atollv1.AttachResponse_Study{Study: wire.AddSteps(unsent.GetStudy(), study)}}
	})
}

func (s *service) Look(ctx context.Context, island string, look *atollv1.Look) (*atollv1.Sight, error) {
	c, answer := s.c, make(chan *atollv1.Sight, 1)
	var l *link
	c.locked(func() {
		if i := slices.IndexFunc(c.links, func(l *link) bool { return l.name == island }); i >= 0 {
			l = c.links[i]
			l.onlookers = append(l.onlookers, answer)
			c.tell(l, &atollv1.AttachResponse{Body: &atollv1.AttachResponse_Look{Look: look}})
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
			l.onlookers = slices.DeleteFunc(l.onlookers, func(other chan *atollv1.Sight) bool { return other == answer })
		})
		return nil, ctx.Err()
	}
}

func (c *coordinator) receiveSight(l *link, s *atollv1.Sight) error {
	n, colors := c.Graph.N(), s.GetColoring().GetColors()
	badColor := func(color int32) bool { return color < graph.Uncolored || int(color) > n }
	badTrail := func(t *atollv1.Trail) bool {
		return min(t.GetU(), t.GetV()) < 0 || int(max(t.GetU(), t.GetV())) >= n || !(t.GetStrength() >= 0 && t.GetStrength() <= 1)
	}
	if len(colors) != 0 && len(colors) != n || slices.ContainsFunc(colors, badColor) || slices.ContainsFunc(s.GetTrails(), badTrail) {
		return refusal("the sight has a wrong length, color or trail")
	}
	c.locked(func() { l.show(s) })
	return nil
}

func (l *link) show(s *atollv1.Sight) {
	for _, answer := range l.onlookers {
		answer <- s
	}
	l.onlookers = nil
}
