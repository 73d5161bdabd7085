package roster

import "time"

// grant is an island's allowance under a limit on iterations. The island does what its order
// allows, reports, and waits. The policy hears of nothing in between and its clock is the work
// done, so the speed of the machine has no say in the course of the run.
type grant struct {
	limit   int64 // the island's total work at which it stops
	clocked int64 // its total that the policy's clock has counted
	spent   bool
}

const (
	// grantTime is the nominal length of a grant, and so the grain of the policy's clock.
	grantTime = 100 * time.Millisecond
	// leastGrant keeps the last iterations of a run from going out one at a time.
	leastGrant = 64
)

func (r *Roster) counted() bool { return r.config.Iterations > 0 }

// clockByWork moves the policy's clock by the work of the grants that are spent.
func (r *Roster) clockByWork(enrolled int) {
	for _, s := range r.islands {
		if s.grant.spent {
			r.schedule.clock += time.Duration(s.work-s.grant.clocked) * r.config.Algorithm.Unit.Nominal / time.Duration(max(enrolled, 1))
			s.grant.clocked = s.work
		}
	}
}

// renewGrant takes back what an island has left unused, and gives it more if it has a k.
func (r *Roster) renewGrant(s *island, enrolled int) {
	if !s.grant.spent {
		return
	}
	s.grant.limit = s.work
	if !s.working() {
		return
	}
	free := r.config.Iterations - r.ledger.Work()
	for _, other := range r.islands {
		free -= max(other.grant.limit-other.work, 0)
	}
	if free > 0 {
		fair := (free-1)/int64(enrolled) + 1
		s.grant.limit += min(int64(grantTime/r.config.Algorithm.Unit.Nominal), max(fair, min(free, leastGrant)))
		s.grant.spent, s.told.due = false, true
	}
}
