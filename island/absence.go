package island

import (
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
)

// absence measures the time without a coordinator. An island cannot tell a coordinator that
// is away from a run that has ended without its hearing of it, so it gives up after a while.
type absence struct {
	run.Patience
	began     time.Time
	idleSince time.Time
}

func newAbsence(patience run.Patience, now time.Time) absence {
	return absence{Patience: patience, began: now, idleSince: now}
}

// note records what the island is doing, and returns an error once it should give up.
func (a *absence) note(now time.Time, searching bool) error {
	if searching {
		a.idleSince = now
	}
	switch {
	case searching && a.Alone > 0 && now.Sub(a.began) >= a.Alone:
		return fmt.Errorf("gave up after searching for %v without a coordinator; --search-alone sets this limit", a.Alone)
	case !searching && a.Wait > 0 && now.Sub(a.idleSince) >= a.Wait:
		return a.WaitedInVain()
	}
	return nil
}
