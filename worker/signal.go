package worker

import (
	"sync/atomic"
	"time"
)

// signal wakes one goroutine. A round can be shorter than a millisecond, and waking
// a sleeping thread takes a tenth of that, so the waiter spins before it sleeps.
type signal struct {
	state atomic.Int32 // 1 when raised, -1 while the waiter sleeps
	wake  chan struct{}
	spin  bool

	sharedUntil time.Time // until then the core counts as shared; only the waiter uses this
	_           [64]byte  // keeps two signals off one cache line
}

// These times were chosen by hand.
const (
	// spinTime is how long a waiter spins before it sleeps.
	spinTime = time.Millisecond
	// A yield that takes longer than longYield means that another process has had the core. Once may
	// be chance. If it happens again within soon, the waiter takes the core to be shared, and does
	// without spinning for up to longestRest.
	longYield   = 500 * time.Microsecond
	soon        = 5 * time.Millisecond
	longestRest = 500 * time.Millisecond
)

func (s *signal) init(spin bool) { s.wake, s.spin = make(chan struct{}, 1), spin }

func (s *signal) raise() {
	asleep := s.state.Add(1) == 0
	if asleep {
		s.wake <- struct{}{}
	}
}

func (s *signal) await() {
	if s.spin {
		s.spinUntilRaised(time.Now)
	}
	raised := s.state.Add(-1) >= 0
	if !raised {
		<-s.wake
	}
}

// spinUntilRaised spins until the signal is raised or spinTime has passed. It does not spin on a
// core that is shared with another process: there each yield costs a whole time slice, whereas a
// sleeper is woken at once.
func (s *signal) spinUntilRaised(clock func() time.Time) {
	start := clock()
	for now := start; s.state.Load() == 0 && now.Sub(start) < spinTime && !now.Before(s.sharedUntil); {
		before := now
		yield()
		now = clock()
		if lost := now.Sub(before); lost > longYield {
			again := before.Sub(s.sharedUntil) < soon
			s.sharedUntil = now
			if again {
				s.sharedUntil = now.Add(min(50*lost, longestRest))
			}
		}
	}
}
