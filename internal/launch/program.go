package launch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/go-hclog"
	"golang.org/x/sync/errgroup"

	"github.com/atoll-solver/atoll/internal/launch/supervise"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// The environment variables that stand for flags start with EnvPrefix. KernelVariable is the one
// that stands for no flag, and that child processes inherit.
const (
	EnvPrefix      = "ATOLL_"
	KernelVariable = EnvPrefix + "KERNEL"
)

// Program is the way to start this program again.
type Program struct {
	name    string // the path that it was started from
	running string // a path that leads to it even after an upgrade has replaced that file
}

// ThisProgram finds the running program.
func ThisProgram() (Program, error) {
	name, err := os.Executable()
	if _, absent := os.Stat("/proc/self/exe"); absent != nil {
		return Program{name, name}, err
	}
	return Program{name, "/proc/" + strconv.Itoa(os.Getpid()) + "/exe"}, err
}

// path prefers the program's own name, which is what ps shows, while that still is the
// running program.
func (p Program) path() string {
	a, errA := os.Stat(p.running)
	b, errB := os.Stat(p.name)
	if errA == nil && errB == nil && os.SameFile(a, b) {
		return p.name
	}
	return p.running
}

// Command returns a child process that is not started yet.
func (p Program) Command(args ...string) *exec.Cmd {
	cmd := exec.Command(p.path(), args...)
	cmd.Args[0] = p.name
	// The variables that stood for this command's flags are not meant for the child.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, EnvPrefix) && !strings.HasPrefix(v, KernelVariable+"=")
	})
	return cmd
}

// Hash returns the SHA-256 of the program's file.
func (p Program) Hash() (string, error) {
	f, err := os.Open(p.running)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	sum := sha256.New()
	_, err = io.Copy(sum, f)
	return hex.EncodeToString(sum.Sum(nil)), err
}

// keepIslands starts an island process for each number of workers, and replaces those that die. It
// returns when ctx ends, when one keeps failing, or when all were dismissed.
func keepIslands(ctx context.Context, log hclog.Logger, address string, workers []int) error {
	self, err := ThisProgram()
	if err != nil {
		return err
	}
	// The coordinator says all that is worth saying at the info level.
	level := log.GetLevel()
	if level == hclog.Info {
		level = hclog.Warn
	}
	group, ctx := errgroup.WithContext(ctx)
	for i, size := range workers {
		island := fmt.Sprintf("island-%d", i+1)
		group.Go(func() error {
			return supervise.Keep(ctx, log.Named(island), func() *exec.Cmd {
				cmd := self.Command("island", "--supervised", "--join", address, "--name", island,
					"--workers", strconv.Itoa(size), "--log-json", "--log-level", level.String(),
					// They die with this process, so they can wait for it however long it is stopped.
					"--wait=0", "--search-alone=0")
				cmd.Env = append(cmd.Env, "GOMAXPROCS="+strconv.Itoa(min(size+1, cores.Usable())))
				return cmd
			})
		})
	}
	return group.Wait()
}
