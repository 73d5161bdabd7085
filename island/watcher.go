package island

import (
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// watcher is what someone at the live page wants of the island. The protocol has three messages
// for that. A Study pauses the search, lets it take single steps or slows it down, and asks for
// the population's diversity. A Look asks for the current coloring, and a Sight is the answer.
type watcher struct {
	study      *atollv1.Study
	steps      int32 // cycles of the search that may still run during a pause
	cycleEnded time.Time
	look       *atollv1.Look // nil unless one waits for its Sight

	sights, measurements throttle
	lastDiversity        *float64
}

// throttle keeps work that is done only for a watcher to one part in 200 of the island's time.
type throttle struct{ next time.Time }

func (t *throttle) due() bool { return !time.Now().Before(t.next) }

func (t *throttle) spentSince(began time.Time) { t.next = began.Add(200 * time.Since(began)) }

func (w *watcher) read(in inbox) {
	if in.study != nil {
		w.study = in.study
		w.steps += in.study.GetSteps()
		if !in.study.GetPaused() {
			w.steps = 0
		}
	}
	if in.look != nil {
		w.look = in.look
	}
}

func (w *watcher) delayLeft() time.Duration {
	return time.Duration(w.study.GetDelayMs())*time.Millisecond - time.Since(w.cycleEnded)
}

// holdsSearch reports whether the search has to wait.
func (w *watcher) holdsSearch() bool {
	if w.study.GetPaused() {
		return w.steps <= 0
	}
	return w.study.GetDelayMs() > 0 && w.delayLeft() > 0
}

// advance does a slice of work. Under a pause or a delay it stops at the end of a cycle, such as
// a generation, so that the watcher sees each one. For a search without cycles, a slice is one.
func (w *watcher) advance(a *attempt, work int64) (done int64) {
	a.slices++
	if !w.study.GetPaused() && w.study.GetDelayMs() <= 0 {
		return a.search.Advance(work)
	}
	finished := true
	if watchable, ok := a.search.(search.Watchable); ok {
		done, finished = watchable.FinishCycle(work)
	} else {
		done = a.search.Advance(work)
	}
	if finished || a.search.Best().Legal() || a.search.Ended() {
		w.steps, w.cycleEnded = max(w.steps-1, 0), time.Now()
	}
	return done
}

// compared is how many individuals are compared with the best to measure the diversity.
const compared = 4

// diversity is that of an attempt's population on n vertices, or nil if there is none or nobody asks.
func (w *watcher) diversity(a *attempt, n int) *float64 {
	if !w.study.GetWantsDiversity() || a.k == 0 {
		return nil
	}
	if w.measurements.due() {
		defer w.measurements.spentSince(time.Now())
		population := slices.DeleteFunc(slices.Clone(a.search.Population()), func(c graph.Coloring) bool { return !c.Fits(n, n) })
		w.lastDiversity = nil
		if len(population) > 1 {
			w.lastDiversity = new(search.Diversity(population, compared))
		}
	}
	return w.lastDiversity
}
