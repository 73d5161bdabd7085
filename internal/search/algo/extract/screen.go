package extract

import (
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// screen shares HEAD's time among the remainders of decimations. They differ by luck, by a few conflicts,
// and nothing but HEAD can tell them apart. So each gets a short trial, and the best get a long one.
type screen struct {
	Waiting []setList `json:"waiting"` // the classes of each remainder that has had no trial
	Short   bool      `json:"short"`   // HEAD is at a short trial
	Record  int       `json:"record"`  // the fewest conflicts after one at this k, or 0
	Spent   int64     `json:"spent"`   // steps since the last long trial

	Trials int     `json:"trials"` // short ones that have ended
	Mean   float64 `json:"mean"`   // of their conflicts at this k, the latest counting most, or 0
	Shift  float64 `json:"shift"`  // of the slope from firstSlope
}

// The slope is by how much the logarithm of a set's weight grows with each vertex. If it is too steep,
// the beliefs swing and then freeze at a poor coloring. If it is too flat, they take too few large
// sets. The best one differs between graphs, so decimations are tilted to either side in turn, and the
// slope moves toward the side that does better.
const (
	firstSlope, tilt, mostShift = 12, 0.8, 6
	shiftPerConflict            = 0.25
)

func side(trial int) float64 { return float64(trial%2*2 - 1) }

// slopeOf is that of the decimation that so many others will go before in the short trials.
func (s *screen) slopeOf(ahead int) float64 {
	return firstSlope + s.Shift + float64(tilt*side(s.Trials+ahead))
}

// learn takes in the outcome of a short trial.
func (s *screen) learn(conflicts int) {
	if s.Record == 0 {
		s.Record, s.Mean = conflicts, float64(conflicts)
	}
	surplus := min(max(float64(conflicts)-s.Mean, -2), 2)
	s.Shift = min(max(s.Shift-float64(shiftPerConflict*side(s.Trials)*surplus), -mostShift), mostShift)
	s.Record, s.Mean, s.Trials = min(s.Record, conflicts), s.Mean+float64((float64(conflicts)-s.Mean)/4), s.Trials+1
}

func (s *screen) sound(g *graph.Graph) bool {
	return s.Trials >= 0 && math.Abs(s.Shift) <= mostShift && !slices.ContainsFunc(s.Waiting, func(classes setList) bool { return !disjoint(g, classes) })
}

// shortTrial is HEAD's steps on one worker. It gets somewhat more on many, whose pairs each need some.
const shortTrial = 3_000_000

// screenNext begins the next short trial, or the next attempt.
func (x *extract) screenNext() {
	s, left := &x.Screen, x.env.Left()
	switch {
	case len(s.Waiting) > 0:
		steps := shortTrial * int64(bits.Len(uint(x.env.Workers.Size())))
		classes := s.Waiting[0]
		s.Waiting, s.Short, s.Spent = s.Waiting[1:], true, s.Spent+steps
		x.handOver(classes, terms{steps, x.enough()})
	case left > 0 && left < 2*x.Cost:
		x.handOver(x.unpolished(), x.terms()) // there is too little time for another decimation
	default:
		x.FailedAt = x.k
		x.nextAttempt()
	}
}

// endTrial gives a remainder a long trial if it has done about as well as any. The longer there was
// none, the less that takes, so long trials get about half of the time. They grow as the run goes on.
func (x *extract) endTrial() {
	s, conflicts := &x.Screen, x.inner.Best().Conflicts
	if s.Short {
		s.learn(conflicts)
	}
	promising := s.Short && int64(conflicts-s.Record)*x.budget() < s.Spent
	s.Short = false
	if !promising {
		x.screenNext()
		return
	}
	x.handOver(x.unpolished(), x.terms())
	s.Spent, x.Effort = s.Spent-x.Allowance, min(x.Effort+x.Effort/4, mostEffort)
}
