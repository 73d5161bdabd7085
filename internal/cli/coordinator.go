package cli

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/run"
)

func (a *app) coordinatorCommand() *cobra.Command {
	var plan planFlags
	var n network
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
			plan.Shared = true
			s := &stage{app: a, plan: &plan}
			isa, err := selectKernel()
			if err = cmp.Or(err, plan.check(cmd, args[0]), n.check(a.log, secure.Coordinator)); err == nil {
				err = cmp.Or(plan.rescuer.prepare(), s.bind(&n, listen, advertise))
			}
			if err != nil {
				return misuse(err)
			}
			closePage, err := s.showPage(page, n.security)
			if err != nil {
				return err
			}
			defer closePage()
			result, err := s.lead(args[0])
			return sigterm.outcome(a.conclude(&plan, result, err, isa), result.StopReason == run.Terminated)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&listen, "listen", "127.0.0.1:"+defaultPort, "the `HOST:PORT` for islands and steering")
	flags.StringVar(&advertise, "advertise", "", "with --etcd, the `HOST:PORT` at which islands reach this coordinator (default: from --listen)")
	flags.StringVar(&plan.Name, "run", defaultRun, "the run's `NAME`; runs with different names share an etcd without meeting")
	plan.add(cmd, 0)
	flags.StringVar(&page, "ui", "", uiUsage)
	plan.rescuer.add(flags)
	sigterm.add(flags)
	n.add(flags)
	return cmd
}

// bind takes the ports before the graph is read, so that a wrong one is refused at once.
func (s *stage) bind(n *network, listen, advertise string) (err error) {
	if listen, err = hostPort(listen, defaultPort); err != nil || strings.HasPrefix(listen, "unix:") {
		return fmt.Errorf("--listen: %w", cmp.Or(err, errors.New("it takes HOST:PORT")))
	}
	if s.publicTLS, err = n.security.For(listen); err != nil {
		return err
	}
	if s.monitor, err = s.plan.watch.listen(n.security, s.log); err != nil {
		return err
	}
	if s.public, err = net.Listen("tcp", listen); err != nil {
		return err
	}
	// "localhost" is whatever the machine says it is.
	if _, err := n.security.For(s.public.Addr().String()); err != nil {
		return err
	}
	if len(n.etcd) == 0 {
		return nil
	}
	host, port, _ := net.SplitHostPort(s.public.Addr().String())
	if net.ParseIP(host).IsUnspecified() {
		if host, err = os.Hostname(); err != nil {
			return err
		}
	}
	if s.advertise, err = hostPort(cmp.Or(advertise, host), port); err != nil {
		return fmt.Errorf("--advertise: %w", err)
	}
	s.etcd, err = n.externalEtcd(n.etcd)
	return err
}
