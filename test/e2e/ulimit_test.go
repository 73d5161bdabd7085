package e2e

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

// underUlimit runs atoll under a limit of the shell, and returns its status and all its output.
func (b *box) underUlimit(limit, arguments string) (status int, output string) {
	ctx, cancel := context.WithTimeout(b.Context(), patience)
	defer cancel()
	script := fmt.Sprintf(`ulimit %s && exec "$0" %s`, limit, arguments)
	cmd := exec.CommandContext(ctx, "/bin/sh", "-c", script, binary)
	cmd.Dir, cmd.Env = b.dir, b.env
	out, _ := cmd.CombinedOutput()
	return cmd.ProcessState.ExitCode(), string(out)
}

// leftNoDirectories allows a rescue copy of the coloring, where leftNothing does not.
func (b *box) leftNoDirectories() {
	b.Helper()
	if left, _ := filepath.Glob(filepath.Join(b.tmp, "atoll-run-*")); len(left) > 0 {
		b.Fatalf("the run left %v", left)
	}
}

func TestRunsFitInFourGigabytesOfAddressSpace(t *testing.T) {
	info, _ := debug.ReadBuildInfo()
	if runtime.GOOS != "linux" || slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the limit needs Linux, and the race detector maps terabytes")
	}
	const limit = "-v 3900000"
	b := newBox(t)
	if status, output := b.underUlimit(limit, "solve hard.col --islands 2 --workers 1 --colors 38"); status != 0 {
		t.Fatalf("solve exited with %d:\n%s", status, output)
	}
	ended := make(chan string, 1)
	go func() {
		status, output := b.underUlimit(limit, "coordinator hard.col --listen 127.0.0.1:0 --colors 38 2>log")
		ended <- fmt.Sprint(status, " ", output)
	}()
	var address string
	b.eventually("a listening coordinator", func() bool {
		_, rest, _ := strings.Cut(b.read("log"), "listening: address=")
		var whole bool
		address, _, whole = strings.Cut(rest, " ")
		return whole
	})
	if status, output := b.underUlimit(limit, "island --workers 1 --join "+address); status != 0 {
		t.Errorf("the island exited with %d:\n%s", status, output)
	}
	if outcome := <-ended; !strings.HasPrefix(outcome, "0 ") {
		t.Errorf("the coordinator exited with %s\n%s", outcome, b.read("log"))
	}
	b.leftNoDirectories()
}

// A limit on the size of files stands for a full disk. The limits strike at different steps.
func TestAnEtcdThatCannotStartIsAMessage(t *testing.T) {
	b := newBox(t)
	for _, limit := range []string{"-f 8", "-f 200"} {
		for _, command := range []string{"solve hard.col", "coordinator hard.col --listen 127.0.0.1:0"} {
			status, output := b.underUlimit(limit, command+" --time 20s --out best.txt")
			if status != 3 || !strings.Contains(output, "atoll: cannot start the embedded etcd") || strings.Contains(output, "goroutine") {
				t.Fatalf("under ulimit %s, %s exited with %d:\n%s", limit, command, status, output)
			}
			b.verified("best.txt")
			b.leftNoDirectories()
		}
	}
}
