package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const findingHelp = `

The run is found by --join, by --etcd, or else among this user's runs on this machine.`

func (a *app) addRemote(cmd *cobra.Command, r *launch.Remote) {
	addJoin(cmd.Flags(), &r.Network)
	cmd.Flags().StringVar(&r.Run, "run", "", "the run's `NAME`, where there are several")
	addNetwork(cmd.Flags(), &r.Network)
	cmd.Long = cmd.Short + "." + cmd.Long + findingHelp
	cmd.PreRunE = func(*cobra.Command, []string) error {
		return misuse(r.Check(a.log, secure.Island, secure.Coordinator))
	}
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
	var r launch.Remote
	var island string
	cmd := &cobra.Command{
		Use: verb + " [ISLAND]", Short: short, Long: more, Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				island = args[0]
			}
			// An unset shell variable must not turn one island into the whole run.
			if island == "" && (len(args) == 1 || cmd.Flags().Changed("island")) {
				return run.Misusef("the island's name is empty")
			}
			err := r.Call(cmd.Context(), func(ctx context.Context, c atollv1.CoordinatorServiceClient) error {
				_, err := request(ctx, c, island)
				return err
			})
			if err != nil || a.quiet {
				return err
			}
			if island != "" {
				return printf("island %s of run %s: %s\n", island, r.Run, done)
			}
			return printf("run %s: %s\n", r.Run, done)
		},
	}
	cmd.Flags().StringVar(&island, "island", "", "only the island of this `NAME`; the same as the argument")
	a.addRemote(cmd, &r)
	return cmd
}
