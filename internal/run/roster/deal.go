package roster

import (
	"time"

	"github.com/atoll-solver/atoll/internal/run/policy"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// schedule is the state of dealing that outlasts a term, and so outlasts the policy.
type schedule struct {
	memory   policy.Memory
	clock    time.Duration // the policy's, which stands still while no island works
	tickedAt time.Duration
	serial   int64 // of the last order
	seeds    int   // given out so far
}

// Deal acts on all that has happened: it gives each island its k, its grant and its tasks.
func (r *Roster) Deal(now time.Duration) {
	if r.term == nil || r.ledger.TriedUpper() == 0 {
		return
	}
	r.term.callRoll(r.byID, now)
	if !r.term.rollCalled {
		return
	}
	enrolled := r.enroll(now)
	if r.counted() {
		r.clockByWork(enrolled)
		if r.ledger.Writing() {
			return // the next orders depend on it, and must not depend on the speed of the disk
		}
	} else {
		r.clockByTime(enrolled, now)
	}
	p := r.term.policy
	p.SetLower(r.ledger.Current().Bound.Colors)
	p.Solved(r.ledger.TriedUpper(), r.schedule.clock)
	p.HoldProbes(r.pacing.Slows())
	for _, o := range p.Deal(r.schedule.clock) {
		r.byID[o.Island].assign(o.Assignment, now)
	}
	r.schedule.memory = p.Memory
	for _, s := range r.islands {
		if s.told.pacing != r.pacing {
			r.sendPacing(s, 0)
		}
		if r.counted() {
			r.renewGrant(s, enrolled)
		}
		if s.told.due || s.enrolled && s.told.announced != r.ledger.Announced().Best.Colors {
			r.order(s, now)
		}
		r.dealTasks(s)
	}
}

// enroll keeps in the policy the islands that hold a lease and that the user has not suspended,
// and returns their number.
func (r *Roster) enroll(now time.Duration) (enrolled int) {
	for _, s := range r.islands {
		suspended := r.suspension.Covers(s.Name)
		fit := r.term.members[s.ID] && !suspended && !s.dismissed
		// A newcomer, or one from an earlier term, may be searching although it is not enrolled.
		mustPause := suspended && (s.told.serial == 0 || s.working())
		switch {
		case fit && !s.enrolled:
			r.inherit(s)
			r.term.policy.Join(s.ID, s.population.k)
		case !fit && s.enrolled, mustPause:
			r.term.policy.Leave(s.ID)
			s.assign(policy.Assignment{}, now)
		}
		s.enrolled = fit
		if fit {
			enrolled++
		}
	}
	return enrolled
}

func (r *Roster) clockByTime(enrolled int, now time.Duration) {
	if enrolled > 0 && !r.pacing.Paused {
		// A longer gap between two deals means that this process was frozen.
		r.schedule.clock += min(now-r.schedule.tickedAt, time.Second)
	}
	r.schedule.tickedAt = now
}

func (r *Roster) order(s *island, now time.Duration) {
	r.schedule.serial++
	s.told.serial, s.told.due, s.told.announced = r.schedule.serial, false, r.ledger.Announced().Best.Colors
	if s.told.seed == 0 {
		// The work done so far keeps a resumed run from repeating its seeds.
		r.schedule.seeds++
		s.told.seed = r.config.Seed.At(uint64(r.schedule.seeds)<<48+uint64(r.ledger.TotalWork())) | 1
	}
	o := &atollv1.Order{
		Serial: s.told.serial, K: int32(s.assignment.K), Probe: s.assignment.Probe, WorkLimit: s.grant.limit,
		Seed: s.told.seed, StoredColors: int32(s.told.announced), ResumeFrom: s.population.takeInheritance(),
		// Some 500 reports a second at most, however many islands there are.
		ReportIntervalMs: int64(max(200, 2*len(r.islands))),
	}
	if r.counted() {
		o.WorkLeft = max((r.config.Iterations-r.ledger.Work())/int64(len(r.islands)), 1)
	} else if r.config.Time > 0 {
		o.TimeLeftMs = max((r.config.Time - now).Milliseconds(), 1)
	}
	if best := r.ledger.Current().Best; r.config.SendsBest && s.told.best != best.Colors && s.working() {
		o.Incumbent, s.told.best = &atollv1.Coloring{Colors: best.Coloring}, best.Colors
	}
	r.send(s, "order", &atollv1.AttachResponse{Body: &atollv1.AttachResponse_Order{Order: o}})
}

// AllEnded reports whether the algorithm's own rule has ended the attempt of every island.
func (r *Roster) AllEnded() bool {
	ended := false
	for _, s := range r.islands {
		if s.progress.ended {
			ended = true
		} else if s.working() || !s.enrolled {
			return false
		}
	}
	return ended && len(r.islands) >= r.Members() && !r.ledger.Writing()
}
