package coordinator

import "time"

// Under --iterations an island works in grants: it does what its order allows,
// reports, and waits. The policy hears of nothing in between, and its clock is the
// work done, so the speed of the machine has no say in the course of a run.

// grantTime is the nominal length of a grant, and so the grain of the policy's clock.
const grantTime = 100 * time.Millisecond

// advanceByWork sets the clock from the work of finished grants. It returns false
// while a solution is being stored, since the next orders depend on that.
func (c *coordinator) advanceByWork(working int) bool {
	for _, l := range c.links {
		if l.spent {
			c.clock += time.Duration(l.work-l.clocked) * c.Algorithm.Unit.Nominal / time.Duration(max(working, 1))
			l.clocked = l.work
		}
	}
	return c.saving.tried == c.record.Best.Colors
}

// grant takes back what an island has left unused, and gives it more if it has a task.
func (c *coordinator) grant(l *link, working int) {
	if !l.spent {
		return
	}
	l.workLimit = l.work
	if l.task.K == 0 {
		return
	}
	free := c.Iterations - c.work
	for _, other := range c.links {
		free -= max(other.workLimit-other.work, 0)
	}
	if free > 0 {
		fair := (free-1)/int64(working) + 1
		l.workLimit += min(int64(grantTime/c.Algorithm.Unit.Nominal), max(fair, min(free, 64)))
		l.spent, l.owed = false, true
	}
}
