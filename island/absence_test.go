package island

import (
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
)

func TestWhenAnIslandGivesUp(t *testing.T) {
	const never = -1
	for name, c := range map[string]struct{ wait, alone, searchesFor, givesUpAt int }{
		"idle":                      {wait: 5, alone: 2, searchesFor: 0, givesUpAt: 5},
		"searching past the wait":   {wait: 5, alone: 20, searchesFor: 100, givesUpAt: 20},
		"the wait follows the work": {wait: 5, alone: 20, searchesFor: 11, givesUpAt: 15},
		"no limit on waiting":       {alone: 20, searchesFor: 10, givesUpAt: never},
		"no limit on searching":     {wait: 5, searchesFor: 100, givesUpAt: never},
	} {
		var start time.Time
		a := newAbsence(run.Patience{Wait: time.Duration(c.wait), Alone: time.Duration(c.alone)}, start)
		got := never
		for now := 0; now < 100 && got == never; now++ {
			if a.note(start.Add(time.Duration(now)), now < c.searchesFor) != nil {
				got = now
			}
		}
		if got != c.givesUpAt {
			t.Errorf("%s: gave up at %d, want %d", name, got, c.givesUpAt)
		}
	}
}
