package main

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/atoll-solver/atoll/internal/graph/greedy"
)

// head drives the reference HEAD, which takes one k and gives up when its parents converge.
type head struct {
	*trial
	// The authors tune the length of the tabu runs for each graph. Here it starts near the
	// low end of their range, and doubles whenever the parents converge.
	steps  int
	starts int
}

const fewestSteps, mostSteps = 4000, 1 << 24

// reach restarts HEAD at k until it has a coloring or ctx ends.
func (h *head) reach(ctx context.Context, k int) (found bool, err error) {
	const out = "head.txt"
	for {
		_ = os.Remove(h.path(out)) // HEAD appends
		h.starts++
		// -w 10 turns on the paper's elite cycle. Its two threads use a seed and the next.
		seed := strconv.Itoa(100_000*h.seed + 2*h.starts)
		err := h.command(ctx, *headPath, "-q", "-w", "10", "-i", strconv.Itoa(h.steps), "-d", seed, "-o", out, graphFile, strconv.Itoa(k)).Run()
		if ctx.Err() != nil {
			return false, nil
		}
		if err != nil {
			return false, err
		}
		data, err := os.ReadFile(h.path(out))
		if err != nil {
			return false, err
		}
		if text := strings.TrimSpace(string(data)); strings.HasPrefix(text, "# Finish with 0 edge") {
			return true, h.offer(parseColors(text[strings.LastIndex(text, "\n")+1:]), fmt.Sprintf("tabu runs of %d", h.steps))
		}
		h.steps = min(2*h.steps, mostSteps)
	}
}

func aimHEAD(ctx context.Context, t *trial) error {
	_, err := (&head{trial: t, steps: fewestSteps}).reach(ctx, t.target)
	return err
}

// stepHEAD goes down from DSATUR's coloring, which counts as HEAD's own. Each k starts
// cold, so it takes wide steps while they succeed within a small share of the time.
func stepHEAD(ctx context.Context, t *trial) error {
	if err := t.offer(greedy.DSATUR(t.graph), "dsatur"); err != nil {
		return err
	}
	h, share := &head{trial: t, steps: fewestSteps}, *limit/20
	for stride := max(1, t.best.colors/16); ctx.Err() == nil && t.best.colors > 2; {
		patience, steps, began := *limit, h.steps, time.Now()
		if stride > 1 {
			patience = share
		}
		attempt, cancel := context.WithTimeout(ctx, patience)
		found, err := h.reach(attempt, max(t.best.colors-stride, t.target, 2))
		cancel()
		if err != nil {
			return err
		}
		if !found {
			h.steps = steps // a k that may be impossible says nothing about the length
		}
		if !found || time.Since(began) > share/2 {
			stride = max(1, stride/2)
		}
	}
	return nil
}
