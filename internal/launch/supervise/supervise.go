// Package supervise keeps child processes running, and makes sure that none outlives
// its parent.
//
// A child's standard input is a pipe that only the parent holds open. It ends when the
// parent is done or dead, however it died, and the child then exits at once. Its
// standard output carries heartbeats, and a child that falls silent is killed.
package supervise

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/sys/logging"
)

// ReplaceMe is the exit status of a child that a signal asked to leave.
const ReplaceMe = 75

// A child that fails by itself this often in a row, each time soon after its start,
// will never work.
const (
	hopeless = 5
	soon     = 10 * time.Second
)

// Keep runs a child, and another in its place whenever it dies or freezes, until ctx ends
// or it exits with 0. The child calls Attach, and logs in JSON to its standard error.
func Keep(ctx context.Context, log hclog.Logger, command func() *exec.Cmd) error {
	failures, pause, patience := 0, time.Duration(0), int64(silentBeats)
	for {
		began := time.Now()
		err := runOnce(ctx, log, command(), patience)
		if err == nil || ctx.Err() != nil {
			return nil
		}
		if time.Since(began) > soon {
			failures, pause = 0, 0
		}
		if errors.Is(err, errFrozen) {
			// On an overloaded machine the next child might be just as slow, and never get to work.
			patience += silentBeats / 2
		}
		if !killed(err) {
			failures++
			if failures == hopeless {
				return fmt.Errorf("%s failed %d times in a row: %w", log.Name(), failures, err)
			}
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return nil
		}
		log.Warn("the process died; starting another", "cause", err)
		pause = min(2*pause+50*time.Millisecond, 2*time.Second)
	}
}

var errFrozen = errors.New("it stopped responding, and was killed")

// runOnce runs a child until it exits, ctx ends or it has missed so many beats.
func runOnce(ctx context.Context, log hclog.Logger, cmd *exec.Cmd, patience int64) error {
	var beats heartbeat
	cmd.Stdout = &beats
	// Wait closes both pipes.
	if _, err := cmd.StdinPipe(); err != nil {
		return err
	}
	logs, err := cmd.StderrPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	log.Debug("process started", "pid", cmd.Process.Pid)
	var outcome error
	exited := make(chan struct{})
	go func() {
		defer close(exited)
		logging.Relay(log, logs)
		outcome = cmd.Wait()
	}()
	// Silence is counted in the parent's own ticks and not by the clock, so the time for
	// which the parent was stopped, as by Ctrl-Z, is not held against the child.
	for ticks := time.Tick(beatInterval); beats.missed.Load() <= patience; {
		select {
		case <-ticks:
			beats.missed.Add(1)
		case <-exited:
			return outcome
		case <-ctx.Done():
			kill(cmd, exited)
			return nil
		}
	}
	kill(cmd, exited)
	return errFrozen
}

// kill ends a child, but does not wait long for one that is stuck in the kernel, as on
// a dead file server. That one dies when it comes back.
func kill(cmd *exec.Cmd, exited <-chan struct{}) {
	_ = cmd.Process.Kill()
	select {
	case <-exited:
	case <-time.After(5 * time.Second):
	}
}

// killed reports whether a child was ended from outside, rather than by a fault of its own.
func killed(err error) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return errors.Is(err, errFrozen) || ok && (!exit.Exited() || exit.ExitCode() == ReplaceMe)
}
