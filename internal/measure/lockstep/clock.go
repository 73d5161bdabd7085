package lockstep

import (
	"cmp"
	"runtime"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/atoll-solver/atoll/internal/search"
)

// firstColoring is the one kind of work that the coordinator is charged for.
const firstColoring = "first coloring"

// nominalStart stands in for the time of a start, or of the first coloring, that was not measured.
const nominalStart = time.Millisecond

// clock is the time of one island. It moves by counted work at the given rates. On the side it
// notes what that work really took, which has no effect on the run.
type clock struct {
	rates   Rates
	workers int
	now     time.Duration
	counted time.Duration // by all its workers together

	usage Usage
	mark  time.Duration // the thread's CPU time at the last charge
}

func newClock(rates Rates, workers int, now time.Duration) *clock {
	return &clock{rates: rates, workers: workers, now: now, usage: Usage{}}
}

func (c *clock) Now() time.Duration { return c.now }

// Started charges a start to one worker, while the others wait.
func (c *clock) Started(a *search.Algorithm, fresh bool) {
	kind := a.Name + " start"
	if fresh {
		kind = a.Name + " first start"
	}
	c.charge(kind, 1, nominalStart, 1)
}

// Searched tells phases apart by their words, but not by the figures at their end.
func (c *clock) Searched(a *search.Algorithm, phase string, work int64) {
	kind := a.Name + " " + a.Unit.Name + phaseMark + cmp.Or(strings.TrimRight(phase, "0123456789 "), otherPhase)
	c.charge(kind, max(work, 1), a.Unit.Nominal, c.workers)
}

// charge moves the clock by some units of work that so many workers have shared.
func (c *clock) charge(kind string, units int64, nominal time.Duration, workers int) {
	took := time.Duration(float64(units) * c.rates.of(kind, nominal))
	c.now, c.counted = c.now+max(took/time.Duration(workers), 1), c.counted+took
	cpu := threadTime()
	c.usage.note(kind, Use{units, cpu - c.mark})
	c.mark = cpu
}

// measure keeps the work on one thread, whose CPU time does not depend on what else the machine does.
func (c *clock) measure(work func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	c.mark = threadTime()
	work()
}

func threadTime() time.Duration {
	var t unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &t) // Linux and macOS both have this clock
	return time.Duration(t.Nano())
}
