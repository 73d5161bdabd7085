package coordinator

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
)

// saving is the keeper's part of the coordinator's state.
type saving struct {
	version, written int    // of the state, and the last that is stored everywhere
	tried            int    // the colors of the last coloring that it tried to store
	finder           string // the island that found the best
	fileErr, etcdErr error

	collecting     bool // snapshots
	askedAt        time.Time
	warnedOfBudget bool
}

// announcement is the best coloring that is stored everywhere. Users hear of no other.
type announcement struct {
	colors  int
	foundBy string
	at      time.Duration
}

// keeper writes the run to its state, its --out file and etcd, on a goroutine of its
// own. Improvements that come faster than the disk takes them are skipped.
type keeper struct {
	c       *coordinator
	wanted  wire.Bell
	flushes chan chan struct{}
	out     outFile
	inState int // the version
	inEtcd  stamp
}

// stamp is what must reach etcd when it changes. Progress does not: etcd keeps every
// revision until someone compacts it.
type stamp struct {
	epoch     int64
	colors    int
	bound     int
	suspended bool
	held      string
}

const retryWrites = time.Second

func newKeeper(c *coordinator) *keeper {
	k := &keeper{c: c, wanted: wire.NewBell(), flushes: make(chan chan struct{}), out: newOutFile(&c.Plan)}
	go k.serve()
	return k
}

// save has the keeper write what is current.
func (c *coordinator) save() {
	c.saving.version++
	c.keeper.wanted.Ring()
}

// flush waits until all that was to be saved has been tried.
func (k *keeper) flush() {
	done := make(chan struct{})
	k.flushes <- done
	<-done
}

func (k *keeper) stop() {
	k.flush()
	close(k.flushes)
}

func (k *keeper) serve() {
	var retry <-chan time.Time
	for {
		var done chan struct{}
		select {
		case <-k.wanted:
		case <-retry:
		case done = <-k.flushes:
			if done == nil {
				return
			}
		}
		if retry = nil; !k.write() {
			retry = time.After(retryWrites)
		}
		if done != nil {
			close(done)
		}
	}
}

// write stores the current state, if it is new, and reports whether all went well.
func (k *keeper) write() bool {
	c := k.c
	c.mu.Lock()
	version := c.saving.version
	if version == c.saving.written {
		c.mu.Unlock()
		return true
	}
	saved := &run.Checkpoint{Record: c.record, Islands: c.snapshots()}
	saved.Held = slices.Clone(saved.Held)
	term, finder := c.term, c.saving.finder
	news := announcement{saved.Best.Colors, saved.Best.FoundBy, c.foundAt}
	c.mu.Unlock()

	// The state comes first: --out can be written again from it, but not the reverse.
	var stateErr error
	if c.State != nil && k.inState != version {
		if stateErr = c.State.Save(saved); stateErr == nil {
			k.inState = version
		}
	}
	better, outErr := k.out.write(saved.Best, term != nil)
	fileErr := errors.Join(stateErr, outErr)
	etcdErr := k.writeEtcd(term, &saved.Record)

	c.mu.Lock()
	defer c.mu.Unlock()
	c.noteFault(c.saving.fileErr, fileErr, "the files")
	c.noteFault(c.saving.etcdErr, etcdErr, "etcd")
	c.saving.tried, c.saving.fileErr, c.saving.etcdErr = news.colors, fileErr, etcdErr
	everywhere := fileErr == nil && (!c.Shared || term != nil && term == c.term && etcdErr == nil)
	newBound := everywhere && saved.Bound.Colors > c.proved.Colors
	newBest := everywhere && news != c.stored && saved.Best.Coloring != nil
	if newBound {
		c.proved = saved.Bound
		c.noteBound(c.proved)
		c.Log.Info("lower bound", "colors", c.proved.Colors, "proof", c.proved.Proof)
	}
	if newBest {
		c.announce(news, finder)
	}
	if (newBound || newBest) && c.Watch != nil && saved.Best.Coloring != nil {
		c.Watch(c.standing(saved.Best, c.proved))
	}
	c.changed.Ring()
	ok := fileErr == nil && etcdErr == nil
	if ok {
		c.saving.written = version
	}
	if better != nil && term != nil && c.offer(*better) {
		c.saving.finder = ""
		c.save()
	}
	return ok
}

func (k *keeper) writeEtcd(term run.Term, r *run.Record) error {
	if term == nil {
		return nil
	}
	now := stamp{term.Epoch(), r.Best.Colors, r.Bound.Colors, r.Suspended, fmt.Sprintf("%q", r.Held)}
	if now == k.inEtcd {
		return nil
	}
	err := term.Store(context.Background(), r)
	if err == nil {
		k.inEtcd = now
	}
	return err
}

func (c *coordinator) noteFault(was, is error, place string) {
	if was == nil && is != nil {
		c.Log.Error("cannot write to "+place+"; the search goes on, and the write is retried", "cause", wire.Describe(is))
	} else if was != nil && is == nil && (c.term != nil || place != "etcd") {
		c.Log.Info("writing to " + place + " works again")
	}
}

func (c *coordinator) announce(news announcement, finder string) {
	c.stored = news
	c.noteBest(news, finder)
	details := []any{"colors", news.colors, "lower_bound", c.proved.Colors, "found_by", news.foundBy, "seconds", float64(news.at.Milliseconds()) / 1000}
	if finder != "" {
		details = append(details, "island", finder)
	}
	c.Log.Info("best coloring", details...)
}
