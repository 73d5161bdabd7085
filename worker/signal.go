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
	_     [64]byte
}

const spinTime = time.Millisecond

func (s *signal) init(spin bool) { s.wake, s.spin = make(chan struct{}, 1), spin }

func (s *signal) raise() {
	if s.state.Add(1) == 0 {
		s.wake <- struct{}{}
	}
}

func (s *signal) await() {
	for start := time.Now(); s.spin && s.state.Load() == 0 && time.Since(start) < spinTime; {
		yield()
	}
	if s.state.Add(-1) < 0 {
		<-s.wake
	}
}
