package worker

import (
	"testing"
	"time"
)

func TestASharedCoreEndsTheSpinningForAWhile(t *testing.T) {
	var s signal
	now := time.Unix(1, 0)
	// yields spins on a clock at which each yield takes the given time.
	yields := func(each time.Duration) int {
		readings := 0
		s.spinUntilRaised(func() time.Time {
			if readings++; readings > 1 {
				now = now.Add(each)
			}
			return now
		})
		return readings - 1
	}
	for i, step := range []struct {
		wait, each time.Duration
		want       int
	}{
		{0, spinTime / 10, 10},
		{0, 2 * time.Millisecond, 1}, // chance
		{time.Second, 2 * time.Millisecond, 1},
		{0, spinTime / 10, 10},
		{0, 2 * time.Millisecond, 1}, // again, which starts a rest of 100 ms
		{90 * time.Millisecond, spinTime / 10, 0},
		{10 * time.Millisecond, spinTime / 10, 10},
		{0, time.Hour, 1}, // the process was stopped
		{0, spinTime / 10, 0},
		{longestRest, spinTime / 10, 10},
	} {
		now = now.Add(step.wait)
		if got := yields(step.each); got != step.want {
			t.Errorf("step %d: %d yields, want %d", i, got, step.want)
		}
	}
}
