package cli

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/registry"
)

// version is set by the linker in a release.
var version string

func release() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func selectKernel() (kernel.ISA, error) {
	isa, err := kernel.Select(os.Getenv(launch.KernelVariable))
	if err != nil {
		return isa, run.Misusef("%s: %w", launch.KernelVariable, err)
	}
	return isa, nil
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Print the release, and the kernel that this machine gets", Args: wants(),
		RunE: func(*cobra.Command, []string) error {
			isa, err := selectKernel()
			if err != nil {
				return err
			}
			return printf("atoll %s (%s, %s/%s, kernel %s)\n", release(), runtime.Version(), runtime.GOOS, runtime.GOARCH, isa)
		},
	}
}

func algorithmsCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use: "algorithms [NAME]", Short: "List the algorithms, or one's parameters for --set",
		Args: cobra.MaximumNArgs(1), ValidArgs: registry.Names(),
		RunE: func(_ *cobra.Command, args []string) error {
			chosen := registry.All
			if len(args) == 1 {
				one, err := registry.Lookup(args[0])
				if err != nil {
					return misuse(err)
				}
				chosen = []*search.Algorithm{one}
			}
			if asJSON {
				return printAlgorithmsJSON(chosen)
			}
			table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
			if len(args) == 0 {
				for _, a := range chosen {
					fmt.Fprintf(table, "%s\t%s\n", a.Name, a.Summary)
				}
				fmt.Fprintln(table, "\n'atoll algorithms NAME' lists an algorithm's parameters.")
				return table.Flush()
			}
			a := chosen[0]
			fmt.Fprintf(table, "%s: %s\n", a.Name, a.Summary)
			if a.New != nil {
				fmt.Fprintf(table, "An iteration is one %s.\n", a.Unit.Name)
			}
			if len(a.Params) > 0 {
				fmt.Fprintln(table, "\nPARAMETER\tDEFAULT\tRANGE\tMEANING")
			}
			for _, p := range a.Params {
				fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", p.Name, p.Default, p.Range(), p.Help)
			}
			return table.Flush()
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func printAlgorithmsJSON(chosen []*search.Algorithm) error {
	var all []map[string]any
	for _, a := range chosen {
		params := []map[string]string{}
		for _, p := range a.Params {
			params = append(params, map[string]string{"name": p.Name, "default": p.Default, "range": p.Range(), "help": p.Help})
		}
		all = append(all, map[string]any{"name": a.Name, "summary": a.Summary, "unit": a.Unit.Name, "parameters": params})
	}
	return printJSON(map[string]any{"algorithms": all})
}
