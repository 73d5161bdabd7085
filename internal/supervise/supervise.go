// Package supervise keeps child processes running, and makes sure that none outlives
// its parent.
//
// A child's standard input is a pipe that only the parent holds open. It ends when the
// parent is done or dead, however it died, and the child then exits at once.
package supervise

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/logging"
)

// ReplaceMe is the exit status of a child that a signal asked to leave.
const ReplaceMe = 75

// A child that fails by itself this often in a row, each time soon after its start,
// will never work.
const (
	hopeless = 5
	soon     = 10 * time.Second
)

// Keep runs a child, and another in its place whenever it dies, until ctx ends or it
// exits with 0. The child logs in JSON to its standard error.
func Keep(ctx context.Context, log hclog.Logger, command func() *exec.Cmd) error {
	failures, pause := 0, time.Duration(0)
	for {
		began, cmd := time.Now(), command()
		err := runOnce(ctx, log, cmd)
		if err == nil || ctx.Err() != nil {
			return nil
		}
		if time.Since(began) > soon {
			failures, pause = 0, 0
		}
		killed := cmd.ProcessState != nil && (!cmd.ProcessState.Exited() || cmd.ProcessState.ExitCode() == ReplaceMe)
		if !killed {
			if failures++; failures == hopeless {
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

func runOnce(ctx context.Context, log hclog.Logger, cmd *exec.Cmd) error {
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
	defer context.AfterFunc(ctx, func() { _ = cmd.Process.Kill() })()
	logging.Relay(log, logs)
	return cmd.Wait()
}

// DieWithParent makes a child exit when its parent is gone.
func DieWithParent() {
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(0)
	}()
}
