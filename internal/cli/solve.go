package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/sync/errgroup"

	"github.com/atoll-solver/atoll/internal/launch/supervise"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// layout is how the cores of one machine are divided.
type layout struct{ islands, workers int }

const maxIslands, maxWorkers = 1024, 1024

func (l *layout) add(flags *pflag.FlagSet) {
	flags.IntVar(&l.islands, "islands", 0, "island processes (default: enough to use every core)")
	flags.IntVar(&l.workers, "workers", 0, "workers on each island (default 2, or the cores shared among --islands)")
}

func (l *layout) check(flags *pflag.FlagSet) error {
	if flags.Changed("islands") && (l.islands < 1 || l.islands > maxIslands) || flags.Changed("workers") && (l.workers < 1 || l.workers > maxWorkers) {
		return misusef("--islands must be from 1 to %d, and --workers from 1 to %d", maxIslands, maxWorkers)
	}
	return nil
}

// complete fills in what is 0 so that each core is used once. Two workers an island
// raise a HEAD pair side by side; with an odd count, the last island gets what is left.
func (l layout) complete(cores int) (workers []int) {
	each := l.workers
	switch {
	case l.workers == 0 && l.islands > 0:
		for i := range l.islands {
			workers = append(workers, max(1, (cores+l.islands-1-i)/l.islands))
		}
		return workers
	case l.workers == 0:
		each = min(2, cores)
	}
	workers = slices.Repeat([]int{each}, cmp.Or(l.islands, max(1, cores/each)))
	if l.workers == 0 && cores%each == 1 {
		workers = append(workers, 1)
	}
	return workers
}

func (a *app) solveCommand() *cobra.Command {
	var plan planFlags
	var division layout
	var page pageFlags
	var supervised bool
	cmd := &cobra.Command{
		Use: "solve GRAPH", Short: "Color a graph on this machine", Args: wants("GRAPH"),
		Long: `Color a graph on this machine, with a coordinator, an embedded etcd and island processes.

GRAPH is DIMACS, an edge list, a spreadsheet or any other --format, packed or not; - is standard input.
Ctrl-C ends the run with the best coloring so far.`,
		Example: `  atoll solve graph.col --out coloring.txt
  atoll solve graph.col --colors 48 --time 10m
  atoll solve graph.col --time 0 --state run/`,
		RunE: func(cmd *cobra.Command, args []string) error {
			plan.Name = cmp.Or(plan.Name, "solve-"+strconv.Itoa(os.Getpid()))
			if err := plan.check(cmd, args[0]); err != nil {
				return misuse(err)
			}
			if err := division.check(cmd.Flags()); err != nil {
				return err
			}
			if err := plan.rescuer.prepare(); err != nil {
				return err
			}
			if supervised {
				endWithParent()
			}
			isa, err := selectKernel()
			if err != nil {
				return err
			}
			workers := division.complete(cores.Usable())
			s := &stage{app: a, plan: &plan, populate: func(ctx context.Context, address string) error {
				return a.keepIslands(ctx, address, workers)
			}}
			security, err := page.security(page.address != "" || plan.watch.address != "", a.log)
			if err == nil {
				s.monitor, err = plan.watch.listen(security, a.log)
			}
			if err != nil {
				return misuse(err)
			}
			closePage, err := s.showPage(page.address, security)
			if err != nil {
				return err
			}
			defer closePage()
			result, err := s.lead(args[0])
			if result.Islands > 0 {
				result.Islands = len(workers)
			}
			return a.conclude(&plan, result, err, isa)
		},
	}
	plan.add(cmd, time.Minute)
	flags := cmd.Flags()
	division.add(flags)
	plan.rescuer.add(flags)
	flags.StringVar(&plan.Name, "run", "", "the `NAME` by which status, suspend, resume and stop find the run (default solve-PID)")
	page.add(flags, "", "--ui and --metrics")
	flags.BoolVar(&supervised, "supervised", false, "be a child of atoll bench or atoll tune")
	_ = flags.MarkHidden("supervised")
	return cmd
}

// keepIslands runs this program as islands until ctx ends, one cannot be kept, or all
// have left for good.
func (a *app) keepIslands(ctx context.Context, address string, workers []int) error {
	self, err := thisProgram()
	if err != nil {
		return err
	}
	// The coordinator says all that is worth saying at the info level.
	level := a.log.GetLevel()
	if level == hclog.Info {
		level = hclog.Warn
	}
	group, ctx := errgroup.WithContext(ctx)
	for i, size := range workers {
		island := fmt.Sprintf("island-%d", i+1)
		group.Go(func() error {
			return supervise.Keep(ctx, a.log.Named(island), func() *exec.Cmd {
				cmd := self.command("island", "--supervised", "--join", address, "--name", island,
					"--workers", strconv.Itoa(size), "--log-json", "--log-level", level.String(),
					// They die with this process, so they can wait for it however long it is stopped.
					"--wait=0", "--search-alone=0")
				cmd.Env = append(cmd.Env, "GOMAXPROCS="+strconv.Itoa(min(size+1, cores.Usable())))
				return cmd
			})
		})
	}
	return group.Wait()
}
