package roster

import (
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Identity is what an island says of itself when it joins. Only the ID is unique.
type Identity struct {
	ID, Name, Host, Kernel string
	Workers                int
}

type island struct {
	Identity
	enrolled   bool // the policy knows it
	dismissed  bool
	assignment policy.Assignment
	work       int64

	told       told
	progress   progress
	grant      grant
	population population
	topics     []subscription
}

// told is what an island knows from its orders.
type told struct {
	due             bool // something has changed, so it needs another order
	serial          int64
	seed            uint64
	best, announced int // the colors of the last coloring that it was sent, and of the last that it knows to be stored
	pacing          run.Pacing
}

// progress is what an island has reported of its search.
type progress struct {
	conflicts int64   // or unknown
	diversity float64 // or unknown
	algorithm string
	phases    *atollv1.Progress // nil unless its search has any
	ended     bool              // the algorithm's own rule has ended the attempt
	speed     speed
}

const unknown = -1

func newIsland(who Identity, k int, work int64) *island {
	return &island{
		Identity: who, work: work, population: population{k: k},
		progress: progress{conflicts: unknown, diversity: unknown},
		grant:    grant{limit: work, clocked: work, spent: true},
	}
}

func (s *island) working() bool { return s.assignment.K > 0 }

// searching reports whether it works on its own population, and not on a probe.
func (s *island) searching() bool { return s.working() && !s.assignment.Probe }

// cooperates reports whether its search will read shares and work on tasks. One whose attempt has
// ended keeps its k, but sleeps.
func (s *island) cooperates() bool { return s.working() && !s.progress.ended }

func (s *island) assign(next policy.Assignment, now time.Duration) {
	if !s.working() {
		s.progress.speed = speed{since: now, work: s.work}
	}
	s.assignment, s.told.due, s.progress.conflicts, s.progress.algorithm, s.progress.phases = next, true, unknown, "", nil
	if s.searching() && next.K != s.population.k {
		s.population.k, s.progress.ended = next.K, false
	}
}

// speed measures work a second, over windows that are long enough to be steady.
type speed struct {
	since time.Duration
	work  int64
	rate  float64
}

func (p *speed) note(work int64, now time.Duration) {
	window := time.Second
	if p.rate == 0 {
		window /= 10 // a rough first figure is better than none
	}
	if elapsed := now - p.since; elapsed >= window {
		*p = speed{now, work, float64(work-p.work) / elapsed.Seconds()}
	}
}
