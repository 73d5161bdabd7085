package cluster

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

type status struct {
	State        string `json:"state"`
	Epoch        int64  `json:"epoch"`
	Colors       int    `json:"colors"`
	StorageError string `json:"storage_error"`
	Islands      []struct {
		Host       string `json:"host"` // the container's id
		Iterations int64  `json:"iterations"`
	} `json:"islands"`
}

func (s status) work() map[string]int64 {
	work := map[string]int64{}
	for _, island := range s.Islands {
		work[island.Host] = island.Iterations
	}
	return work
}

// observe reads the logs anew, and fails at once if they show a broken promise.
func (p *project) observe() {
	p.t.Helper()
	if p.history == nil {
		p.history = history{}
	}
	for _, c := range p.atolls() {
		text, err := p.logs(p.ctx, c)
		check(p.t, err)
		if p.history[c], err = parseLog(text); err != nil {
			p.t.Fatalf("%s: %v", c.name, err)
		}
	}
	check(p.t, p.history.audit())
}

// best is the fewest colors that a log or a status has announced so far.
func (p *project) best() int {
	logged := p.history.best(slices.Collect(maps.Keys(p.history))...)
	return min(cmp.Or(logged, p.shown), cmp.Or(p.shown, logged))
}

// status asks in a coordinator's container, as the health checks do.
func (p *project) status(c container) (s status, err error) {
	p.t.Helper()
	out, err := p.shell.run(p.ctx, "docker", "exec", c.id, "/usr/local/bin/atoll", "status", "--json")
	if err != nil {
		return s, err
	}
	check(p.t, json.Unmarshal([]byte(out), &s))
	if best := p.best(); best > 0 && s.Colors > best {
		p.t.Fatalf("%s shows %d colors, after %d were announced: %s", c.name, s.Colors, best, out)
	}
	p.shown = cmp.Or(s.Colors, p.shown)
	return s, nil
}

// reign is a leader whom all the islands obey.
type reign struct {
	leader          container
	epoch           int64
	elected, obeyed time.Time // the latter by the last island
}

// reigning reads from the logs that exactly one of the coordinators leads, in an epoch
// above after, and that the islands take their orders from it.
func (p *project) reigning(coordinators, islands []container, after int64) (r reign, err error) {
	p.observe()
	for _, c := range coordinators {
		switch e := p.history.last(c, saidLeading, saidStandby, saidDeposed, saidGraphRead); {
		case e.Message == saidStandby:
		case e.Message != saidLeading:
			return r, fmt.Errorf("%s neither leads nor stands by; it last said %q", c.name, e.Message)
		case r.epoch != 0:
			return r, fmt.Errorf("both %s and %s believe that they lead", r.leader.name, c.name)
		default:
			r = reign{leader: c, epoch: e.Epoch, elected: e.At}
		}
	}
	if r.epoch <= after {
		return r, fmt.Errorf("nobody leads in an epoch above %d", after)
	}
	for _, c := range islands {
		e := p.history.last(c, saidObeying, saidOrphaned)
		if e.Message != saidObeying || e.Epoch != r.epoch {
			return r, fmt.Errorf("%s takes no orders in epoch %d", c.name, r.epoch)
		}
		if e.At.After(r.obeyed) {
			r.obeyed = e.At
		}
	}
	return r, nil
}

// settle waits until one leader has exactly these islands, and each of them has done
// new work for it. It then checks that no announced coloring is lost.
func (p *project) settle(coordinators, islands []container, after int64) (r reign) {
	p.t.Helper()
	var before status
	p.await("one leader, and a search on every island", func() (err error) {
		if r, err = p.reigning(coordinators, islands, after); err != nil {
			return err
		}
		now, err := p.status(r.leader)
		switch {
		case err != nil:
			return err
		case now.State != "running" || now.Epoch != r.epoch || now.Colors == 0 || now.StorageError != "" || len(now.Islands) != len(islands):
			return fmt.Errorf("the status is %+v", now)
		case before.Epoch != now.Epoch:
			before = now
		}
		return progressed(before, now, islands)
	})
	p.verify(r.leader, p.best())
	for _, c := range without(p.coordinators, r.leader) {
		if colors := p.history.best(c); colors > 0 {
			p.verify(c, colors)
		}
	}
	return r
}

func progressed(before, now status, islands []container) error {
	for _, c := range islands {
		if now.work()[c.id] <= before.work()[c.id] {
			return fmt.Errorf("%s has done no new work", c.name)
		}
	}
	return nil
}

// verify wants a legal coloring in a coordinator's --out file, with at most so many colors.
func (p *project) verify(c container, announced int) {
	p.t.Helper()
	file := filepath.Join(p.shell.dir, c.name, "best.txt")
	p.must(atollPath(), "verify", p.graph, file)
	colors := map[string]bool{}
	for line := range strings.Lines(readFile(p.t, file)) {
		colors[strings.Fields(line)[1]] = true
	}
	if len(colors) > announced {
		p.t.Fatalf("the file of %s has %d colors, after %d were announced", c.name, len(colors), announced)
	}
}

// awaitSaid waits for a container to log a message after a moment, and returns when it did.
func (p *project) awaitSaid(c container, message string, since time.Time) time.Time {
	p.t.Helper()
	p.await(fmt.Sprintf("%s to say %q", c.name, message), func() error {
		if p.observe(); p.history.last(c, message).At.Before(since) {
			return errors.New("it has not")
		}
		return nil
	})
	return p.history.last(c, message).At
}

// awaitBusy shows that islands search while no leader could tell. An idle one takes
// about a hundredth of a core.
func (p *project) awaitBusy(islands ...container) {
	p.t.Helper()
	p.await("a search without a leader", func() error {
		all := p.usage(islands...)
		for _, c := range islands {
			if share := all[c].percentOfCore; share < 10 {
				return fmt.Errorf("%s uses %.1f%% of a core", c.name, share)
			}
		}
		return nil
	})
}

// awaitEnd wants all but etcd to exit cleanly, and the best coloring in both files.
func (p *project) awaitEnd() {
	p.t.Helper()
	p.awaitExit(p.atolls()...)
	p.observe()
	for _, c := range p.coordinators {
		p.verify(c, p.best())
	}
}
