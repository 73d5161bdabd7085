package launch

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/atoll-solver/atoll/internal/launch/output"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// Deliver takes what Run returned, and makes sure that the best coloring is somewhere. It returns
// the run's failure together with its own.
//
// The coordinator keeps an output file up to date by itself. A stream cannot take a coloring back
// when a better one comes, so it gets its coloring here. After a failure that may have kept the
// coloring from its place, a copy is rescued.
func (p *Prepared) Deliver(r run.Result, failure error) error {
	if r.Best.Coloring == nil {
		return failure
	}
	if out := p.Spec.Out; output.IsStream(out) {
		err := p.WriteAfterRun(r, out, atomicfile.Bytes(p.Files.Encode(out, r.Best.Answer)))
		if err == nil {
			return failure
		}
		failure = errors.Join(failure, fmt.Errorf("cannot write --out: %w", err))
	}
	if failure != nil {
		rescuer{dir: p.Spec.RescueDir, state: p.Spec.State, log: p.log}.save(r.Best.Colors, p.Files.Encode("", r.Best.Answer))
	}
	return failure
}

// WriteAfterRun is output.Write for a run that has ended. If SIGTERM ended it, SIGKILL may follow,
// so a named pipe's reader is waited for only briefly.
func (p *Prepared) WriteAfterRun(r run.Result, path string, write func(io.Writer) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if r.StopReason == run.Terminated {
		cancel()
	}
	return output.Write(ctx, p.log, path, write)
}
