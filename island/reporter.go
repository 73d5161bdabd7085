package island

import (
	"maps"
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// reporter tells the coordinator about the search, and knows when each kind of message is due.
// Only the master's goroutine uses it.
type reporter struct {
	searcher *searcher
	watcher  *watcher
	mailbox  *mailbox

	reportedAt, migratedAt time.Time
	finishedOrder          int64 // the serial of the order, once it has been reported as finished
}

func (r *reporter) report() { r.sendReport(0) }

func (r *reporter) reportIfDue() {
	if r.searcher.now().Sub(r.reportedAt).Milliseconds() >= r.searcher.order.GetReportIntervalMs() {
		r.report()
	}
}

// reportFinished says, once for each order, that the island has done all that it asks.
func (r *reporter) reportFinished() {
	if serial := r.searcher.order.GetSerial(); r.finishedOrder != serial {
		r.finishedOrder = serial
		r.sendReport(serial)
	}
}

func (r *reporter) sendReport(finishedOrder int64) {
	s := r.searcher
	r.reportedAt = s.now()
	report := &atollv1.Report{Work: s.work, Topics: s.channels.topics(), FinishedOrder: finishedOrder}
	if a := s.active(); a != nil {
		report.Algorithm = a.foundBy()
		report.K, report.Conflicts, report.Ended = int32(a.k), int64(a.search.Best().Conflicts), a.ended
		report.Diversity = r.watcher.diversity(&s.home, s.env.Graph.N())
	}
	if p := s.progress; p.Phase != "" && s.active() == &s.home {
		report.Progress = &atollv1.Progress{Phase: p.Phase, Pool: int64(p.Pool), Packing: p.Packing}
	}
	r.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Report{Report: report}})
}

// sendChannels sends what the search has left on its channels. The report that names the topics
// goes in the middle: the coordinator takes a task back when its island leaves the topic, and it
// drops a share on a topic that the island has not named.
func (r *reporter) sendChannels() {
	results, newTopic, shares := r.searcher.channels.flush()
	for _, hub := range slices.Sorted(maps.Keys(results)) {
		r.mailbox.sendIn("result for "+hub, &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Result{Result: results[hub]}})
	}
	if newTopic {
		r.report()
	}
	for _, hub := range slices.Sorted(maps.Keys(shares)) {
		r.mailbox.sendIn("share for "+hub, &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Share{Share: shares[hub]}})
	}
}

func (r *reporter) migrateIfDue() {
	job := r.searcher.job
	if interval := job.GetMigrationIntervalMs(); interval > 0 && r.searcher.now().Sub(r.migratedAt).Milliseconds() >= interval {
		r.migratedAt = r.searcher.now()
		emigrants := &atollv1.Migrants{Individuals: r.searcher.home.fittest(int(job.GetMigrants()), wire.MaxBulk)}
		r.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Emigrants{Emigrants: emigrants}})
	}
}

func (r *reporter) sendSnapshot() {
	if snapshot := r.searcher.home.snapshot(); snapshot != nil {
		r.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Snapshot{Snapshot: snapshot}})
	}
}

// answerLookIfDue is answerLook for an island that has work to do.
func (r *reporter) answerLookIfDue() {
	if r.watcher.look != nil && r.watcher.sights.due() {
		r.answerLook()
	}
}

// answerLook sends a Sight if the watcher waits for one. It never shows a probe, which is too short to watch.
func (r *reporter) answerLook() {
	w := r.watcher
	if w.look == nil {
		return
	}
	defer w.sights.spentSince(time.Now())
	r.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Sight{Sight: r.searcher.home.sight(w.look)}})
	w.look = nil
}
