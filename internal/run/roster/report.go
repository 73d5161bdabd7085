package roster

import (
	"time"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Report takes an island's word on its search, and says whether that calls for a Deal at once.
// A report on another k than the island's is late, and only its work and its topics count.
func (r *Roster) Report(id string, report *atollv1.Report, now time.Duration) (urgent bool) {
	s := r.byID[id]
	r.countWork(s, report.GetWork(), now)
	r.Subscribe(id, report.GetTopics())
	current := int(report.GetK()) == s.assignment.K
	if current && s.working() {
		s.progress.conflicts, s.progress.algorithm, s.progress.phases = report.GetConflicts(), report.GetAlgorithm(), report.GetProgress()
	}
	if current && s.searching() {
		s.progress.ended, s.progress.diversity = report.GetEnded(), unknown
		if d := report.GetDiversity(); report.Diversity != nil && d >= 0 && d <= 1 {
			s.progress.diversity = d
		}
	}
	grantSpent := r.counted() && report.GetFinishedOrder() == s.told.serial
	if current && r.term != nil && (!r.counted() || grantSpent) {
		r.term.policy.Progress(id, s.assignment.K, int(report.GetConflicts()))
	}
	s.grant.spent = s.grant.spent || grantSpent
	return grantSpent || s.progress.ended
}

// Solved notes that an island has sent a coloring after so much work in all, and whether the
// ledger took it as the best.
func (r *Roster) Solved(id string, work int64, taken bool, now time.Duration) {
	s := r.byID[id]
	if taken {
		s.told.best = r.ledger.Upper()
		s.grant.spent = true // it waits for orders
		r.tally.found(s.Identity, s.told.best)
	}
	r.countWork(s, work, now)
}

func (r *Roster) countWork(s *island, total int64, now time.Duration) {
	if r.counted() {
		total = min(total, s.grant.limit)
	}
	if done := total - s.work; done > 0 {
		s.work = total
		r.ledger.AddWork(done)
		r.tally.worked(s.Identity, done, now)
	}
	s.progress.speed.note(s.work, now)
}
