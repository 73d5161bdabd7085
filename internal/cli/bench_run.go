package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/atoll-solver/atoll/internal/launch/rundir"
	"github.com/atoll-solver/atoll/internal/measure/bench"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// campaign is all that stands around a bench.Campaign: the solver and the files.
type campaign struct {
	*app
	bench.Campaign
	listName string
	self     program
	build    bench.Build
	journal  *bench.Journal
	shelf    *bench.Shelf // nil without --keep, like scratch
	scratch  *rundir.Dir
}

func (c *campaign) open(f *benchFlags) error {
	isa, err := selectKernel()
	if err != nil {
		return err
	}
	if c.self, err = thisProgram(); err != nil {
		return err
	}
	c.build = bench.Build{Release: release(), Kernel: isa.String(), Cores: cores.Usable()}
	if c.build.Program, err = c.self.hash(); err != nil {
		return err
	}
	if c.shelf != nil {
		for _, row := range c.Cells {
			if err := c.shelf.Prepare(row[0].Name); err != nil {
				return misusef("cannot use --keep: %w", err)
			}
		}
		if c.scratch, err = rundir.ForData(); err != nil {
			return err
		}
	}
	if f.journal != "" {
		if c.journal, err = bench.OpenJournal(f.journal, c.build); err != nil {
			return misusef("cannot use --journal: %w", err)
		}
	}
	return nil
}

func (c *campaign) close() {
	c.journal.Close()
	if c.scratch != nil {
		c.scratch.Remove()
	}
}

// run makes the runs that the journal lacks. There is a report even with an error.
func (c *campaign) run(anyBuild bool) (bench.Report, error) {
	left, recall := c.journal.Replay(&c.Campaign, anyBuild)
	if recall != (bench.Recall{}) {
		c.log.Info("journal read", "reused", recall.Reused, "left", len(left), "not_of_this_campaign", recall.Unrelated)
	}
	if recall.OtherBuild > 0 {
		c.log.Warn("runs by another binary, kernel or number of cores are made again; --any-build would reuse them", "runs", recall.OtherBuild)
	}
	err := c.work(left, recall.Reused)
	report := c.Report()
	report.Build, report.Reused = c.build, recall.Reused
	for _, row := range report.Rows {
		if c.shelf != nil && row.Best != nil && c.shelf.Lacks(row.Graph, *row.Best) {
			c.log.Warn("a run in the journal was made without this --keep, so its coloring is gone", "graph", row.Graph, "colors", *row.Best)
		}
	}
	return report, err
}

func (c *campaign) work(jobs []bench.Job, done int) error {
	ctx, _ := untilSignal()
	defer c.hideProgress()
	total, failures := done+len(jobs), 0
	for i, job := range jobs {
		c.showProgress(done+i, total, fmt.Sprintf("%s, %s, seed %d", job.Name, job.Entry, job.Seed))
		r, err := c.runOne(ctx, job)
		if errors.Is(err, errCutShort) {
			break
		}
		job.Runs = append(job.Runs, r)
		about := []any{"run", fmt.Sprintf("%d/%d", done+i+1, total), "graph", job.Name, "entry", job.Entry, "seed", job.Seed}
		switch {
		case err != nil:
			return err
		case r.Error != "":
			failures++
			c.log.Error("run failed", append(about, "cause", r.Error)...)
		default:
			c.log.Info("run done", append(about, "colors", r.Colors, "seconds_to_best", r.SecondsToBest, "stop_reason", r.StopReason)...)
		}
	}
	if failures > 0 {
		return fmt.Errorf("%s failed", count(failures, "run"))
	}
	return nil
}

// runOne returns an error only if the campaign has to end. A solver's failure is in the
// run, and not in the journal, so that a resume tries it again.
func (c *campaign) runOne(ctx context.Context, job bench.Job) (bench.Run, error) {
	failed := func(err error) bench.Run {
		return bench.Run{Seed: job.Seed, StopReason: run.Failed, Error: err.Error()}
	}
	flags, out := job.Flags, ""
	if c.shelf != nil {
		out = filepath.Join(c.scratch.Path, "coloring.txt")
		flags = append(slices.Clip(flags), "--out="+out)
		// A run would start from the coloring that it finds there.
		if err := os.Remove(out); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return failed(err), err
		}
	}
	r, err := c.self.solve(ctx, job.Path, job.Seed, flags...)
	if err != nil && !errors.Is(err, errCutShort) {
		return failed(err), nil
	}
	// Even a run that was cut short may have set a record.
	if c.shelf != nil && r.StopReason != "" {
		if err := c.shelf.Offer(job.Name, out, r.Colors); err != nil {
			return failed(err), err
		}
	}
	if err != nil {
		return r, err
	}
	return r, c.journal.Add(job, r)
}
