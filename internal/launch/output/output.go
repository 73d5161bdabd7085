// Package output writes results to where users point them: a file, which is replaced whole, or a
// stream such as standard output or a named pipe, which can be written only once.
package output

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

	"github.com/hashicorp/go-hclog"
	"golang.org/x/term"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// readerPatience is how long a named pipe may lack a reader before the user is told.
const readerPatience = 2 * time.Second

// IsStream reports whether an output can be written only once, because it cannot be replaced.
func IsStream(path string) bool {
	_, found := atomicfile.FindStream(path)
	return found || path == "-"
}

// TakesStdout reports whether anything else on standard output would end up inside this output.
func TakesStdout(path string) bool {
	stream, found := atomicfile.FindStream(path)
	return found && stream.SharesStdout() || path == "-"
}

// Check reports why Write would fail, and changes nothing.
func Check(path string) error {
	if path == "-" {
		return nil
	}
	if stream, found := atomicfile.FindStream(path); found {
		return stream.Check()
	}
	return atomicfile.Check(path)
}

// Write replaces a file or adds to a stream. ctx limits the wait for a named pipe's reader.
func Write(ctx context.Context, log hclog.Logger, path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(safeForTerminal(os.Stdout))
	}
	stream, found := atomicfile.FindStream(path)
	if !found {
		return atomicfile.Write(path, write)
	}
	f, err := awaitReader(ctx, log, path, stream)
	if err != nil {
		return err
	}
	return cmp.Or(write(safeForTerminal(f)), f.Close())
}

// awaitReader opens a stream, unless a signal or the end of ctx comes first.
func awaitReader(ctx context.Context, log hclog.Logger, path string, stream atomicfile.Stream) (*os.File, error) {
	var f *os.File
	opened := make(chan error, 1)
	go func() {
		var err error
		f, err = stream.Open()
		opened <- err
	}()
	// Signals are not heeded at first, because wrappers such as timeout repeat the one that ended the run.
	select {
	case err := <-opened:
		return f, err
	case <-time.After(readerPatience):
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	log.Warn("waiting for a reader of the named pipe", "file", path)
	select {
	case err := <-opened:
		return f, err
	case <-ctx.Done():
		return nil, fmt.Errorf("nothing reads from %s", path)
	}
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

// Overwrites reports whether writing to outPath would destroy the file at inPath. That is never so
// for a terminal or for /dev/null.
func Overwrites(inPath, outPath string) bool {
	in, _ := os.Stat(inPath)
	if inPath == "-" {
		in, _ = os.Stdin.Stat()
	}
	out, err := os.Stat(outPath)
	return err == nil && in != nil && out.Mode()&os.ModeCharDevice == 0 && os.SameFile(in, out)
}
