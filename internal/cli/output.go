package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// readerPatience is how long a named pipe may lack a reader before the user is told.
const readerPatience = 2 * time.Second

// isStream reports whether an output can be written only once, because it cannot be replaced.
func isStream(path string) bool {
	_, found := atomicfile.FindStream(path)
	return found || path == "-"
}

// takesStdout reports whether anything else on standard output would end up inside this output.
func takesStdout(path string) bool {
	stream, found := atomicfile.FindStream(path)
	return found && stream.SharesStdout() || path == "-"
}

// checkOutput reports why writeOutput would fail, and changes nothing.
func checkOutput(path string) error {
	if path == "-" {
		return nil
	}
	if stream, found := atomicfile.FindStream(path); found {
		return stream.Check()
	}
	return atomicfile.Check(path)
}

// writeOutput replaces a file or adds to a stream. ctx limits the wait for a named pipe's reader.
func (a *app) writeOutput(ctx context.Context, path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(safeForTerminal(os.Stdout))
	}
	stream, found := atomicfile.FindStream(path)
	if !found {
		return atomicfile.Write(path, write)
	}
	f, err := a.awaitReader(ctx, path, stream)
	if err != nil {
		return err
	}
	return cmp.Or(write(safeForTerminal(f)), f.Close())
}

// awaitReader opens a stream, unless a signal or the end of ctx comes first.
func (a *app) awaitReader(ctx context.Context, path string, stream atomicfile.Stream) (*os.File, error) {
	var f *os.File
	opened := make(chan error, 1)
	go func() {
		var err error
		f, err = stream.Open()
		opened <- err
	}()
	// No signal counts yet, because wrappers such as timeout repeat the one that ended the run.
	select {
	case err := <-opened:
		return f, err
	case <-time.After(readerPatience):
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	a.log.Warn("waiting for a reader of the named pipe", "file", path)
	select {
	case err := <-opened:
		return f, err
	case <-ctx.Done():
		return nil, fmt.Errorf("nothing reads from %s", path)
	}
}

// writeAfterRun does not wait long for a reader once the run was terminated, since SIGKILL may follow.
func (a *app) writeAfterRun(r run.Result, path string, write func(io.Writer) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if r.StopReason == run.Terminated {
		cancel()
	}
	return a.writeOutput(ctx, path, write)
}

// deliver writes the best coloring to an --out that is a stream. The coordinator keeps a file up
// to date by itself, but a stream cannot take back a coloring when a better one comes.
func (a *app) deliver(p *planFlags, r run.Result) (delivered bool, err error) {
	if r.Best.Coloring == nil || !isStream(p.Out) {
		return false, nil
	}
	if err := a.writeAfterRun(r, p.Out, atomicfile.Bytes(p.Files.Encode(p.Out, r.Best.Answer))); err != nil {
		return false, fmt.Errorf("cannot write --out: %w", err)
	}
	return true, nil
}

// safeForTerminal keeps control characters from a terminal, since CSV has no escape for them.
func safeForTerminal(f *os.File) io.Writer {
	if !term.IsTerminal(int(f.Fd())) {
		return f
	}
	return transform.NewWriter(f, runes.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}))
}
