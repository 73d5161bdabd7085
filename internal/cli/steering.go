package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/launch/rundir"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// remote is the way from a steering command to a run.
type remote struct {
	network
	run string
}

const findingHelp = `

The run is found by --join, by --etcd, or else among this user's runs on this machine.`

func (a *app) addRemote(cmd *cobra.Command, r *remote) {
	r.addJoin(cmd.Flags())
	cmd.Flags().StringVar(&r.run, "run", "", "the run's `NAME`, where there are several")
	r.add(cmd.Flags())
	cmd.Long = cmd.Short + "." + cmd.Long + findingHelp
	cmd.PreRunE = func(*cobra.Command, []string) error {
		return misuse(r.check(a.log, secure.Island, secure.Coordinator))
	}
}

// find returns the address of the run's leader, or of a standby that knows of none.
func (r *remote) find(ctx context.Context) (string, error) {
	runs := map[string]string{}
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
	case len(r.join) > 0:
		found, err := r.discoverAny(ctx, r.run)
		if err != nil {
			return "", fmt.Errorf("cannot reach a coordinator at %s: %w", strings.Join(r.join, ","), err)
		}
		note(found)
	case len(r.etcd) > 0:
		config, _ := r.externalEtcd(r.etcd) // checked before
		etcd := etcd.New(config)
		defer etcd.Close()
		leaders, err := etcd.Leaders(ctx, r.run)
		if err != nil {
			return "", fmt.Errorf("cannot ask etcd: %w", plain(err))
		}
		for name, leader := range leaders {
			runs[name] = leader.Address
		}
		where = "with a leader in etcd"
	default:
		for _, socket := range rundir.Sockets() {
			if found, err := r.discover(ctx, "unix://"+socket); err == nil {
				if other := runs[found.GetRun()]; strings.HasPrefix(other, "unix:") && len(found.GetEtcdEndpoints()) == 0 && (r.run == "" || r.run == found.GetRun()) {
					return "", misusef("several runs on this machine are named %q; choose one with --join %s or --join %s", found.GetRun(), other, found.address)
				}
				note(found)
			}
		}
	}
	return r.choose(runs, where)
}

func (r *remote) choose(runs map[string]string, where string) (string, error) {
	names := slices.Sorted(maps.Keys(runs))
	switch {
	case len(names) == 0:
		return "", errors.New("there is no run " + where)
	case r.run == "" && len(names) > 1:
		return "", misusef("there are several runs; choose one with --run: %s", strings.Join(names, ", "))
	case r.run == "":
		r.run = names[0]
	case runs[r.run] == "":
		return "", fmt.Errorf("there is no run %q %s; there is: %s", r.run, where, strings.Join(names, ", "))
	}
	return runs[r.run], nil
}

// plain strips gRPC's wrapping, and marks what the user got wrong.
func plain(err error) error {
	s, fromGRPC := status.FromError(err)
	if err == nil || !fromGRPC {
		return err
	}
	if s.Code() == codes.NotFound || s.Code() == codes.InvalidArgument {
		return misuse(errors.New(s.Message()))
	}
	return errors.New(wire.Describe(err))
}

// call finds the run and makes one request.
func (r *remote) call(ctx context.Context, do func(context.Context, atollv1.CoordinatorServiceClient) error) error {
	address, err := r.find(ctx)
	if err != nil {
		return err
	}
	client, hangUp, err := r.dial(address)
	if err != nil {
		return misuse(err)
	}
	defer hangUp()
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	return plain(do(ctx, client))
}

func (a *app) steeringCommands() []*cobra.Command {
	type client = atollv1.CoordinatorServiceClient
	return []*cobra.Command{
		a.steeringCommand("suspend", "suspended", "Pause a run, or one island", " It then uses no CPU; the time limit keeps running.",
			func(ctx context.Context, c client, island string) (any, error) {
				return c.Suspend(ctx, &atollv1.SuspendRequest{Island: island})
			}),
		a.steeringCommand("resume", "resumed", "Let a run, or one island, go on where it stood", "",
			func(ctx context.Context, c client, island string) (any, error) {
				return c.Resume(ctx, &atollv1.ResumeRequest{Island: island})
			}),
		a.steeringCommand("stop", "stopping", "End a run with its best coloring, or dismiss one island", "",
			func(ctx context.Context, c client, island string) (any, error) {
				return c.Stop(ctx, &atollv1.StopRequest{Island: island})
			}),
	}
}

func (a *app) steeringCommand(verb, done, short, more string,
	request func(context.Context, atollv1.CoordinatorServiceClient, string) (any, error),
) *cobra.Command {
	var r remote
	var island string
	cmd := &cobra.Command{
		Use: verb + " [ISLAND]", Short: short, Long: more, Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				island = args[0]
			}
			// An unset shell variable must not turn one island into the whole run.
			if island == "" && (len(args) == 1 || cmd.Flags().Changed("island")) {
				return misusef("the island's name is empty")
			}
			err := r.call(cmd.Context(), func(ctx context.Context, c atollv1.CoordinatorServiceClient) error {
				_, err := request(ctx, c, island)
				return err
			})
			if err != nil || a.quiet {
				return err
			}
			if island != "" {
				return printf("island %s of run %s: %s\n", island, r.run, done)
			}
			return printf("run %s: %s\n", r.run, done)
		},
	}
	cmd.Flags().StringVar(&island, "island", "", "only the island of this `NAME`; the same as the argument")
	a.addRemote(cmd, &r)
	return cmd
}
