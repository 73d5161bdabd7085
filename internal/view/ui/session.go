package ui

import (
	"context"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	sampleTime = 500 * time.Millisecond
	// absence is how long a pause or a delay outlasts the last open page.
	absence = 30 * time.Second
)

// Session is one run, and what the page shows of it. The coordinator calls in with its own
// lock held, so calling the console while mu is held could deadlock.
type Session struct {
	id       int
	presence *presence
	paused   bool   // at the start
	abort    func() // ends a run that the page has started; nil for any other
	ctx      context.Context
	cancel   context.CancelFunc // at the end
	sampler  sync.WaitGroup
	sampling sync.Mutex // keeps the samples in order
	scene    func() []byte
	looks    lookLimiter

	mu      sync.Mutex
	plan    run.Plan
	files   *answers.Files
	log     hclog.Logger
	console run.Console
	status  *atollv1.StatusResponse
	pacing  run.Pacing
	result  run.Result // so far
	ended   bool
	failure string
	changed chan struct{} // closed and replaced at each new version
	history
}

// Begin shows a new run in place of the last one. The caller must End it.
func (s *Server) Begin() *Session {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.begin(false, nil)
}

func (s *Server) begin(paused bool, abort func()) *Session {
	s.runs++
	s.session = &Session{id: s.runs, presence: &s.presence, paused: paused, abort: abort, changed: make(chan struct{}), history: newHistory()}
	s.session.ctx, s.session.cancel = context.WithCancel(context.Background())
	return s.session
}

// Attach tells the session what run it shows. It returns the log that the run is to use, and
// then serves as the run's Observer.
func (s *Session) Attach(plan run.Plan, files *answers.Files, log hclog.Logger) hclog.Logger {
	s.locked(func() {
		s.plan, s.files, s.log = plan, files, pageLog{log, s}
		s.scene = sync.OnceValue(func() []byte { return encodeScene(plan.Problem, files.Input.Names) })
		s.publish()
	})
	return s.log
}

// Improved implements run.Observer.
func (s *Session) Improved(r run.Result) { s.locked(func() { s.improve(r) }) }

func (s *Session) locked(do func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	do()
}

func (s *Session) seconds() float64 { return time.Since(s.plan.Started).Seconds() }

// publish makes all changes since the last call a new version, and wakes the requests that wait for one.
func (s *Session) publish() {
	s.version++
	close(s.changed)
	s.changed = make(chan struct{})
}

func (s *Session) improve(r run.Result) {
	s.result = r
	if r.Best.Coloring != nil {
		s.noteBounds(s.seconds(), r.Best.Colors, r.Bound.Colors)
	}
}

// Started implements run.Observer.
func (s *Session) Started(console run.Console) {
	console.Pace(func(pacing *run.Pacing) { pacing.Paused = s.paused })
	s.locked(func() { s.console = console })
	s.sample(console)
	s.sampler.Go(func() {
		for ticks := time.Tick(sampleTime); ; {
			select {
			case <-ticks:
				s.sample(console)
			case <-s.ctx.Done():
				return
			}
		}
	})
}

// sample publishes the run's status. It also lifts a pause or a delay that no open page is left to lift.
func (s *Session) sample(console run.Console) {
	s.sampling.Lock()
	defer s.sampling.Unlock()
	watched, lapsed := s.presence.within(absence), false
	pacing := console.Pace(func(pacing *run.Pacing) {
		pacing.Diversity = watched
		if !watched {
			lapsed, *pacing = pacing.Slows(), run.Pacing{}
		}
	})
	if lapsed {
		s.log.Info("no page is open, so the search goes on at full speed")
	}
	status, _ := console.Status(context.Background(), nil) // it cannot fail in-process
	s.locked(func() {
		if s.ended {
			return
		}
		s.status, s.pacing = status, pacing
		// At the end all islands leave. The page keeps their last figures instead of showing that.
		if status.GetState() != "ending" {
			s.noteIslands(s.seconds(), status.GetIslands())
		}
		s.publish()
	})
}

// End shows how the run has ended.
func (s *Session) End(r run.Result, failure error) {
	s.cancel()
	s.sampler.Wait()
	if console, err := s.live(); err == nil {
		s.sample(console)
	}
	s.locked(func() {
		if r.StopReason != "" {
			s.improve(r)
		}
		if failure != nil {
			s.failure = failure.Error()
		}
		s.ended, s.console = true, nil
		s.publish()
	})
}

// live returns the console of a run that has begun and not ended.
func (s *Session) live() (run.Console, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.ended:
		return nil, errEnded
	case s.console == nil:
		return nil, errNotYet
	}
	return s.console, nil
}
