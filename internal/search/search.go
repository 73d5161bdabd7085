package search

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Search looks for a coloring with k colors and no conflict. Start or Restore
// comes before any other call. Colorings that pass through it are never changed
// afterwards, by either side.
type Search interface {
	// Start begins an attempt at k colors. The population comes from the founders, which may use any
	// number of colors. If they are too few, the algorithm makes the rest in its own way.
	Start(k int, founders []graph.Coloring)
	// Advance does the given work, in the algorithm's unit, and returns how much it did. It does less
	// only if it finds a legal coloring or the attempt ends, and more only through the overtime of
	// Workers.Race.
	Advance(work int64) int64
	// Best is the best individual that the search holds.
	Best() Individual
	// Ended reports whether the algorithm's own stopping rule has ended the attempt.
	Ended() bool
	// Population returns the current individuals, best first.
	Population() []graph.Coloring
	// Accept offers a migrant, which may use any number of colors.
	Accept(migrant graph.Coloring)
	// Save returns what Restore needs to go on exactly as this search would have.
	Save() ([]byte, error)
	// Restore continues a saved attempt at k colors, or says why it cannot.
	Restore(k int, saved []byte) error
}

// Composite is a Search that is made of others.
type Composite interface {
	// FoundBy names the algorithm that has the best individual.
	FoundBy() string
}

// Env is what an island gives a search to work with.
type Env struct {
	Graph     *graph.Graph
	Params    Values
	Seed      random.Source
	ISA       kernel.ISA
	Workers   Workers
	Generator Generator
	// Horizon estimates the work that the run has left for this search. It is nil, or
	// returns 0, where there is no limit.
	Horizon func() int64
	// Connect opens the line to a topic. It is nil for a search that is to work alone. Searches use Channel.
	Connect func(topic string) Channel
	// Describe, if set, takes what the search is doing, for people to see.
	Describe func(Progress)
	// Hurry, if set, says that the island is ending, so a start that takes long may cut corners.
	Hurry func() bool
}

// Progress is what a search with phases can say beyond its conflicts, which may stand still for long.
type Progress struct {
	Phase string // a few words
	Pool  int    // the sets that it has collected
	// Packing is the colors that its best choice of classes is estimated to lead to, or 0 if it has none.
	Packing float64
}

// Left returns the work that the run has left for this search, or 0 if there is no limit.
func (e Env) Left() int64 {
	if e.Horizon == nil {
		return 0
	}
	return e.Horizon()
}

// Workers runs a search's jobs on the island's cores. Package worker implements it.
type Workers interface {
	Size() int
	// Run does the jobs 0 to jobs-1 side by side, job i on worker i modulo Size,
	// and returns when all are done.
	Run(jobs int, do func(job int, w *Worker))
	// Race is Run with one job for each worker. Cores differ in speed from moment to moment, so a
	// worker that is done early would sit idle. Instead it calls overtime again and again, until the
	// others are done too or that returns false. A run that must be repeatable has no overtime.
	Race(do func(job int, w *Worker), overtime func(job int, w *Worker) bool)
}

// OvertimeSteps is how many tabu steps a call of overtime should make. They take a few microseconds,
// so the other workers are not kept waiting.
const OvertimeSteps = 32

// Worker is the scratch memory that belongs to one worker.
type Worker struct {
	Tabu    *kernel.Tabu
	Counter kernel.Counter
}

// Batch describes some individuals that a Generator is to make. Equal batches give equal
// individuals.
type Batch struct {
	K, Size      int
	LowestChance float64 // the chance that a vertex takes its lowest free color, not a random one
	Seed         random.Source
}

// Generator makes individuals with the genetic modification (GM) operator of Abbasian and Mouhoub
// (2011), possibly in the background while the search goes on. See package gm.
type Generator interface {
	// Order has the batch prepared, in place of any earlier order.
	Order(Batch)
	// Collect returns the batch, or orders it and returns nil if it is not ready.
	Collect(Batch) []graph.Coloring
}

// Portion returns one job's part of the work, when that is divided among the jobs as evenly as
// possible.
func Portion(work int64, job, jobs int) int64 { return (work + int64(jobs-1-job)) / int64(jobs) }
