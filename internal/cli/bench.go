package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/measure/bench"
)

type benchFlags struct {
	list          string
	reading       bench.ListOptions
	groups, only  []string
	givenK        bool
	algorithms    []string
	variants      []string
	common        *solveSettings
	seeds         int
	firstSeed     uint64
	journal, keep string
	anyBuild      bool

	asJSON, asCSV, eachRun bool
	plot                   string
}

// variable are the flags of solve in which two entries of a campaign may differ.
var variable = slices.Concat([]string{"time", "iterations", "islands", "workers"}, passedOn)

const maxSeeds = 100_000

func (a *app) benchCommand() *cobra.Command {
	f := benchFlags{common: newSolveSettings()}
	cmd := &cobra.Command{
		Use: "bench [GRAPH...]", Short: "Run graphs × algorithms × seeds, and sum them up",
		Long: `Run atoll solve for each graph, algorithm and seed, one run after another, and sum them up.

A list has a path on each line, or is a TSV or CSV file with a header. Its columns are file
and, if you like, name, group, best_known, target, given_k and time. A row's values win over
the flags. A run hits if it reaches the target, or else the known value, or else the best of
all runs on its graph. A miss is a result, so the exit status is 0.`,
		Example: `  atoll bench a.col b.col --algorithm head,tabucol --time 10s
  atoll bench --list index.tsv --group hard --target-column best_known --journal hard.jsonl --plot hard.svg
  atoll bench a.col -a hpga --stop-at 8 --variant 'gm: --set gm=on' --variant 'plain: --set gm=off'`,
		RunE: func(_ *cobra.Command, args []string) error { return a.bench(&f, args) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&f.list, "list", "l", "", "take the graphs from the list in `FILE`; - is standard input")
	flags.StringVar(&f.reading.Dir, "dir", "", "the `DIR` where the list's relative paths start (default: the list's own)")
	flags.StringSliceVar(&f.groups, "group", nil, "only the rows of these `GROUPS`")
	flags.StringSliceVar(&f.only, "only", nil, "only the graphs of these `NAMES`")
	flags.StringVar(&f.reading.TargetColumn, "target-column", "", "the `COLUMN` that each run gets as --stop-at (default target)")
	flags.StringVar(&f.reading.KnownColumn, "known-column", "", "the `COLUMN` of known values, which no run sees (default best_known)")
	flags.BoolVar(&f.givenK, "given-k", false, "pass the targets as --colors, not as --stop-at")
	flags.StringSliceVarP(&f.algorithms, "algorithm", "a", []string{"auto"}, "the `NAMES` of the algorithms to compare")
	flags.StringArrayVar(&f.variants, "variant", nil, "an entry with flags of its own, as `'LABEL: FLAGS'`; repeat it")
	flags.IntVar(&f.seeds, "seeds", 5, "runs for each graph and entry")
	flags.Uint64Var(&f.firstSeed, "first-seed", 1, "the seeds count up from this one")
	f.common.lend(flags, "stop-at", "colors")
	f.common.lend(flags, variable...)
	flags.StringVar(&f.journal, "journal", "", "note each run in `FILE`; the same command resumes from it")
	flags.BoolVar(&f.anyBuild, "any-build", false, "also reuse the journal's runs by another binary, kernel or number of cores")
	flags.StringVar(&f.keep, "keep", "", "keep each graph's best coloring in `DIR`, as NAME.txt")
	flags.BoolVar(&f.eachRun, "runs", false, "print a line for each run, not the summary")
	flags.BoolVar(&f.asCSV, "csv", false, "print CSV")
	flags.BoolVar(&f.asJSON, "json", false, "print one JSON object, with the summary and the runs")
	flags.StringVar(&f.plot, "plot", "", "draw the times to the target in `FILE` (.svg or .png)")
	return cmd
}

func (f *benchFlags) check(paths []string) error {
	switch {
	case f.list == "" && len(paths) == 0:
		return errors.New("bench needs graphs, or --list FILE")
	case f.list == "" && f.reading.Dir+f.reading.TargetColumn+f.reading.KnownColumn != "":
		return errors.New("--dir, --target-column and --known-column need --list")
	case f.seeds < 1 || f.seeds > maxSeeds:
		return fmt.Errorf("--seeds must be from 1 to %d", maxSeeds)
	case f.asCSV && f.asJSON:
		return errors.New("--csv and --json both need standard output; with --journal, a second command prints the other at once")
	case f.anyBuild && f.journal == "":
		return errors.New("--any-build needs --journal")
	case len(f.algorithms) == 0:
		return errors.New("--algorithm is empty")
	case f.journal != "" && (takesStdout(f.journal) || isSameFile(f.journal, "/dev/stderr")):
		return errors.New("--journal is read again to resume, so it needs a file that nothing else is printed to")
	case f.plot == "":
		return nil
	case takesStdout(f.plot):
		return errors.New("--plot needs a file; standard output has the results")
	case f.plot == f.journal || isSameFile(f.journal, f.plot):
		return errors.New("--plot and --journal are the same file")
	}
	_, err := f.plotFormat()
	if err == nil {
		err = checkOutput(f.plot)
	}
	if err != nil {
		return fmt.Errorf("cannot write --plot: %w", err)
	}
	return nil
}

// plotFormat goes by the ending. A stream such as /dev/fd/3 has none, and gets SVG.
func (f *benchFlags) plotFormat() (string, error) {
	format, err := bench.PlotFormat(f.plot)
	if err != nil && isStream(f.plot) {
		return "svg", nil
	}
	return format, err
}

func (a *app) bench(f *benchFlags, paths []string) error {
	if err := f.check(paths); err != nil {
		return misuse(err)
	}
	c := &campaign{app: a}
	defer c.close()
	if err := c.plan(f, paths); err != nil {
		return misuse(err)
	}
	if err := c.open(f); err != nil {
		return err
	}
	report, failure := c.run(f.anyBuild)
	if !report.Complete && failure == nil {
		if f.journal == "" {
			a.log.Warn("the campaign is incomplete; with --journal FILE it could resume")
		} else {
			a.log.Warn("the campaign is incomplete; the same command resumes it")
		}
	}
	return errors.Join(failure, f.print(report), a.plot(f, report))
}

func (f *benchFlags) print(r bench.Report) error {
	table := r.Summary
	if f.eachRun {
		table = r.EachRun
	}
	switch {
	case f.asJSON:
		return printJSON(r)
	case f.asCSV:
		return table(6).WriteCSV(os.Stdout)
	}
	return table(2).WriteText(os.Stdout)
}

func (a *app) plot(f *benchFlags, r bench.Report) error {
	if f.plot == "" || len(r.Rows) == 0 {
		return nil
	}
	format, _ := f.plotFormat() // checked before
	return a.writeOutput(context.Background(), f.plot, func(w io.Writer) error { return r.WritePlot(w, format) })
}
