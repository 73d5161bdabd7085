package island

import (
	"context"
	"time"

	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// study is how a watcher paces the search, and what is owed to one.
type study struct {
	wishes     *atollv1.Study
	steps      int32
	cycleEnded time.Time

	look              *atollv1.Look
	sights, diversity throttle
	lastDiversity     *float64
}

func (s *study) read(in inbox) {
	if in.study != nil {
		if s.wishes, s.steps = in.study, s.steps+in.study.GetSteps(); !in.study.GetPaused() {
			s.steps = 0
		}
	}
	if in.look != nil {
		s.look = in.look
	}
}

func (s *study) delayLeft() time.Duration {
	return time.Duration(s.wishes.GetDelayMs())*time.Millisecond - time.Since(s.cycleEnded)
}

// holds reports whether the search has to wait.
func (s *study) holds() bool {
	if s.wishes.GetPaused() {
		return s.steps <= 0
	}
	return s.wishes.GetDelayMs() > 0 && s.delayLeft() > 0
}

// advance does a slice of work, which under a pause or a delay ends where a cycle does.
func (s *study) advance(a *attempt, work int64) (done int64) {
	a.slices++
	if !s.wishes.GetPaused() && s.wishes.GetDelayMs() <= 0 {
		return a.search.Advance(work)
	}
	finished := true
	if w, ok := a.search.(search.Watchable); ok {
		done, finished = w.FinishCycle(work)
	} else {
		done = a.search.Advance(work)
	}
	if finished || a.search.Best().Legal() || a.search.Ended() {
		s.steps, s.cycleEnded = max(s.steps-1, 0), time.Now()
	}
	return done
}

// rest sleeps through a pause or a delay. Unlike idle, it does not call the order finished.
func (m *master) rest(ctx context.Context) {
	var over <-chan time.Time
	if m.study.wishes.GetPaused() {
		m.report(false)
	} else {
		over = time.After(m.study.delayLeft())
	}
	select {
	case <-m.mailbox.bell:
	case <-over:
	case <-ctx.Done():
	}
}
