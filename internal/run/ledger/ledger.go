// Package ledger keeps a run's accounts: the best coloring, the lower bound with its proof, the
// work done, and whether that is reason to stop. It is pure. The coordinator feeds it colorings
// and bounds that it has checked, and tells it the time, counted from the start of the run.
//
// A result takes three steps. It is taken (Offer, Raise), then a write of it is tried (Tried),
// and once it is stored everywhere it is announced (Announce). Islands move on after the second,
// so that a full disk stops no search. Users hear only of the third.
package ledger

import (
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/run"
)

// Entry is the best coloring and the lower bound at one moment.
type Entry struct {
	Best    run.Best // without a coloring until one keeps to the run's lists
	FoundAt time.Duration
	Finder  string // the island, or "" if the coordinator made the coloring or took it over
	Bound   bound.Bound
}

// Colored reports whether there is a coloring, which only lists can prevent.
func (e Entry) Colored() bool { return e.Best.Coloring != nil }

// Ledger is the state machine.
type Ledger struct {
	limits    run.Limits
	current   Entry
	enough    int   // colors that will do if any number will; it matters while there is no coloring
	tried     int   // Upper as of the last write that was tried, or 0
	announced Entry // what users have heard
	history   run.History

	work, totalWork int64 // of this coordinator, and of all so far
	stopReason      string
}

// New returns the ledger of a run that has found nothing yet.
func New(limits run.Limits) *Ledger { return &Ledger{limits: limits} }

// Current is what the run has found, stored or not.
func (l *Ledger) Current() Entry { return l.current }

// Upper is the count that a coloring must stay below to be of use.
func (l *Ledger) Upper() int { return l.upper(l.current) }

func (l *Ledger) upper(e Entry) int {
	if e.Colored() {
		return e.Best.Colors
	}
	return l.enough + 1
}

// SetEnough says that if any coloring keeps to the lists, one with so many colors does.
func (l *Ledger) SetEnough(colors int) { l.enough = colors }

// Offer keeps a coloring if it is the best so far, and reports whether it was.
func (l *Ledger) Offer(best run.Best, finder string, now time.Duration) bool {
	if best.Coloring == nil || l.current.Colored() && best.Colors >= l.current.Best.Colors {
		return false
	}
	l.current.Best, l.current.Finder, l.current.FoundAt = best, finder, now
	// Only a stored verdict of an exact search can be too high, since nobody could check it.
	// This coloring disproves it, and the clique is what remains.
	if b := l.current.Bound; best.Colors < b.Colors {
		l.current.Bound = bound.Bound{Colors: len(b.Clique), Proof: bound.ByClique, Clique: b.Clique}
		l.announced.Bound = l.current.Bound
	}
	return true
}

// Replace swaps the best coloring for another with as many colors, and reports whether it did.
func (l *Ledger) Replace(best run.Best) bool {
	same := best.Coloring != nil && best.Colors == l.current.Best.Colors
	if same {
		l.current.Best = best
	}
	return same
}

// Raise takes a lower bound, and reports whether it is higher than the last. One above the best
// coloring is an error.
func (l *Ledger) Raise(b bound.Bound) (higher bool, err error) {
	if l.current.Colored() && b.Colors > l.current.Best.Colors {
		return false, fmt.Errorf("the lower bound of %d, by %s, is wrong", b.Colors, b.Proof)
	}
	higher = b.Colors > l.current.Bound.Colors
	l.current.Bound = l.current.Bound.Merge(b)
	return higher, nil
}

// Adopt goes on from a stored record that has been checked. Of two colorings with as many colors
// it keeps the stored one, which users may have seen.
func (l *Ledger) Adopt(r *run.Record, now time.Duration) {
	if r.Bound.Proof != "" {
		_, _ = l.Raise(r.Bound) // one that our coloring disproves is left out
	}
	l.Offer(r.Best, "", now)
	if l.Replace(r.Best) {
		l.current.Finder = ""
	}
	l.totalWork = max(l.totalWork, r.Work)
	if l.announced.Best.Colors > l.current.Best.Colors {
		l.Retract() // another leader may have announced the better one
	}
}

// AddWork counts work that an island has done.
func (l *Ledger) AddWork(done int64) { l.work, l.totalWork = l.work+done, l.totalWork+done }

// Work is what this coordinator's islands have done.
func (l *Ledger) Work() int64 { return l.work }

// TotalWork includes that of earlier coordinators.
func (l *Ledger) TotalWork() int64 { return l.totalWork }
