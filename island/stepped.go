package island

import (
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Stepped is an island's master for a simulation. It has no goroutine and no link: the caller
// carries its messages, and its time passes only by the work that it does.
type Stepped struct {
	m     *master
	clock WorkClock
}

// WorkClock is the time of a Stepped island. It hears of each piece of work just after that is done.
type WorkClock interface {
	Now() time.Duration
	// Started notes that a search has begun an attempt. A fresh search had to be built first.
	Started(a *search.Algorithm, fresh bool)
	// Searched notes a slice. Its phase is "" unless the search named one in this slice.
	Searched(a *search.Algorithm, phase string, work int64)
}

// NewStepped returns an island that waits for orders.
func NewStepped(config run.IslandConfig, job *atollv1.Job, g *graph.Graph, workers search.Workers, clock WorkClock) (*Stepped, error) {
	m, err := assemble(config, job, g, func() time.Time { return time.Unix(0, int64(clock.Now())) })
	if err != nil {
		return nil, err
	}
	m.searcher.env.Workers, m.searcher.env.Generator = workers, gm.New(g)
	return &Stepped{m, clock}, nil
}

// Deliver leaves a message for the next Step.
func (s *Stepped) Deliver(message *atollv1.AttachResponse) { s.m.mailbox.deliver(message) }

// Step reads the mailbox, and then starts an attempt or runs one slice. It returns what the island
// sends, and whether it found anything to do.
func (s *Stepped) Step() (sent []*atollv1.AttachRequest, worked bool) {
	m, searcher := s.m, s.m.searcher
	homeK, probeK := searcher.home.k, searcher.probe.k
	m.read(m.mailbox.take())
	worked = true
	switch a := searcher.active(); {
	case searcher.home.k != homeK:
		s.clock.Started(searcher.home.algorithm, homeK == 0)
	case a == &searcher.probe && a.k != probeK:
		s.clock.Started(a.algorithm, true)
	case a == nil || a.solved || a.ended || searcher.allowance() <= 0:
		m.reporter.reportFinished()
		worked = false
	default:
		m.advance(a, s.slice)
	}
	return m.mailbox.outbox.Take(), worked
}

func (s *Stepped) slice(a *attempt, work int64) (done int64) {
	progress := &s.m.searcher.progress
	progress.Phase = ""
	done = a.search.Advance(work)
	s.clock.Searched(a.algorithm, progress.Phase, done)
	return done
}
