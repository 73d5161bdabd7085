// Package bench plans campaigns of graphs × entries × seeds, remembers their runs and
// sums them up. Starting a solver is the caller's business.
package bench

import (
	"iter"
	"time"
)

// Graph is one row of a list. Counts of colors are 0 where there is none.
type Graph struct {
	Name, Path, Group string
	Line              int // in the list; 0 for an argument

	Known  int // for the report alone
	Target int
	GivenK bool           // the solver works on Target alone
	Time   *time.Duration // nil leaves it to the campaign

	Hash string // of the graph, whatever the file's form
}

// Cell is one graph under one entry: a line of the report.
type Cell struct {
	*Graph
	Entry string
	Flags []string // of atoll solve, but for the seed
	Runs  []Run
}

// Run is the outcome of one seed. Its keys are in journals and reports: add, never change.
type Run struct {
	Seed          uint64  `json:"seed"`
	Colors        int     `json:"colors"`
	LowerBound    int     `json:"lower_bound"`
	Optimal       bool    `json:"optimal"`
	StopReason    string  `json:"stop_reason"`
	Seconds       float64 `json:"seconds"`
	SecondsToBest float64 `json:"seconds_to_best"`
	Iterations    int64   `json:"iterations"`
	FoundBy       string  `json:"found_by"`
	Error         string  `json:"error,omitempty"` // the solver failed, and there is no result
}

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
}

// Jobs lists the runs in their order. The entries take turns, and turns at going first,
// so that a slow minute of the machine hits all alike.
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
