package extract

import (
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// An attempt is descents and then HEAD on the best remainder, each for up to a budget of steps. The
// first is so short that there is a good coloring within a second. Each is a few times as long as the
// one before and builds on its sets and its champion, and the last takes the time that is left.
const (
	// The budget is that of so many stages that sample for as long as they may.
	stagesPerBudget = 6
	// Attempts grow quickly while they take less than a second or so.
	quickGrowth, growth, quickEffort = 4, 2, 1_500_000
	// An attempt is the last if the time left is less than so many times its length.
	lastAttempt = 5
	mostEffort  = 1 << 44
	// HEAD has one part in this many of its time before the expansion. The small remainder brings k
	// down quickly, and a larger one then gives better colorings.
	earlyShare = 4
	// With more conflicts than this before the expansion, HEAD is unlikely to succeed after it. Each
	// further conflict takes away a third of its time, which better descents put to better use.
	hopefulConflicts = 3
	// That holds only once HEAD has had about this many steps, which is also when expansion begins to pay.
	leastColoring = 20_000_000
	// A new chain is tried in place of the champion, which may have failed already, if it is no worse
	// than this many colors.
	nearlyAsGood = 0.03
)

func (x *extract) budget() int64 { return stagesPerBudget * x.Effort }

// stageEffort is what a stage may sample for, on a remainder of n vertices. Near the end of the run
// it leaves time for the stages to come and for HEAD.
func (x *extract) stageEffort(n int) int64 {
	left := x.env.Left()
	if left == 0 {
		return x.Effort
	}
	toCome := 2 + x.stages()*int64(max(n-x.remainder, 0))/int64(max(x.env.Graph.N()-x.remainder, 1))
	return max(min(x.Effort, left/(toCome+x.stages()/3)), 1)
}

// stages is about how many a descent has.
func (x *extract) stages() int64 {
	if x.Champion == nil {
		return stagesPerBudget
	}
	return int64(max(stagesPerBudget, len(x.Champion.Stages)))
}

// hurried reports whether the time left is too short to outdo the last attempt from the start.
func (x *extract) hurried() bool {
	left := x.env.Left()
	return left > 0 && left < x.budget()
}

// nextAttempt raises the effort while there is time to use that.
func (x *extract) nextAttempt() {
	switch {
	case x.hurried():
	case x.Listed:
		x.Effort += x.Effort / 4 // decimations differ by luck and gain nothing from effort, so there are many
	case x.Effort < quickEffort:
		x.Effort *= quickGrowth
	default:
		x.Effort *= growth
	}
	// An attempt that would not leave time for a longer one takes it all.
	if last := x.env.Left() / (x.stages() + x.stages()/3); !x.Listed && last < lastAttempt*x.Effort {
		x.Effort = max(x.Effort, last)
	}
	x.Effort, x.Restarts = min(x.Effort, mostEffort), x.Restarts+1
	x.attempt(x.Population())
}

// attempt begins with a descent, or a decimation once there is a first coloring to show.
func (x *extract) attempt(founders []graph.Coloring) {
	g := x.env.Graph
	x.Cost, x.Descent, x.Decimation, x.Listed, x.Latest = 0, nil, nil, false, nil
	x.fallBackOn(founders)
	if g.N() <= x.remainder || g.Matrix() == nil {
		x.color(nil, founders, x.allowance())
	} else if least := x.listable(); least > 0 {
		x.Decimation, x.Listed = &decimation{Least: least, Seed: x.Rand.Split()}, true
		x.Effort = max(x.Effort, decimationEffort)
		x.loadDecimation()
	} else if x.hurried() && x.Champion != nil {
		x.beginDescent(len(x.Champion.Stages) / 2)
	} else {
		x.beginDescent(0)
	}
}

// endDescent begins another descent if the budget allows, and otherwise HEAD. A later descent keeps
// a random number of the champion's stages: the deep ones are cheap, and the first matter most.
func (x *extract) endDescent(done *chain) {
	if done.beats(x.Latest, 0) {
		x.Latest = done
	}
	if done.beats(x.Champion, 0) {
		x.Champion = done
	}
	x.outbox.ready = x.Cost+x.Effort >= x.budget() || x.hurried()
	switch {
	case (!x.outbox.ready || x.awaitsCall()) && len(x.Champion.Stages) > 0:
		x.beginDescent(x.Rand.Intn(len(x.Champion.Stages)))
	case x.Champion.beats(x.Latest, nearlyAsGood):
		x.color(x.Champion.classes(), nil, x.allowance())
	default:
		x.color(x.Latest.classes(), nil, x.allowance())
	}
}

// color hands the remainder of some classes to HEAD, as many of them as leave it a color.
func (x *extract) color(classes [][]int32, founders []graph.Coloring, allowance int64) {
	x.Descent, x.Decimation, x.Classes = nil, nil, classes[:min(len(classes), x.k-1)]
	x.Allowance, x.outbox.ready = allowance, false
	x.Expanded, x.StageLeft = false, max(x.Allowance/earlyShare, 1)
	x.cutRest()
	x.createInner()
	x.inner.Start(x.k-len(x.Classes), founders)
}

// allowance is the steps that HEAD may have in this attempt.
func (x *extract) allowance() int64 {
	if x.Paused != nil {
		return max(x.Allowance/2, earlyShare)
	}
	steps := max(x.budget(), x.Cost/2)
	if left := x.env.Left(); left > 0 && left < 2*steps {
		return left
	}
	return steps
}

// expanded is the size of remainder that HEAD copes with in its allowance.
func (x *extract) expanded() int {
	if x.Allowance < leastColoring {
		return 0
	}
	return x.enough() * (32 + min(3*bits.Len64(uint64(x.Allowance/leastColoring)), 14)) / 32
}

// endColoring puts classes back, the last first, or after that begins the next attempt.
func (x *extract) endColoring() {
	left := x.env.Left()
	switch {
	case !x.Expanded:
		x.Expanded, x.StageLeft = true, x.Allowance-x.Allowance/earlyShare
		for range min(x.inner.Best().Conflicts-hopefulConflicts, 20) {
			x.StageLeft -= x.StageLeft / 3
		}
		x.StageLeft = max(x.StageLeft, min(x.Allowance/2, leastColoring), 1)
		classes := x.Classes
		for n := x.rest.N(); len(classes) > 1 && n < x.expanded(); {
			n, classes = n+len(classes[len(classes)-1]), classes[:len(classes)-1]
		}
		if len(classes) < len(x.Classes) {
			x.expand(slices.Clip(classes))
		}
	case x.Listed && left > 0 && left < 4*x.Cost:
		x.StageLeft = left // too little for another decimation
	case x.Paused != nil:
		x.fallBackOn(x.Population())
		x.Descent, x.Paused, x.FailedAt = x.Paused, nil, x.k
	default:
		x.FailedAt = x.k
		x.nextAttempt()
	}
}
