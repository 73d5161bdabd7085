package launch

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/island"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Island is an island in a process of its own, which finds its run over a Network. Serve sets the
// Register, Dial and Obtain of its configuration.
type Island struct {
	run.IslandConfig
	Network
}

// RescueTo has the island save its best coloring at exit, if no coordinator has confirmed it. An
// empty dir stands for the usual places.
func (i *Island) RescueTo(dir string) {
	i.Rescue = func(best run.Best) {
		rescuer{dir: dir, log: i.Log}.save(best.Colors, answers.IslandCopy(best.Coloring))
	}
}

// Serve searches for the run until it is over, ctx ends or the island's patience runs out.
func (i *Island) Serve(ctx context.Context) error {
	waiting := ctx
	if i.Patience.Wait > 0 {
		var cancel context.CancelFunc
		waiting, cancel = context.WithTimeout(ctx, i.Patience.Wait)
		defer cancel()
	}
	config, err := i.findEtcd(waiting)
	if over, ok := errors.AsType[run.Over](err); ok {
		i.Log.Info("the run is over", "reason", string(over))
		return nil
	}
	if err != nil {
		return run.Misuse{Err: err}
	}
	if ctx.Err() != nil {
		return nil
	}
	if len(config.Endpoints) == 0 {
		return i.Patience.WaitedInVain()
	}
	client := etcd.New(config)
	defer client.Close()
	i.Register = func(ctx context.Context, id string, publish func(run.ClusterState)) error {
		return client.Register(ctx, i.Run, id, i.Name, publish)
	}
	i.Dial = func(address string) (atollv1.CoordinatorServiceClient, func(), error) {
		if config.Embedded {
			address = config.Endpoints[0]
		}
		return i.dial(address)
	}
	onHost := &hostGraph{log: i.Log}
	defer onHost.withdraw()
	i.Obtain = onHost.obtain
	return island.Run(ctx, i.IslandConfig)
}

// findEtcd returns the way to etcd, after waiting for a coordinator to tell it if need be.
// If ctx ends first, the result has no endpoints.
func (i *Island) findEtcd(ctx context.Context) (config etcd.Config, err error) {
	if len(i.Etcd) > 0 {
		i.Run = cmp.Or(i.Run, DefaultRun)
		return i.externalEtcd(i.Etcd)
	}
	for wait := (wire.Wait{Log: i.Log, For: "a coordinator"}); ; {
		found, err := i.discoverAny(ctx, i.Run)
		if _, refused := errors.AsType[run.Misuse](err); refused {
			return config, err
		}
		switch {
		case err != nil:
			if !wait.Again(ctx, err, "address", strings.Join(i.Join, ",")) {
				return config, nil
			}
			continue
		case found.GetStopReason() != "":
			return config, run.Over(found.GetStopReason())
		}
		i.Run = found.GetRun()
		if len(found.GetEtcdEndpoints()) > 0 {
			return i.externalEtcd(found.GetEtcdEndpoints())
		}
		config = etcd.Config{Endpoints: []string{found.address}, Embedded: true, Log: i.Log}
		config.TLS, err = i.security.For(found.address)
		return config, err
	}
}
