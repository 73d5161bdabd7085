// Package bench carries out campaigns: a run for each graph, entry and seed, where an entry is one of
// the settings under comparison. It remembers the runs in a journal, so that a campaign can resume,
// and sums them up in a report.
package bench

import (
	"iter"
	"time"

	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/run"
)

// Graph is one row of a list. Known and Target are 0 where the row has none.
type Graph struct {
	Name, Path, Group string
	Line              int // in the list; 0 for an argument

	Known  int // the best known number of colors, which only the report sees
	Target int
	GivenK bool           // the solver works on Target alone
	Time   *time.Duration // nil leaves it to the campaign

	Hash string // of the graph, whatever the file's form
}

// Cell is one graph under one entry: a line of the report.
type Cell struct {
	*Graph
	Entry string
	Spec  run.Spec // all but the seed
	Flags []string // the Spec as journals and reports spell it
	Runs  []Run
}

// Run is the outcome of one seed.
type Run = measure.Run

// Job is a run that a campaign wants.
type Job struct {
	*Cell
	Seed uint64
}

// Campaign has a row of cells for each graph, one for each entry.
type Campaign struct {
	Cells     [][]*Cell
	FirstSeed uint64
	Seeds     int

	options  Options
	listName string   // the list's file, as errors cite it
	best     *bestDir // nil if no colorings are kept
}

// Jobs lists the runs in their order. The entries alternate, and each seed starts with
// another one, so that a slow minute of the machine affects all alike.
func (c *Campaign) Jobs() iter.Seq[Job] {
	return func(yield func(Job) bool) {
		for _, row := range c.Cells {
			for i := range c.Seeds {
				for j := range row {
					if !yield(Job{row[(i+j)%len(row)], c.FirstSeed + uint64(i)}) {
						return
					}
				}
			}
		}
	}
}
