package cli

import (
	"context"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/view/ui"
)

// mostUpload is enough for the largest benchmark graphs as text. A larger file can be sent compressed.
const mostUpload = 256 << 20

func (a *app) uiCommand() *cobra.Command {
	var page pageFlags
	cmd := &cobra.Command{
		Use: "ui", Short: "Load a graph, start a run and watch it in the browser", Args: wants(),
		Long: `Serve a page on which you load a graph, choose an algorithm and watch it work.

Open the link that is printed. Ctrl-C ends the run, if there is one, and the server.`,
		Example: "  atoll ui\n  atoll ui --ui 8080",
		RunE: func(*cobra.Command, []string) error {
			if _, err := selectKernel(); err != nil {
				return err
			}
			security, err := page.security(true, a.log)
			if err != nil {
				return misuse(err)
			}
			ctx := untilSignal()
			server, err := a.openPage(page.address, security, &ui.Launcher{
				MostBytes: mostUpload, Patience: 20 * time.Second,
				Run: func(ctx context.Context, prepared *launch.Prepared, session *ui.Session) (run.Result, error) {
					return a.runWithTable(ctx, prepared, launch.Options{Observer: session})
				},
			}, os.Stdout)
			if err != nil {
				return err
			}
			<-ctx.Done()
			server.Close()
			return nil
		},
	}
	page.add(cmd.Flags(), "127.0.0.1:0", "the page")
	return cmd
}
