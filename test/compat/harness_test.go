// Package compat holds today's program to what the first release, fb2a2dd, offered and stored.
//
// The fixtures named *-v1* come from that release and never change. examples-v1 is its
// example_test.go, protocol-v1.binpb is the output of "buf build" on it, and these tests wrote
// the others themselves, from its binary and a checkout of it:
//
//	OLD_ATOLL=/path/to/atoll go test ./test/compat -record /path/to/checkout
//
// That writes only fixtures that are missing. With OLD_ATOLL alone, the tests also run
// clusters that mix the two releases.
package compat

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	// The test cache must know that these tests depend on all of the program.
	_ "github.com/atoll-solver/atoll/internal/cli"
)

var oldSource = flag.String("record", "", "write missing fixtures from OLD_ATOLL and this checkout of it")

// release is one version of the program.
type release struct{ binary, source string }

var current, old release

// patience is far beyond what any step needs. It only turns a hang into a failure.
const patience = 90 * time.Second

func TestMain(m *testing.M) {
	flag.Parse()
	dir := must(os.MkdirTemp("", "compat"))
	defer os.RemoveAll(dir)
	current, old = release{filepath.Join(dir, "atoll"), "../.."}, release{os.Getenv("OLD_ATOLL"), *oldSource}
	if out, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", current.binary, "../../cmd/atoll").CombinedOutput(); err != nil {
		panic(string(out))
	}
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// machine is a working directory, with temporary files of its own.
type machine struct {
	*testing.T
	dir string
}

// newMachine has hard.col, a graph that a search keeps busy with.
func newMachine(t *testing.T) machine {
	// t.TempDir would be too long for a socket's path.
	m := machine{t, must(os.MkdirTemp("/tmp", "compat"))} //nolint:usetesting // see above
	t.Cleanup(func() { _ = os.RemoveAll(m.dir) })
	m.write("hard.col", string(must(os.ReadFile("testdata/graph-v1.col"))))
	return m
}

func (m machine) path(name string) string { return filepath.Join(m.dir, name) }

func (m machine) read(name string) string {
	data, _ := os.ReadFile(m.path(name))
	return string(data)
}

func (m machine) write(name, text string) {
	if err := os.WriteFile(m.path(name), []byte(text), 0o644); err != nil {
		m.Fatal(err)
	}
}

func (m machine) eventually(what string, holds func() bool) {
	m.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			m.Fatalf("never happened: %s", what)
		}
	}
}

type process struct {
	machine
	cmd              *exec.Cmd
	outFile, errFile string
}

func (m machine) start(r release, format string, args ...any) *process {
	m.Helper()
	ctx, cancel := context.WithTimeout(m.Context(), 2*patience)
	stdout, stderr := must(os.CreateTemp(m.dir, "stdout")), must(os.CreateTemp(m.dir, "stderr"))
	defer stdout.Close()
	defer stderr.Close()
	p := &process{m, exec.CommandContext(ctx, r.binary, strings.Fields(fmt.Sprintf(format, args...))...), filepath.Base(stdout.Name()), filepath.Base(stderr.Name())}
	p.cmd.Dir, p.cmd.Env, p.cmd.Stdout, p.cmd.Stderr = m.dir, []string{"TMPDIR=" + m.dir}, stdout, stderr
	if err := p.cmd.Start(); err != nil {
		m.Fatal(err)
	}
	m.Cleanup(func() {
		cancel()
		_ = p.cmd.Wait()
		if m.Failed() && p.stderr() != "" {
			m.Logf("%v:\n%s", p.cmd.Args, p.stderr())
		}
	})
	return p
}

func (m machine) run(r release, status int, format string, args ...any) *process {
	m.Helper()
	return m.start(r, format, args...).exits(status)
}

func (p *process) stdout() string { return p.read(p.outFile) }
func (p *process) stderr() string { return p.read(p.errFile) }

func (p *process) wait() (status int) {
	_ = p.cmd.Wait()
	return p.cmd.ProcessState.ExitCode()
}

func (p *process) exits(status int) *process {
	p.Helper()
	if got := p.wait(); got != status {
		p.Fatalf("%v exited with %d, want %d", p.cmd.Args, got, status)
	}
	return p
}

func (p *process) signal(s syscall.Signal) *process {
	_ = p.cmd.Process.Signal(s)
	return p
}

// logs waits for a pattern on standard error, and returns its last group.
func (p *process) logs(pattern string) string {
	p.Helper()
	var found []string
	p.eventually("the log line "+pattern, func() bool {
		found = regexp.MustCompile(pattern).FindStringSubmatch(p.stderr())
		return found != nil
	})
	return found[len(found)-1]
}

// recording reports whether a fixture is to be written now.
func recording(path string) bool {
	_, err := os.Stat(path)
	return *oldSource != "" && errors.Is(err, fs.ErrNotExist)
}

// stillHas checks that each fact that describe gave for the old release holds for today's.
func stillHas(t *testing.T, fixture string, describe func(machine, release) (facts []string)) {
	t.Parallel()
	path := filepath.Join("testdata", fixture)
	if recording(path) {
		facts := slices.Compact(slices.Sorted(slices.Values(describe(newMachine(t), old))))
		if err := os.WriteFile(path, []byte(strings.Join(facts, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	keepsAll(t, strings.Split(strings.TrimSpace(string(must(os.ReadFile(path)))), "\n"), describe(newMachine(t), current))
}

func keepsAll(t *testing.T, before, now []string) {
	t.Helper()
	for _, fact := range before {
		if !slices.Contains(now, fact) {
			t.Errorf("gone or changed: %s", fact)
		}
	}
}
