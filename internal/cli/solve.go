package cli

import (
	"cmp"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/measure"
)

func (a *app) solveCommand() *cobra.Command {
	f := &runFlags{specFlags: newSpecFlags(time.Minute)}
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
			if supervised {
				spec, err := measure.ReceiveSpec()
				if err != nil {
					return err
				}
				f.spec = spec
			}
			f.spec.Name = cmp.Or(f.spec.Name, "solve-"+strconv.Itoa(os.Getpid()))
			if !supervised {
				if err := f.check(cmd, args[0]); err != nil {
					return misuse(err)
				}
			}
			return a.solve(f, page)
		},
	}
	f.addTo(cmd)
	f.add(cmd, "islands", "workers")
	flags := cmd.Flags()
	addRescueDir(flags, &f.spec.RescueDir)
	flags.StringVar(&f.spec.Name, "run", "", "the `NAME` by which status, suspend, resume and stop find the run (default solve-PID)")
	page.add(flags, "", "--ui and --metrics")
	flags.BoolVar(&supervised, "supervised", false, "be a child of atoll bench or atoll tune, which sends the settings on standard input")
	_ = flags.MarkHidden("supervised")
	return cmd
}

func (a *app) solve(f *runFlags, page pageFlags) error {
	if err := launch.PrepareRescue(f.spec.RescueDir); err != nil {
		return err
	}
	isa, err := selectKernel()
	if err != nil {
		return err
	}
	security, err := page.security(page.address != "" || f.metrics.address != "", a.log)
	if err != nil {
		return misuse(err)
	}
	var w watchers
	if w.metrics, err = f.metrics.listen(security, a.log); err != nil {
		return misuse(err)
	}
	if w.page, err = a.openRunPage(page.address, security); err != nil {
		return err
	}
	_, err = a.carryOut(f, isa, nil, w)
	return err
}
