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

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/launch/supervise"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/cores"
	"github.com/atoll-solver/atoll/island"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

type islandFlags struct {
	run.IslandConfig
	network
	watch      watchFlags
	rescuer    rescuer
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
			ctx, _ := untilSignal()
			if f.supervised {
				// Ctrl-C reaches the whole process group, and is the parent's to act on.
				signal.Ignore(os.Interrupt)
				supervise.Attach()
				f.sigterm = supervise.ReplaceMe
			} else {
				f.Rescue = func(best run.Best) { f.rescuer.save(a.log, "", best.Colors, answers.IslandCopy(best.Coloring)) }
			}
			err := f.serve(ctx)
			return f.sigterm.outcome(err, errors.Is(context.Cause(ctx), run.ErrTerminated))
		},
	}
	flags := cmd.Flags()
	f.addJoin(flags)
	flags.StringVar(&f.Run, "run", "", `the run's `+"`NAME`"+` (default: the coordinator's with --join, "default" with --etcd)`)
	flags.IntVar(&f.Workers, "workers", cores.Usable(), "workers; the default is one for each core, within a container's CPU limit")
	flags.StringVar(&f.Name, "name", "", "the island's `NAME` in status and steering (default: the host's, and a random ending)")
	f.Patience = run.Patience{Wait: time.Hour, Alone: 24 * time.Hour}
	flags.Var((*duration)(&f.Patience.Wait), "wait", "how long to wait for a coordinator with nothing to search; 0 is for ever")
	flags.Var((*duration)(&f.Patience.Alone), "search-alone", "how long to search on without a coordinator; 0 is for ever")
	f.rescuer.add(flags)
	f.sigterm.add(flags)
	f.add(flags)
	f.watch.add(flags)
	flags.BoolVar(&f.supervised, "supervised", false, "be a child of atoll solve")
	_ = flags.MarkHidden("supervised")
	return cmd
}

func (f *islandFlags) complete(a *app) (err error) {
	switch {
	case len(f.join)+len(f.etcd) == 0:
		return errors.New("an island needs the way to its run: --join HOST:PORT or --etcd URLS")
	case f.Workers < 1 || f.Workers > maxWorkers:
		return errors.New("--workers must be from 1 to 1024")
	}
	f.Log = a.log
	f.Host, _ = os.Hostname()
	f.Name = cmp.Or(f.Name, f.Host+"-"+strings.ToLower(rand.Text()[:4]))
	f.ISA, err = selectKernel()
	if err = cmp.Or(err, etcd.CheckName(cmp.Or(f.Run, defaultRun)), f.check(a.log, secure.Island, secure.Coordinator)); err != nil {
		return err
	}
	if err := f.rescuer.prepare(); err != nil {
		return err
	}
	monitor, err := f.watch.listen(f.security, a.log)
	monitor.serve(nil)
	return err
}

func (f *islandFlags) serve(ctx context.Context) error {
	waiting := ctx
	if f.Patience.Wait > 0 {
		var cancel context.CancelFunc
		waiting, cancel = context.WithTimeout(ctx, f.Patience.Wait)
		defer cancel()
	}
	config, err := f.findEtcd(waiting)
	if over, ok := errors.AsType[run.Over](err); ok {
		f.Log.Info("the run is over", "reason", string(over))
		return nil
	}
	if err != nil || ctx.Err() != nil {
		return misuse(err)
	}
	if len(config.Endpoints) == 0 {
		return f.Patience.WaitedInVain()
	}
	etcd := etcd.New(config)
	defer etcd.Close()
	f.Register = func(ctx context.Context, id string, publish func(run.ClusterState)) error {
		return etcd.Register(ctx, f.Run, id, f.Name, publish)
	}
	f.Dial = func(address string) (atollv1.CoordinatorServiceClient, func(), error) {
		if config.Embedded {
			address = config.Endpoints[0]
		}
		return f.dial(address)
	}
	return island.Run(ctx, f.IslandConfig)
}

// findEtcd returns the way to etcd, after waiting for a coordinator to tell it if need be.
// The way has no endpoints if ctx ends first.
func (f *islandFlags) findEtcd(ctx context.Context) (config etcd.Config, err error) {
	if len(f.etcd) > 0 {
		f.Run = cmp.Or(f.Run, defaultRun)
		return f.externalEtcd(f.etcd)
	}
	for wait := (wire.Wait{Log: f.Log, For: "a coordinator"}); ; {
		found, err := f.discoverAny(ctx, f.Run)
		if _, refused := errors.AsType[run.Misuse](err); refused {
			return config, err
		}
		switch {
		case err != nil:
			if !wait.Again(ctx, err, "address", strings.Join(f.join, ",")) {
				return config, nil
			}
			continue
		case found.GetStopReason() != "":
			return config, run.Over(found.GetStopReason())
		}
		if f.Run = found.GetRun(); len(found.GetEtcdEndpoints()) > 0 {
			return f.externalEtcd(found.GetEtcdEndpoints())
		}
		config = etcd.Config{Endpoints: []string{found.address}, Embedded: true, Log: f.Log}
		config.TLS, err = f.security.For(found.address)
		return config, err
	}
}
