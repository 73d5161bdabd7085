// Package cluster tests what is in deploy/, and Atoll's survival on containers.
// It is a module of its own, to keep Kubernetes and etcd's command out of Atoll's.
package cluster

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

const (
	repository = "../.."
	deploy     = repository + "/deploy"

	// patience is far more than any one step needs. Times are reported, not asserted.
	patience = 2 * time.Minute
)

var (
	// binaries is laid out as the context of both images: bin/atoll, and etcd.
	binaries string
	// interrupted lets Ctrl-C fail a test in the usual way, which cleans up.
	interrupted context.Context
)

func TestMain(m *testing.M) {
	var stop context.CancelFunc
	interrupted, stop = signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)
	defer stop()
	var err error
	if binaries, err = os.MkdirTemp("", "atoll-binaries-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(binaries)
	m.Run()
}

// lifetime ends early enough before go test's timeout, which runs no cleanup.
func lifetime(t *testing.T) context.Context {
	deadline, ok := t.Deadline()
	if !ok {
		return interrupted
	}
	ctx, cancel := context.WithDeadline(interrupted, deadline.Add(-time.Minute))
	t.Cleanup(cancel)
	return ctx
}

// shell is where and with what commands run.
type shell struct {
	dir string
	env []string
}

func (s shell) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	// The caller's variables would override the flags and the project's .env file.
	inherited := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		return strings.HasPrefix(name, "ATOLL_") || strings.HasPrefix(name, "COMPOSE_") ||
			slices.Contains([]string{"IMAGE", "ETCD_IMAGE", "GRAPH", "RUN_AS"}, name)
	})
	cmd.Dir, cmd.Env, cmd.WaitDelay = s.dir, slices.Concat(inherited, s.env), time.Second
	return cmd
}

// run returns a command's standard output. Its standard error goes into the error.
func (s shell) run(ctx context.Context, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := s.command(ctx, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s%s", strings.Join(args, " "), err, out, stderr.Bytes())
	}
	return strings.TrimSpace(string(out)), err
}

var build = sync.OnceValue(func() error {
	static := []string{"CGO_ENABLED=0"}
	_, err := shell{repository, static}.run(interrupted, "go", "build", "-buildvcs=false", "-o", atollPath(), "./cmd/atoll")
	if err == nil {
		_, err = shell{".", static}.run(interrupted, "go", "build", "-buildvcs=false", "-o", etcdPath(), "go.etcd.io/etcd/server/v3")
	}
	return err
})

func atollPath() string { return filepath.Join(binaries, "bin", "atoll") }
func etcdPath() string  { return filepath.Join(binaries, "etcd") }

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}
