package extract

import (
	"math/bits"

	"github.com/atoll-solver/atoll/internal/graph"
)

// An attempt is descents for a budget of steps, and then HEAD on the best remainder. The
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
	// Twice the steps bring HEAD about this many colors further. An attempt divides its time between
	// descents and HEAD in proportion to what a doubling brings each, within these limits for HEAD's
	// steps over the descents'.
	coloringGain                = 0.15
	leastPatience, mostPatience = 0.3, 8
	// Up to this many steps a doubling brings HEAD much more, so it gets as many as the descents.
	steepColoring = 24_000_000
	// HEAD does best on the remainder at which a descent ends if it has up to this many steps. Each
	// doubling lets it cope with a 28th more vertices, for up to so many doublings.
	leastColoring, growthPerDoubling, mostDoublings = 8_000_000, 28, 9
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
	before := x.Effort
	switch {
	case x.hurried() || x.Listed: // decimations gain nothing from effort
	case x.Effort < quickEffort:
		x.Effort *= quickGrowth
	default:
		x.Effort *= growth
	}
	// An attempt that would not leave time for a longer one takes it all.
	if last := int64(float64(x.env.Left()) / (float64(x.stages()) * (1 + x.patience()))); !x.Listed && last < lastAttempt*x.Effort {
		x.Effort = max(x.Effort, last)
	}
	x.Effort, x.Restarts = min(x.Effort, mostEffort), x.Restarts+1
	x.Trend.begin(x.Champion, float64(x.Effort)/float64(before))
	x.attempt(x.Population())
}

// attempt begins with a descent, or a decimation once there is a first coloring to show.
func (x *extract) attempt(founders []graph.Coloring) {
	g := x.env.Graph
	x.Cost, x.Descent, x.Decimation, x.Listed, x.Latest, x.Screen.Waiting = 0, nil, nil, false, nil, nil
	x.fallBackOn(founders)
	if g.N() <= x.remainder || g.Matrix() == nil {
		x.color(nil, founders, x.budget())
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
	goesOn := x.Cost+x.Effort < x.budget() && !x.hurried() && len(x.Champion.Stages) > 0
	if !goesOn {
		goesOn = x.proposeColoring()
	}
	switch {
	case goesOn:
		x.beginDescent(x.Rand.Intn(len(x.Champion.Stages)))
	case x.Champion.beats(x.Latest, nearlyAsGood):
		x.handOver(x.Champion.classes(), x.terms())
	default:
		x.handOver(x.Latest.classes(), x.terms())
	}
}

// terms are those on which HEAD gets a remainder.
type terms struct {
	Allowance int64 // steps
	Size      int   // the last classes are put back until the remainder has so many vertices
}

// patience is HEAD's steps over those of the descents.
func (x *extract) patience() float64 {
	if x.Listed {
		return 1
	}
	gain := x.Trend.gain(x.Champion)
	return max(coloringGain/max(gain, coloringGain/mostPatience), leastPatience)
}

// terms are those of this attempt.
func (x *extract) terms() terms {
	steps := max(int64(x.patience()*float64(max(x.budget(), x.Cost/2))), min(x.budget(), steepColoring))
	if left := x.env.Left(); left > 0 && left < steps+x.budget() {
		steps = left * polishingShare / (polishingShare + 1)
	}
	multiple := min(steps/leastColoring, 1<<mostDoublings)
	if x.together() {
		multiple *= int64(x.outbox.islands)
	}
	doublings := min(max(bits.Len64(uint64(multiple))-1, 0), mostDoublings)
	return terms{Allowance: max(steps, 1), Size: x.enough() + x.enough()*doublings/growthPerDoubling}
}

// handOver gives HEAD the remainder of the first of some classes.
func (x *extract) handOver(classes [][]int32, t terms) {
	x.Size = t.Size
	x.color(x.needed(classes, t.Size), nil, t.Allowance)
}

// needed returns the first of some classes, as many as bring the remainder down to a size and leave it a vertex.
func (x *extract) needed(classes [][]int32, size int) [][]int32 {
	left := x.env.Graph.N()
	for i, class := range classes {
		if left <= size || left == len(class) {
			return classes[:i]
		}
		left -= len(class)
	}
	return classes
}

// color starts HEAD on the remainder of some classes, as many of them as leave it a color.
func (x *extract) color(classes [][]int32, founders []graph.Coloring, allowance int64) {
	x.Descent, x.Decimation, x.Classes = nil, nil, classes[:min(len(classes), x.k-1)]
	x.Allowance, x.StageLeft, x.Polishing, x.Returned = allowance, allowance, false, nil
	if x.Paused == nil {
		x.outbox.proposal = call{}
	}
	x.Rand.Split() // a second try on one remainder must not repeat the first
	x.cutRest()
	x.createInner()
	x.inner.Start(x.k-len(x.Classes), founders)
}

// endColoring goes back to the descents, after a polish if that is worth it.
func (x *extract) endColoring() {
	switch {
	case x.wantsPolish():
		x.polish()
	case x.Listed:
		x.endTrial()
	case x.Paused != nil:
		x.fallBackOn(x.Population())
		x.Descent, x.Paused, x.FailedAt = x.Paused, nil, x.k
	default:
		x.FailedAt = x.k
		x.nextAttempt()
	}
}
