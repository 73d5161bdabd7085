package cli

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/atoll-solver/atoll/internal/measure/bench"
	"github.com/atoll-solver/atoll/internal/run"
)

// program is the way to start this program again.
type program struct {
	name    string
	running string // leads to it even after an upgrade has replaced the file
}

func thisProgram() (program, error) {
	name, err := os.Executable()
	if _, absent := os.Stat("/proc/self/exe"); absent != nil {
		return program{name, name}, err
	}
	return program{name, "/proc/" + strconv.Itoa(os.Getpid()) + "/exe"}, err
}

// path prefers the program's own name, which is what ps shows, while that still is the
// running program.
func (p program) path() string {
	a, errA := os.Stat(p.running)
	b, errB := os.Stat(p.name)
	if errA == nil && errB == nil && os.SameFile(a, b) {
		return p.name
	}
	return p.running
}

func (p program) command(args ...string) *exec.Cmd {
	cmd := exec.Command(p.path(), args...)
	cmd.Args[0] = p.name
	// The variables that stood for this command's flags are not meant for the child.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, envPrefix) && !strings.HasPrefix(v, kernelVariable+"=")
	})
	return cmd
}

func (p program) hash() (string, error) {
	f, err := os.Open(p.running)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	sum := sha256.New()
	_, err = io.Copy(sum, f)
	return hex.EncodeToString(sum.Sum(nil)), err
}

// errCutShort says that someone ended a run early, so that its figures mean nothing.
var errCutShort = errors.New("the run was cut short")

// solve runs atoll solve as a child. A missed target is a result like any other.
func (p program) solve(ctx context.Context, graphPath string, seed uint64, flags ...string) (r bench.Run, err error) {
	if ctx.Err() != nil {
		return r, errCutShort
	}
	cmd := p.command(slices.Concat([]string{"solve", "--supervised", "--quiet", "--json", fmt.Sprint("--seed=", seed)}, flags, []string{"--", graphPath})...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return r, err
	}
	defer context.AfterFunc(ctx, func() { _ = lifeline.Close() })()
	if err = cmd.Run(); cmd.ProcessState == nil {
		return r, err
	}
	unreadable := json.Unmarshal(stdout.Bytes(), &r)
	switch status := cmd.ProcessState.ExitCode(); {
	case slices.Contains([]string{run.Interrupted, run.Terminated, run.Stopped}, r.StopReason), unreadable != nil && ctx.Err() != nil:
		return r, errCutShort
	case status == exitDone || status == exitNotMet:
		return r, unreadable
	}
	return r, errors.New(cmp.Or(lastWords(stderr.String()), err.Error()))
}

// lastWords finds the cause of a failure among a child's log lines.
func lastWords(stderr string) string {
	for line := range strings.Lines(stderr) {
		for _, prefix := range []string{"atoll: ", "panic: ", "fatal error: "} {
			if cause, ok := strings.CutPrefix(line, prefix); ok {
				return strings.TrimSpace(cause)
			}
		}
	}
	return ""
}

// endWithParent ends a run in good order when its standard input closes, which it does
// however the parent dies.
func endWithParent() {
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		_ = syscall.Kill(os.Getpid(), syscall.SIGTERM)
	}()
}
