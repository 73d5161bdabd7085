// Package run has the words that coordinators, islands and commands share: what a
// run is to do, where it takes place, what is kept of it and how it ends.
package run

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/run/policy"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/registry"
)

// Plan is what a coordinator is asked to do. The caller has checked it.
type Plan struct {
	Name      string
	Graph     *graph.Graph // the one that is searched
	GraphName string
	// Problem is what Graph stands for. Without one, Graph is the user's own.
	Problem *problem.Problem
	// Files reads and writes its colorings. Without it, vertices count from 1.
	Files *answers.Files
	// Initial, if set, is a legal answer to start from.
	Initial graph.Coloring

	Algorithm *registry.Algorithm
	Params    search.Values
	Policy    policy.Kind
	Migration Migration
	Seed      uint64

	// The limits, each 0 for none. Time counts from Started.
	Started    time.Time
	Time       time.Duration
	Iterations int64
	StopAt     int
	Colors     int

	// Shared says that the run has processes that this one did not start.
	Shared bool

	Out                string // "" for none, like State
	State              Checkpoints
	CheckpointInterval time.Duration

	Log hclog.Logger
	// Watch, if set, hears of each announcement and each later bound. It must not block.
	Watch func(Result)
	// Show, if set, gets the run's console before any island works.
	Show func(Console)
	// Stragglers, if set, counts the goroutines that may outlast the run by a moment.
	Stragglers *sync.WaitGroup
}

// Migration says how individuals travel between islands.
type Migration struct {
	Topology string
	Interval time.Duration
	Migrants int
}

// DefaultMigration is rare, since frequent migration collapses diversity.
var DefaultMigration = Migration{Topology: Ring, Interval: 30 * time.Second, Migrants: 1}

// The topologies.
const (
	Ring        = "ring"
	Random      = "random"
	NoMigration = "none"
)

// Checkpoints is a place that keeps a run when its processes are gone.
type Checkpoints interface {
	// Load returns the newest sound checkpoint, or nil if there never was one.
	Load() (*Checkpoint, error)
	Save(*Checkpoint) error
	String() string
}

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
	Chronicle  Chronicle // only at the end
}

// Optimal reports whether the best coloring is proved to be.
func (r Result) Optimal() bool { return r.Best.Coloring != nil && r.Best.Colors == r.Bound.Colors }

// The reasons to stop.
const (
	Optimal     = "optimal"     // the bounds met
	Reached     = "target"      // --stop-at or --colors
	Impossible  = "impossible"  // --colors is below the lower bound, or the lists allow no coloring
	OutOfTime   = "time"        // --time
	OutOfWork   = "iterations"  // --iterations
	Finished    = "finished"    // the algorithm has no more to do
	Stopped     = "stopped"     // atoll stop
	Interrupted = "interrupted" // Ctrl-C
	Terminated  = "terminated"  // SIGTERM
	Failed      = "failed"      // see the error
)

// ErrTerminated is the cause of a canceled context that asks a coordinator to leave
// a shared run to its successor. A plain cancellation ends the run, and so does Over.
var ErrTerminated = errors.New("terminated")

// Misuse is an error that the user has to mend: bad input or a wrong setting.
type Misuse struct{ Err error }

func (m Misuse) Error() string { return m.Err.Error() }
func (m Misuse) Unwrap() error { return m.Err }

// Hash names a graph by its canonical bytes.
func Hash(encoded []byte) string {
	sum := sha256.Sum256(encoded)
	return hex.EncodeToString(sum[:])
}
