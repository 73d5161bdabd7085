package cli

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/atoll-solver/atoll/internal/launch"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// showsTable reports whether standard error is a terminal on which the user has asked for no log.
func (a *app) showsTable() bool {
	return a.stderr.Live() && !a.quiet && !a.logJSON && a.logLevel == ""
}

// showProgress draws a bar on a terminal. Elsewhere the log lines tell the progress.
func (a *app) showProgress(done, total int, now string) {
	const width = 24
	if a.showsTable() {
		filled := width * done / total
		a.stderr.Show(fmt.Sprintf("[%s%s] %d/%d  %s\n", strings.Repeat("#", filled), strings.Repeat(".", width-filled), done, total, now))
	}
}

func (a *app) hideProgress() {
	if a.showsTable() {
		a.stderr.Show("")
	}
}

// liveTable keeps a run's status on the terminal. inFull adds the run's name and state.
func (a *app) liveTable(inFull bool) launch.Monitor {
	return func(ctx context.Context, status func() *atollv1.StatusResponse) {
		defer a.stderr.Show("")
		for ticks := time.Tick(200 * time.Millisecond); ; {
			a.stderr.Show(renderStatus(status(), inFull))
			select {
			case <-ticks:
			case <-ctx.Done():
				return
			}
		}
	}
}
