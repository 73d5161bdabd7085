package roster

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Islands with ever new names and kernels must not take ever more memory.
const (
	mostContributions = 10_000
	mostKernels       = 8
)

// tally counts what the islands have done, those that have gone included.
type tally struct {
	mostIslands        int
	migrations, shares int64
	kernels            map[string]bool
	contributions      []*run.Contribution
	byPlace            map[[2]string]*run.Contribution // an island and its replacements share a name and a host
}

func (t *tally) of(who Identity) *run.Contribution { return t.byPlace[[2]string{who.Name, who.Host}] }

func (t *tally) join(who Identity, islands int, now time.Duration) {
	if t.mostIslands == 0 {
		t.kernels, t.byPlace = map[string]bool{}, map[[2]string]*run.Contribution{}
	}
	t.mostIslands = max(t.mostIslands, islands)
	if len(t.kernels) < mostKernels {
		t.kernels[who.Kernel] = true
	}
	if t.of(who) == nil && len(t.contributions) < mostContributions {
		c := &run.Contribution{Name: who.Name, Host: who.Host, From: now}
		t.byPlace[[2]string{who.Name, who.Host}], t.contributions = c, append(t.contributions, c)
	}
	t.worked(who, 0, now)
}

func (t *tally) worked(who Identity, work int64, now time.Duration) {
	if c := t.of(who); c != nil {
		c.Kernel, c.Workers, c.To, c.Work = who.Kernel, who.Workers, now, c.Work+work
	}
}

func (t *tally) found(who Identity, colors int) {
	if c := t.of(who); c != nil {
		c.Found, c.Fewest = c.Found+1, colors
	}
}

// MostIslands is the most that were there at once.
func (r *Roster) MostIslands() int { return r.tally.mostIslands }

// Kernels are those of all islands so far, sorted.
func (r *Roster) Kernels() []string { return slices.Sorted(maps.Keys(r.tally.kernels)) }

// Contributions are what all islands so far have done, in order of joining.
func (r *Roster) Contributions() (all []run.Contribution) {
	for _, c := range r.tally.contributions {
		all = append(all, *c)
	}
	return all
}

// Status fills in the islands, the counts of their messages, and whether they are held up.
func (r *Roster) Status(status *atollv1.StatusResponse) {
	status.Migrations, status.Shares = r.tally.migrations, r.tally.shares
	switch {
	case r.suspension.Suspended:
		status.State = "suspended"
	case r.pacing.Paused:
		status.State = "paused"
	default:
		status.State = "running"
	}
	for _, s := range r.islands {
		status.Islands = append(status.Islands, r.statusOf(s))
	}
	// Shorter names first puts island-2 before island-10.
	slices.SortFunc(status.GetIslands(), func(a, b *atollv1.IslandStatus) int {
		return cmp.Or(len(a.GetName())-len(b.GetName()), cmp.Compare(a.GetName(), b.GetName()))
	})
}

func (r *Roster) statusOf(s *island) *atollv1.IslandStatus {
	status := &atollv1.IslandStatus{
		Name: s.Name, Host: s.Host, Workers: int32(s.Workers), Kernel: s.Kernel, Algorithm: cmp.Or(s.progress.algorithm, r.config.Algorithm.Name),
		K: int32(s.assignment.K), Conflicts: s.progress.conflicts, Iterations: s.work, Diversity: s.progress.diversity, Progress: s.progress.phases,
	}
	if c := r.tally.of(s.Identity); c != nil {
		status.Improvements = int64(c.Found)
	}
	switch {
	case r.suspension.Covers(s.Name):
		status.State = "suspended"
	case s.enrolled && !s.working():
		status.State, status.Surplus = "suspended", true
	case !s.working():
		status.State = "waiting"
	case s.progress.ended && s.searching():
		status.State = "stopped"
	case r.pacing.Paused:
		status.State = "paused"
	case s.assignment.Probe:
		status.State, status.IterationsPerSecond = "probing", s.progress.speed.rate
	default:
		status.State, status.IterationsPerSecond = "searching", s.progress.speed.rate
	}
	return status
}
