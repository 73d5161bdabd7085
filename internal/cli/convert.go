package cli

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/launch/output"
	"github.com/atoll-solver/atoll/internal/run"
)

func (a *app) convertCommand() *cobra.Command {
	var input run.Reading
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
			if output.Overwrites(args[0], out) {
				return run.Misusef("%s is the graph itself", out)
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
			return output.WritePacked(a.log, out, "OUT", func(w io.Writer) error { return format.Write(w, in, name) })
		},
	}
	_, written := format.Formats()
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&to, "to", "", "the `FORMAT` to write, whatever OUT's ending: "+strings.Join(written, ", "))
	addReading(cmd.Flags(), &input)
	return cmd
}
