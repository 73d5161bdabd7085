package run

import (
	"errors"
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
)

// Result is how a run ended.
type Result struct {
	Best       Best // the zero value if no coloring keeps to the lists
	Bound      bound.Bound
	StopReason string
	TimeToBest time.Duration
	Iterations int64
	Islands    int      // the most that were attached at once
	Kernels    []string // those of the islands, sorted
	Resumed    bool
	History    History // only at the end
}

// Optimal reports whether the best coloring is proved to be.
func (r Result) Optimal() bool { return r.Best.Coloring != nil && r.Best.Colors == r.Bound.Colors }

// The reasons to stop. Package ledger has the rules.
const (
	Optimal     = "optimal"     // the bounds met
	Reached     = "target"      // Limits.StopAt or Limits.Colors
	Impossible  = "impossible"  // Limits.Colors is below the lower bound, or the lists allow no coloring
	OutOfTime   = "time"        // Limits.Time
	OutOfWork   = "iterations"  // Limits.Iterations
	Finished    = "finished"    // the algorithm has no more to do
	Stopped     = "stopped"     // atoll stop
	Interrupted = "interrupted" // Ctrl-C
	Terminated  = "terminated"  // SIGTERM
	Failed      = "failed"      // see the error
)

// Over is the news that a run has ended, and why.
type Over string

func (o Over) Error() string { return "the run is over: " + string(o) }

// ErrTerminated is the cause of a canceled context that asks a coordinator to leave
// a shared run to its successor. A plain cancellation ends the run, and so does Over.
var ErrTerminated = errors.New("terminated")

// Misuse is an error that the user has to mend: bad input or a wrong setting.
type Misuse struct{ Err error }

func (m Misuse) Error() string { return m.Err.Error() }
func (m Misuse) Unwrap() error { return m.Err }
