package cli

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/launch/supervise"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

type islandFlags struct {
	launch.Island
	metrics    metricsFlags
	rescueDir  string
	sigterm    sigtermStatus
	supervised bool
}

func (a *app) islandCommand() *cobra.Command {
	var f islandFlags
	cmd := &cobra.Command{
		Use: "island", Short: "Search for a run on a cluster", Args: wants(),
		Long: `Search for the run that a coordinator leads. An island needs no graph file and no open port.

It waits for the coordinator and for etcd, searches on while they are away, and exits with 0
when the run is over or at SIGTERM. If no coordinator comes within --wait, or none comes back
within --search-alone, it exits with 3.`,
		Example: "  atoll island --join node1:7420 --certs certs\n  atoll island --etcd https://etcd1:2379 --run weekend --certs certs",
		RunE: func(*cobra.Command, []string) error {
			if err := f.complete(a); err != nil {
				return misuse(err)
			}
			// The heap is a few large arrays without pointers, so collecting often costs little.
			if os.Getenv("GOGC") == "" {
				debug.SetGCPercent(40)
			}
			ctx := untilSignal()
			if f.supervised {
				// Ctrl-C reaches the whole process group, and is the parent's to act on.
				signal.Ignore(os.Interrupt)
				supervise.Attach()
				f.sigterm = supervise.ReplaceMe
			} else {
				f.RescueTo(f.rescueDir)
			}
			err := f.Serve(ctx)
			return f.sigterm.outcome(err, errors.Is(context.Cause(ctx), run.ErrTerminated))
		},
	}
	flags := cmd.Flags()
	addJoin(flags, &f.Network)
	flags.StringVar(&f.Run, "run", "", `the run's `+"`NAME`"+` (default: the coordinator's with --join, "default" with --etcd)`)
	flags.IntVar(&f.Workers, "workers", cores.Usable(), "workers; the default is one for each core, within a container's CPU limit")
	flags.StringVar(&f.Name, "name", "", "the island's `NAME` in status and steering (default: the host's, and a random ending)")
	f.Patience = run.Patience{Wait: time.Hour, Alone: 24 * time.Hour}
	flags.Var((*duration)(&f.Patience.Wait), "wait", "how long to wait for a coordinator with nothing to search; 0 is for ever")
	flags.Var((*duration)(&f.Patience.Alone), "search-alone", "how long to search on without a coordinator; 0 is for ever")
	addRescueDir(flags, &f.rescueDir)
	f.sigterm.add(flags)
	addNetwork(flags, &f.Network)
	f.metrics.add(flags)
	flags.BoolVar(&f.supervised, "supervised", false, "be a child of atoll solve")
	_ = flags.MarkHidden("supervised")
	return cmd
}

func (f *islandFlags) complete(a *app) (err error) {
	switch {
	case len(f.Join)+len(f.Etcd) == 0:
		return errors.New("an island needs the way to its run: --join HOST:PORT or --etcd URLS")
	case f.Workers < 1 || f.Workers > run.MaxWorkers:
		return errors.New("--workers must be from 1 to 1024")
	}
	f.Log = a.log
	f.Host, _ = os.Hostname()
	f.Name = cmp.Or(f.Name, f.Host+"-"+strings.ToLower(rand.Text()[:4]))
	f.ISA, err = selectKernel()
	if err := cmp.Or(err, run.CheckName(cmp.Or(f.Run, launch.DefaultRun)), f.Check(a.log, secure.Island, secure.Coordinator)); err != nil {
		return err
	}
	if err := launch.PrepareRescue(f.rescueDir); err != nil {
		return err
	}
	server, err := f.metrics.listen(f.Security(), a.log)
	server.Serve(nil)
	return err
}
