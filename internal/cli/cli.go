package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/logging"
	"github.com/atoll-solver/atoll/internal/view/screen"
)

// The exit statuses.
const (
	exitDone     = 0
	exitNotMet   = 1 // a target was missed, or a coloring has a fault
	exitMisuse   = 2
	exitOtherBad = 3
)

// exitStatus ends the program with a status and no message, after the result has been printed.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// misuse marks an error as the user's to mend, which makes the exit status 2. nil stays nil.
func misuse(err error) error {
	if err == nil {
		return nil
	}
	return run.Misuse{Err: err}
}

// app is what all commands share.
type app struct {
	started        time.Time
	quiet, logJSON bool
	logLevel       string
	stderr         *screen.Screen
	log            hclog.Logger
	running        bool // the command line was understood
}

// Main runs a command and returns its exit status.
func Main(args []string) int {
	// A panic would otherwise exit with 2, which says that the input is to blame.
	debug.SetTraceback("crash")
	a := &app{started: time.Now(), stderr: screen.New(os.Stderr)}
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err == nil {
		return exitDone
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if a.logJSON && a.log != nil {
		a.log.Error(inFlagWords(err))
	} else {
		fmt.Fprintln(os.Stderr, "atoll:", inFlagWords(err))
	}
	if !a.running {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	if _, missed := errors.AsType[notMet](err); missed {
		return exitNotMet
	}
	_, misused := errors.AsType[run.Misuse](err)
	_, badFile := errors.AsType[*format.Error](err)
	if !a.running || misused || badFile {
		return exitMisuse
	}
	return exitOtherBad
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "atoll",
		Short: "Color a graph with as few colors as possible",
		Long: `Atoll colors a graph with as few colors as it can, on one machine or many.

Every flag can also come from the environment: --stop-at from ATOLL_STOP_AT, and so on.
Exit status: 0 done; 1 a target was not reached or a coloring is wrong; 2 bad input or
usage; 3 anything else.`,
		Example: "  atoll solve graph.col --time 30s --out coloring.txt\n  atoll verify graph.col coloring.txt",
		Version: release(), SilenceErrors: true, SilenceUsage: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return a.prepare(cmd) },
	}
	flags := root.PersistentFlags()
	flags.BoolVarP(&a.quiet, "quiet", "q", false, "show no progress and no warnings")
	flags.StringVar(&a.logLevel, "log-level", "", "trace, debug, info, warn, error or off (default info)")
	flags.BoolVar(&a.logJSON, "log-json", false, "write log lines as JSON")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Coloring:", []*cobra.Command{a.solveCommand(), a.uiCommand(), a.verifyCommand(), a.drawCommand(), a.infoCommand(), a.convertCommand(), a.generateCommand(), algorithmsCommand()}},
		{"Measuring:", []*cobra.Command{a.benchCommand(), a.tuneCommand()}},
		{"Clusters:", []*cobra.Command{a.coordinatorCommand(), a.islandCommand(), certsCommand()}},
		{"Steering a run:", append(a.steeringCommands(), a.statusCommand())},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			root.AddCommand(cmd)
		}
	}
	root.AddCommand(versionCommand())
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		if cmd.HasSubCommands() {
			requireSubcommand(cmd)
		}
	}
	return root
}

// requireSubcommand makes a missing or unknown subcommand an error. cobra would show the help and succeed.
func requireSubcommand(cmd *cobra.Command) {
	var names []string
	for _, sub := range cmd.Commands() {
		names = append(names, sub.Name())
	}
	cmd.Args = cobra.ArbitraryArgs
	cmd.RunE = func(*cobra.Command, []string) error {
		return run.Misusef("%s needs one of: %s", cmd.Name(), strings.Join(names, ", "))
	}
}

// wants demands exactly the arguments that it names.
func wants(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names, " and "))
		}
		if len(args) > len(names) {
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

// prepare fills in the flags that the environment sets, and makes the log.
func (a *app) prepare(cmd *cobra.Command) (err error) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		name := launch.EnvPrefix + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
		if value := os.Getenv(name); value != "" && !f.Changed && !f.Hidden && f.Name != "help" && f.Name != "version" && err == nil {
			if err = cmd.Flags().Set(f.Name, value); err != nil {
				err = fmt.Errorf("%s: %w", name, err)
			}
		}
	})
	if err != nil {
		return err
	}
	level := hclog.LevelFromString(cmp.Or(a.logLevel, "info"))
	if level == hclog.NoLevel {
		return fmt.Errorf("unknown log level %q: choose trace, debug, info, warn, error or off", a.logLevel)
	}
	if a.quiet && a.logLevel == "" {
		level = hclog.Error
	}
	a.log = hclog.New(&hclog.LoggerOptions{Level: level, Output: a.stderr, JSONFormat: a.logJSON})
	logging.CaptureGRPC(a.log.Named("grpc"))
	a.running = true
	return nil
}

// untilSignal ends a context at Ctrl-C, and with run.ErrTerminated at SIGTERM or a
// hangup. A second Ctrl-C, some time after the first, has its usual effect.
func untilSignal() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	// A closed pipe on standard error must not end a run without its last write.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go func() {
		if <-signals == os.Interrupt {
			cancel(nil)
		} else {
			cancel(run.ErrTerminated)
		}
		// Wrappers such as timeout and make pass on a signal that we got already.
		time.Sleep(time.Second)
		signal.Reset(os.Interrupt)
	}()
	return ctx
}

func printJSON(value any) error {
	out := json.NewEncoder(os.Stdout)
	out.SetEscapeHTML(false)
	return out.Encode(value)
}

func printf(format string, args ...any) error {
	_, err := fmt.Printf(format, args...)
	return err
}

func count[N int | int32 | int64](n N, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case noun == "vertex":
		return fmt.Sprintf("%d vertices", n)
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
