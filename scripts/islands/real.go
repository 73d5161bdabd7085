package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// pollInterval bounds the CPU time that a process can use unseen before it exits.
const pollInterval = 10 * time.Millisecond

// runReal runs atoll solve, and watches the CPU time of the coordinator and of each island.
func runReal(ctx context.Context, path string, r result) (result, error) {
	// Islands that share cores get as much longer, so that each has the time that it would have alone.
	wall := horizon.Seconds() * max(float64(r.Islands)/float64(cores.Usable()), 1)
	cmd := exec.Command(*atoll, "solve", path, "--quiet", "--json", "--workers", "1", "--algorithm", r.Algorithm, "--set", r.Params,
		"--islands", strconv.Itoa(r.Islands), "--seed", strconv.Itoa(r.Seed), "--stop-at", strconv.Itoa(r.Target), "--time", fmt.Sprintf("%.3fs", wall))
	var stdout bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, os.Stderr
	if err := cmd.Start(); err != nil {
		return r, err
	}
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()
	interrupted := false
	for ticks := time.Tick(pollInterval); ; {
		select {
		case failure := <-exited:
			var outcome measure.Run // a miss has an exit status too, but prints its result
			if err := json.Unmarshal(stdout.Bytes(), &outcome); err != nil || cmd.ProcessState.ExitCode() > 1 {
				return r, fmt.Errorf("%s gave no result: %w", cmd, failure)
			}
			r.Colors, r.Iterations = outcome.Colors, outcome.Iterations
			return r, nil
		case <-ticks:
		}
		r.Coordinator = max(r.Coordinator, cpuTime(cmd.Process.Pid).Seconds())
		r.Seconds = max(r.Seconds, r.Coordinator, busiestChild(cmd.Process.Pid).Seconds())
		if !interrupted && (r.Seconds > r.Limit || ctx.Err() != nil) {
			interrupted = cmd.Process.Signal(os.Interrupt) == nil
		}
	}
}

// busiestChild returns the most CPU time that a child of a process has used so far.
func busiestChild(pid int) (most time.Duration) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, thread := range threads {
		children, _ := os.ReadFile(thread) // a thread may have ended since
		for word := range strings.FieldsSeq(string(children)) {
			child, _ := strconv.Atoi(word)
			most = max(most, cpuTime(child))
		}
	}
	return most
}

// cpuTime reads a process's CPU clock, which is finer than the hundredths in /proc. It is 0 for one that has gone.
func cpuTime(pid int) time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(int32(^pid<<3|2), &t) // the id that clock_getcpuclockid(3) makes on Linux
	return time.Duration(t.Nano())
}
