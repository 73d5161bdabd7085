package bench

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/launch/rundir"
	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// Progress is told of each run before it starts, and of how many are done.
type Progress func(done, total int, next Job)

// Runner makes the runs of a campaign. It holds the files that they need until Close.
type Runner struct {
	*Campaign
	log     hclog.Logger
	self    launch.Program
	build   Build
	journal *Journal
	scratch *rundir.Dir // where a run writes its coloring; nil if none is kept
}

// Open prepares the campaign's journal and its directory of colorings. The release and the kernel
// are those of this program, and go into the journal.
func (c *Campaign) Open(release, kernel string) (*Runner, error) {
	r := &Runner{Campaign: c, log: c.options.Log, build: Build{Release: release, Kernel: kernel, Cores: cores.Usable()}}
	if err := r.open(); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

func (r *Runner) open() (err error) {
	if r.self, err = launch.ThisProgram(); err != nil {
		return err
	}
	if r.build.Program, err = r.self.Hash(); err != nil {
		return err
	}
	if r.best != nil {
		for _, row := range r.Cells {
			if err := r.best.prepare(row[0].Name); err != nil {
				return run.Misusef("cannot use --keep: %w", err)
			}
		}
		if r.scratch, err = rundir.ForData(); err != nil {
			return err
		}
	}
	if r.options.Journal != "" {
		if r.journal, err = OpenJournal(r.options.Journal, r.build); err != nil {
			return run.Misusef("cannot use --journal: %w", err)
		}
	}
	return nil
}

// Close unlocks the journal and removes the temporary files.
func (r *Runner) Close() {
	r.journal.Close()
	if r.scratch != nil {
		r.scratch.Remove()
	}
}

// Run makes the runs that the journal lacks, until ctx ends. There is a report even with an error.
func (r *Runner) Run(ctx context.Context, progress Progress) (Report, error) {
	left, recall := r.journal.Replay(r.Campaign, r.options.AnyBuild)
	if recall != (Recall{}) {
		r.log.Info("journal read", "reused", recall.Reused, "left", len(left), "not_of_this_campaign", recall.Unrelated)
	}
	if recall.OtherBuild > 0 {
		r.log.Warn("runs by another binary, kernel or number of cores are made again; --any-build would reuse them", "runs", recall.OtherBuild)
	}
	err := r.work(ctx, left, recall.Reused, progress)
	report := r.Report()
	report.Build, report.Reused = r.build, recall.Reused
	for _, row := range report.Rows {
		if r.best != nil && row.Best != nil && r.best.lacks(row.Graph, *row.Best) {
			r.log.Warn("a run in the journal was made without this --keep, so its coloring is gone", "graph", row.Graph, "colors", *row.Best)
		}
	}
	return report, err
}

func (r *Runner) work(ctx context.Context, jobs []Job, done int, progress Progress) error {
	total, failures := done+len(jobs), 0
	for i, job := range jobs {
		progress(done+i, total, job)
		result, err := r.runOne(ctx, job)
		if errors.Is(err, measure.ErrCutShort) {
			break
		}
		job.Runs = append(job.Runs, result)
		about := []any{"run", fmt.Sprintf("%d/%d", done+i+1, total), "graph", job.Name, "entry", job.Entry, "seed", job.Seed}
		switch {
		case err != nil:
			return err
		case result.Error != "":
			failures++
			r.log.Error("run failed", append(about, "cause", result.Error)...)
		default:
			r.log.Info("run done", append(about, "colors", result.Colors, "seconds_to_best", result.SecondsToBest, "stop_reason", result.StopReason)...)
		}
	}
	switch failures {
	case 0:
		return nil
	case 1:
		return errors.New("1 run failed")
	}
	return fmt.Errorf("%d runs failed", failures)
}

// runOne returns an error only if the campaign has to end. A solver's failure is in the
// run, and not in the journal, so that a resume tries it again.
func (r *Runner) runOne(ctx context.Context, job Job) (Run, error) {
	failed := func(err error) Run {
		return Run{Seed: job.Seed, StopReason: run.Failed, Error: err.Error()}
	}
	spec := job.Spec
	spec.Seed = job.Seed
	if r.best != nil {
		spec.Out = filepath.Join(r.scratch.Path, "coloring.txt")
		// A run would start from the coloring that it finds there.
		if err := os.Remove(spec.Out); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return failed(err), err
		}
	}
	result, err := measure.Solve(ctx, r.self, spec)
	if err != nil && !errors.Is(err, measure.ErrCutShort) {
		return failed(err), nil
	}
	// Even a run that was cut short may have set a record.
	if r.best != nil && result.StopReason != "" {
		if err := r.best.offer(job.Name, spec.Out, result.Colors); err != nil {
			return failed(err), err
		}
	}
	if err != nil {
		return result, err
	}
	return result, r.journal.Add(job, result)
}
