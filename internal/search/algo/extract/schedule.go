package extract

import "math/bits"

// An attempt is an extraction and then HEAD, for about as long again. The first is short, so
// that there is a good coloring soon. Each is several times as long as the one before, and the
// last takes all the time that is left.
const (
	rounds        = 24 // of an extraction, at best
	growth        = 8
	mostEffort    = 1 << 44
	leastColoring = 20_000_000 // steps of HEAD
	// HEAD has one part in this many of its time before the expansion. The small remainder
	// brings k down quickly, and a larger one then gives better colorings.
	earlyShare = 6
)

// length is the steps of an attempt with an effort.
func length(effort int64) int64 { return 2 * rounds * effort }

// fitted is the effort for an attempt, when the run has some steps left, or 0 for no limit.
func fitted(effort, left int64) int64 {
	if left > 0 && left < 3*length(effort) {
		effort = left / length(1)
	}
	return min(max(effort, 1), mostEffort)
}

// roundEffort shares what is left of the extraction's steps among the rounds that are to come.
// Rounds that take few sets, when a size runs out, are about a third of all.
func (x *extract) roundEffort() int64 {
	toCome := 1 + rounds*4/3*int64(x.rest.N()-x.remainder)/int64(max(x.env.Graph.N()-x.remainder, 1))
	steps := max((rounds*x.Effort-x.Cost)/max(toCome, 1), x.Effort/4)
	if left := x.env.Left(); left > 0 {
		steps = min(steps, left/4)
	}
	return max(steps, 1)
}

// allowance is the steps that HEAD gets after this attempt's extraction.
func (x *extract) allowance() int64 {
	steps := max(length(x.Effort)-x.Cost, length(x.Effort)/3, leastColoring)
	if left := x.env.Left(); left > 0 && left < 2*steps+x.Cost {
		return left
	}
	return steps
}

// expanded is the size of remainder that HEAD copes with in its allowance.
func (x *extract) expanded() int {
	return x.enough() * (36 + min(bits.Len64(uint64(x.Allowance/100_000_000)), 12)) / 32
}

// endStage puts classes back, last first, or begins the next attempt if that can outdo this one.
func (x *extract) endStage() {
	switch left := x.env.Left(); {
	case !x.Expanded:
		x.Expanded, x.StageLeft = true, max(x.Allowance-x.Allowance/earlyShare, 1)
		classes := x.Classes
		for n := x.rest.N(); len(classes) > 1 && n < x.expanded(); {
			n, classes = n+len(classes[len(classes)-1]), classes[:len(classes)-1]
		}
		x.expand(classes)
	case x.Listed && (left == 0 || left > 4*x.Cost):
		// Decimations differ by luck and gain nothing from effort, so there are many.
		x.Effort, x.Restarts = min(x.Effort+x.Effort/4, mostEffort), x.Restarts+1
		x.attempt(x.Population())
	case x.Listed || left > 0 && left < length(x.Effort):
		x.StageLeft = left
	default:
		x.Effort, x.Restarts = fitted(x.Effort*growth, left), x.Restarts+1
		x.attempt(x.Population())
	}
}
