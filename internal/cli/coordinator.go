package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/run"
)

func (a *app) coordinatorCommand() *cobra.Command {
	f := &runFlags{specFlags: newSpecFlags(0)}
	var n launch.Network
	var sigterm sigtermStatus
	var listen, advertise, page string
	cmd := &cobra.Command{
		Use: "coordinator GRAPH", Short: "Lead a run on a cluster", Args: wants("GRAPH"),
		Long: `Lead a run whose islands are started elsewhere, with 'atoll island'.

Without --etcd, etcd is embedded and answers at the --listen address. With it, several
coordinators of one --run elect a leader, and the others stand by.

Ctrl-C and 'atoll stop' end the run. SIGTERM ends only this coordinator: it writes a
checkpoint, and the islands search on until another leads.`,
		Example: `  atoll coordinator graph.col --listen :7420 --certs certs --state run/ --out best.txt
  atoll coordinator graph.col --listen :7420 --certs certs --etcd https://etcd1:2379 --run weekend`,
		RunE: func(cmd *cobra.Command, args []string) error {
			isa, err := selectKernel()
			if err := cmp.Or(err, f.check(cmd, args[0]), n.Check(a.log, secure.Coordinator)); err != nil {
				return misuse(err)
			}
			public, err := n.Endpoint(listen)
			if err := cmp.Or(launch.PrepareRescue(f.spec.RescueDir), err); err != nil {
				return misuse(err)
			}
			var w watchers
			if w.metrics, err = f.metrics.listen(n.Security(), a.log); err != nil {
				return misuse(err)
			}
			if err := public.Listen(advertise); err != nil {
				return misuse(err)
			}
			if w.page, err = a.openRunPage(page, n.Security()); err != nil {
				return err
			}
			result, err := a.carryOut(f, isa, public, w)
			return sigterm.outcome(err, result.StopReason == run.Terminated)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&listen, "listen", "127.0.0.1:"+launch.DefaultPort, "the `HOST:PORT` for islands and steering")
	flags.StringVar(&advertise, "advertise", "", "with --etcd, the `HOST:PORT` at which islands reach this coordinator (default: from --listen)")
	flags.StringVar(&f.spec.Name, "run", launch.DefaultRun, "the run's `NAME`; runs with different names share an etcd without meeting")
	f.addTo(cmd)
	flags.StringVar(&page, "ui", "", uiUsage)
	addRescueDir(flags, &f.spec.RescueDir)
	sigterm.add(flags)
	addNetwork(flags, &n)
	return cmd
}
