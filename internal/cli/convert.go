package cli

import (
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/format"
)

func (a *app) convertCommand() *cobra.Command {
	var input inputFlags
	var to string
	cmd := &cobra.Command{
		Use: "convert IN OUT", Short: "Write a graph in another format", Args: wants("IN", "OUT"),
		Long: "Write a graph in the format of OUT's ending, compressed if .gz, .zst or .xz follows.\n" +
			"Either file can be - for standard input or output. Weights and other attributes are left out.",
		Example: "  atoll convert clashes.xlsx clashes.graphml\n  atoll convert enrollments.csv - --groups --to dimacs",
		RunE: func(_ *cobra.Command, args []string) error {
			out := args[1]
			name, err := format.WrittenFormat(to, out)
			if err != nil {
				return misuse(err)
			}
			if isSameFile(args[0], out) {
				return misusef("%s is the graph itself", out)
			}
			in, err := a.readGraph(args[0], input)
			if err != nil {
				return err
			}
			losses, err := format.Losses(in, name)
			if err != nil {
				return misuse(err)
			}
			for _, loss := range losses {
				a.log.Warn(loss, "file", out)
			}
			return a.writeFile(out, "OUT", func(w io.Writer) error { return format.Write(w, in, name) })
		},
	}
	_, written := format.Formats()
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&to, "to", "", "the `FORMAT` to write, whatever OUT's ending: "+strings.Join(written, ", "))
	input.add(cmd.Flags())
	return cmd
}

// isSameFile is false for a terminal and for /dev/null, where writing destroys nothing.
func isSameFile(inPath, outPath string) bool {
	in, _ := os.Stat(inPath)
	if inPath == "-" {
		in, _ = os.Stdin.Stat()
	}
	out, err := os.Stat(outPath)
	return err == nil && in != nil && out.Mode()&os.ModeCharDevice == 0 && os.SameFile(in, out)
}
