package bench

import (
	"cmp"
	"slices"
)

// Report is a campaign's result. Its JSON keys are a promise: add, never change.
type Report struct {
	Complete  bool   `json:"complete"`
	FirstSeed uint64 `json:"first_seed"`
	Seeds     int    `json:"seeds"`
	Reused    int    `json:"reused"`
	Build     Build  `json:"build"`
	Rows      []Row  `json:"rows"`
}

// Row sums up a cell. What has no value is nil.
type Row struct {
	Graph  string   `json:"graph"`
	File   string   `json:"file"`
	Entry  string   `json:"entry"`
	Flags  []string `json:"flags"`
	Known  *int     `json:"known"`
	Target *int     `json:"target"`

	Best   *int     `json:"best"`
	Mean   *float64 `json:"mean"`
	Goal   int      `json:"goal"` // what a hit has to reach
	Hits   int      `json:"hits"`
	Proved int      `json:"proved"`

	SecondsToBest *float64 `json:"seconds_to_best"` // the mean of the runs that have Best
	MedianSeconds *float64 `json:"median_seconds"`  // to a hit, counting a miss as endless
	Iterations    *float64 `json:"iterations"`      // the mean of the hits

	Runs []Run `json:"runs"`

	panel int // the graph's place in the campaign
}

// Report sums up the runs so far. It leaves out the cells that have none.
func (c *Campaign) Report() Report {
	r := Report{Complete: true, FirstSeed: c.FirstSeed, Seeds: c.Seeds, Rows: []Row{}}
	for i, cells := range c.Cells {
		// With nothing to aim at, all entries are held to the best that any has found.
		var all []Run
		for _, cell := range cells {
			all = append(all, cell.Runs...)
		}
		for _, cell := range cells {
			r.Complete = r.Complete && len(cell.Runs) == c.Seeds
			if len(cell.Runs) > 0 {
				row := cell.sumUp(cmp.Or(cell.Target, cell.Known, fewest(all)))
				row.panel = i
				r.Rows = append(r.Rows, row)
			}
		}
	}
	return r
}

// fewest returns the fewest colors of any run, or 0 if none has a result.
func fewest(runs []Run) int {
	colors := collect(runs, func(r Run) (float64, bool) { return float64(r.Colors), true })
	if len(colors) == 0 {
		return 0
	}
	return int(slices.Min(colors))
}

func (c *Cell) sumUp(goal int) Row {
	row := Row{Graph: c.Name, File: c.Path, Entry: c.Entry, Flags: c.Flags, Known: unlessZero(c.Known), Target: unlessZero(c.Target), Goal: goal}
	row.Runs = slices.SortedFunc(slices.Values(c.Runs), func(a, b Run) int { return cmp.Compare(a.Seed, b.Seed) })
	best := fewest(row.Runs)
	row.Mean = mean(collect(row.Runs, func(r Run) (float64, bool) { return float64(r.Colors), true }))
	if row.Mean != nil {
		row.Best = &best
	}
	row.Proved = len(collect(row.Runs, func(r Run) (float64, bool) { return 0, r.Optimal }))
	row.SecondsToBest = mean(collect(row.Runs, func(r Run) (float64, bool) { return r.SecondsToBest, r.Colors == best }))
	row.Iterations = mean(collect(row.Runs, func(r Run) (float64, bool) { return float64(r.Iterations), row.hit(r) }))
	times, n := row.hitTimes(), len(row.Runs)
	row.Hits = len(times)
	if row.Hits > n/2 {
		row.MedianSeconds = new((times[(n-1)/2] + times[n/2]) / 2)
	}
	return row
}

func (row Row) hit(r Run) bool { return r.Error == "" && r.Colors <= row.Goal }

// hitTimes returns the seconds that each hit took, in ascending order.
func (row Row) hitTimes() []float64 {
	times := collect(row.Runs, func(r Run) (float64, bool) { return r.SecondsToBest, row.hit(r) })
	slices.Sort(times)
	return times
}

// collect returns the figure that pick takes from each run that it wants. Failed runs are left out.
func collect(runs []Run, pick func(Run) (float64, bool)) (values []float64) {
	for _, r := range runs {
		if value, wanted := pick(r); wanted && r.Error == "" {
			values = append(values, value)
		}
	}
	return values
}

func mean(values []float64) *float64 {
	if len(values) == 0 {
		return nil
	}
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return new(sum / float64(len(values)))
}

func unlessZero(n int) *int {
	if n == 0 {
		return nil
	}
	return &n
}
