package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/cores"
	"github.com/atoll-solver/atoll/internal/view/ui"
)

// mostUpload holds the largest benchmark graphs as text, and any can be compressed.
const mostUpload = 256 << 20

// The page's forms stand for these flags of solve, and have their rules and their errors.
var (
	readingFlags = []string{"format", "groups", "columns", "header", "separator", "comments", "skip", "sheet", "graph", "labels", "encoding", "limit"}
	runningFlags = []string{"time", "stop-at", "colors", "islands", "workers", "seed", "policy", "migration", "migration-interval"}
)

func (a *app) uiCommand() *cobra.Command {
	var page pageFlags
	cmd := &cobra.Command{
		Use: "ui", Short: "Load a graph, start a run and watch it in the browser", Args: wants(),
		Long: `Serve a page on which you load a graph, choose an algorithm and watch it work.

Open the link that is printed. Ctrl-C ends the run, if there is one, and the server.`,
		Example: "  atoll ui\n  atoll ui --ui 8080",
		RunE: func(*cobra.Command, []string) error {
			if _, err := selectKernel(); err != nil {
				return err
			}
			security, err := page.security(true, a.log)
			if err != nil {
				return misuse(err)
			}
			ctx, _ := untilSignal()
			server, err := a.openPage(page.address, security, &ui.Launcher{
				MostBytes: mostUpload, Patience: 20 * time.Second,
				Reading: fields(readingFlags), Running: fields(runningFlags), Read: readUpload, Prepare: a.prepareRun,
			}, os.Stdout)
			if err != nil {
				return err
			}
			<-ctx.Done()
			server.Close()
			return nil
		},
	}
	page.add(cmd.Flags(), "127.0.0.1:0", "the page")
	return cmd
}

func fields(names []string) (all []ui.Field) {
	formats, _ := format.Formats()
	detected := []string{"auto", "yes", "no"}
	choices := map[string][]string{
		"format": append([]string{"auto"}, formats...), "groups": {"false", "true"}, "header": detected, "comments": detected, "labels": detected,
		"policy": policies, "migration": topologies,
	}
	// These would speak of a command line, or list the choices again.
	help := map[string]string{
		"format": "the graph's format", "time": "a time limit such as 90s or 2h, which pauses count toward (default none)",
		"stop-at": "stop at this many colors or fewer", "colors": "work on this many colors alone, until they are reached or shown impossible",
		"workers": "workers on each island (default 2, or the cores shared among the islands)",
	}
	flags := newSolveSettings().cmd.Flags()
	for _, name := range names {
		flag := flags.Lookup(name)
		_, usage := pflag.UnquoteUsage(flag)
		field := ui.Field{Name: name, Help: cmp.Or(help[name], usage), Choices: choices[name]}
		if field.Choices != nil {
			field.Default = field.Choices[0]
		} else if name == "migration-interval" {
			field.Default = flag.DefValue
		}
		all = append(all, field)
	}
	return all
}

// fill takes what was typed into a form. An empty field keeps its default.
func (s *solveSettings) fill(form map[string]string, allowed []string) error {
	for _, name := range slices.Sorted(maps.Keys(form)) {
		if !slices.Contains(allowed, name) {
			return fmt.Errorf("there is no setting %.100q", name)
		}
		if form[name] != "" {
			if err := s.cmd.Flags().Set(name, form[name]); err != nil {
				return err
			}
		}
	}
	return nil
}

func readUpload(r io.Reader, name string, form map[string]string) (*format.Input, error) {
	settings := newSolveSettings()
	if err := settings.fill(form, readingFlags); err != nil {
		return nil, err
	}
	return format.Read(r, name, settings.plan.input.options())
}

func (a *app) prepareRun(in *format.Input, order ui.Order) (func(context.Context, *ui.Session) (run.Result, error), error) {
	settings := newSolveSettings()
	plan := &settings.plan
	plan.Name, plan.Time, plan.algorithm = "ui-"+strconv.Itoa(os.Getpid()), 0, cmp.Or(order.Algorithm, plan.algorithm)
	for name, value := range order.Params {
		plan.settings = append(plan.settings, name+"="+value)
	}
	if err := cmp.Or(settings.fill(order.Settings, runningFlags), settings.check()); err != nil {
		return nil, err
	}
	if err := a.pose(plan, in); err != nil {
		return nil, err
	}
	return func(ctx context.Context, session *ui.Session) (run.Result, error) {
		own := *a
		own.started = time.Now()
		workers := settings.cores.complete(cores.Usable())
		s := &stage{app: &own, plan: plan, session: session, populate: func(ctx context.Context, address string) error {
			return a.keepIslands(ctx, address, workers)
		}}
		defer s.tearDown()
		ctx, s.end = context.WithCancelCause(ctx)
		return s.conduct(ctx, in)
	}, nil
}
