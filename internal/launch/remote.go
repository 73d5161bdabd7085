package launch

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/launch/rundir"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Remote is the way from a steering command to a run. With no address in its Network, it looks
// among this user's runs on this machine.
type Remote struct {
	Network
	Run string // the run's name; "" if there is only one
}

// FailoverPatience is how long to wait for a run that does not answer. A standby takes over sooner.
const FailoverPatience = 20 * time.Second

// MayFailOver reports whether the run was named by an address, so that another coordinator may take
// it over. A run that was found on this machine has ended once it is gone.
func (r *Remote) MayFailOver() bool { return len(r.Join)+len(r.Etcd) > 0 }

// Status asks the run how it stands.
func (r *Remote) Status(ctx context.Context) (s *atollv1.StatusResponse, err error) {
	err = r.Call(ctx, func(ctx context.Context, c atollv1.CoordinatorServiceClient) (err error) {
		s, err = c.Status(ctx, &atollv1.StatusRequest{})
		return err
	})
	return s, err
}

// find returns the address of the run's leader, or of a standby that knows of none.
func (r *Remote) find(ctx context.Context) (string, error) {
	runs := map[string]string{} // the best address so far for each name
	note := func(c contact) {
		if c.GetLeading() || runs[c.GetRun()] == "" {
			runs[c.GetRun()] = c.address
			if leader := c.GetLeaderAddress(); leader != "" {
				runs[c.GetRun()] = leader
			}
		}
	}
	where := "on this machine (--join or --etcd finds one elsewhere)"
	switch {
	case len(r.Join) > 0:
		found, err := r.discoverAny(ctx, r.Run)
		if err != nil {
			return "", fmt.Errorf("cannot reach a coordinator at %s: %w", strings.Join(r.Join, ","), err)
		}
		note(found)
	case len(r.Etcd) > 0:
		config, _ := r.externalEtcd(r.Etcd) // checked before
		client := etcd.New(config)
		defer client.Close()
		leaders, err := client.Leaders(ctx, r.Run)
		if err != nil {
			return "", fmt.Errorf("cannot ask etcd: %w", withoutGRPC(err))
		}
		for name, leader := range leaders {
			runs[name] = leader.Address
		}
		where = "with a leader in etcd"
	default:
		for _, socket := range rundir.Sockets() {
			if found, err := r.discover(ctx, "unix://"+socket); err == nil {
				if other := runs[found.GetRun()]; strings.HasPrefix(other, "unix:") && len(found.GetEtcdEndpoints()) == 0 && (r.Run == "" || r.Run == found.GetRun()) {
					return "", run.Misusef("several runs on this machine are named %q; choose one with --join %s or --join %s", found.GetRun(), other, found.address)
				}
				note(found)
			}
		}
	}
	return r.choose(runs, where)
}

// choose picks the run that is meant among those that were found, and remembers its name.
func (r *Remote) choose(runs map[string]string, where string) (string, error) {
	names := slices.Sorted(maps.Keys(runs))
	switch {
	case len(names) == 0:
		return "", errors.New("there is no run " + where)
	case r.Run == "" && len(names) > 1:
		return "", run.Misusef("there are several runs; choose one with --run: %s", strings.Join(names, ", "))
	case r.Run == "":
		r.Run = names[0]
	case runs[r.Run] == "":
		return "", fmt.Errorf("there is no run %q %s; there is: %s", r.Run, where, strings.Join(names, ", "))
	}
	return runs[r.Run], nil
}

// withoutGRPC strips gRPC's wrapping from an error, and marks what the user got wrong as a Misuse.
func withoutGRPC(err error) error {
	s, fromGRPC := status.FromError(err)
	if err == nil || !fromGRPC {
		return err
	}
	if s.Code() == codes.NotFound || s.Code() == codes.InvalidArgument {
		return run.Misuse{Err: errors.New(s.Message())}
	}
	return errors.New(wire.Describe(err))
}

// Call finds the run and makes one request.
func (r *Remote) Call(ctx context.Context, do func(context.Context, atollv1.CoordinatorServiceClient) error) error {
	address, err := r.find(ctx)
	if err != nil {
		return err
	}
	client, hangUp, err := r.dial(address)
	if err != nil {
		return run.Misuse{Err: err}
	}
	defer hangUp()
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	return withoutGRPC(do(ctx, client))
}
