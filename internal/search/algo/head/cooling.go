package head

import (
	"math"
)

// cooling brings a pair to converge in a given number of steps. The idea is this project's, and
// its constants were chosen by hand on the DSJC graphs. The best length of a tabu
// run differs tenfold between graphs and grows with the time at hand, but a good course
// looks the same everywhere: the parents' similarity rises steadily from start to end.
//
// So resistance goes up while the parents are more alike than they should be by now, and
// down while they are less. It is the length of the tabu runs, and past the longest length
// that leaves enough generations, it unbalances the crossover.
type cooling struct {
	Budget     int64   `json:"budget"` // steps of each child's line
	Spent      int64   `json:"spent"`
	Similarity float64 `json:"similarity"` // smoothed
	Fewest     int     `json:"fewest"`     // conflicts
	Resistance float64 `json:"resistance"`
}

const (
	// Colorings turn up while the parents still differ in a fifth of their vertices, so the course
	// rises evenly to this similarity, which it reaches at this progress, and then ends steeply.
	lingering, lingerEnd = 0.88, 0.9
	leastRise            = 0.19

	gain      = 0.2 // of resistance a generation, for a similarity that is off by 1
	smoothing = 0.2

	leastGenerations = 300
	mostResistance   = 2.5 // times the longest length
	// A pair that is late is given up when it has spent this many budgets.
	overrun = 1.25
)

func newCooling(budget int64) cooling {
	c := cooling{Budget: budget, Fewest: math.MaxInt32}
	c.Resistance = c.longest() / 2
	return c
}

// moved returns the cooling at another point of another budget.
func (c *cooling) moved(budget, spent int64) cooling {
	moved := *c
	moved.Budget, moved.Spent = budget, spent
	moved.Resistance = min(c.Resistance*float64(budget)/float64(c.Budget), mostResistance*moved.longest())
	return moved
}

func (c *cooling) progress() float64 { return float64(c.Spent) / float64(c.Budget) }

func (c *cooling) longest() float64 { return float64(c.Budget) / leastGenerations }

// note takes in a generation: its length, and the share of the partition that its children have in common.
func (c *cooling) note(steps int64, similarity, classSize float64) {
	c.Spent += steps
	// The conversions keep the compiler from fusing a multiplication with an addition, which would
	// round differently and so give another course on other processors.
	c.Similarity += float64((similarity - c.Similarity) * smoothing)
	c.Resistance *= 1 + float64(gain*(c.Similarity-c.due(classSize)))
	c.Resistance = min(max(c.Resistance, c.longest()/100), mostResistance*c.longest())
}

// due is the similarity that the parents should have by now.
func (c *cooling) due(classSize float64) float64 {
	first := min(max(3/classSize, 0.3), 0.75) // small classes overlap by chance
	last := max(lingering, first+leastRise)
	progress := c.progress() / lingerEnd
	if progress > 1 {
		return last + (progress - 1)
	}
	return first + float64((last-first)*progress)
}

// length is that of the next tabu runs, on a graph of n vertices.
func (c *cooling) length(n int) int64 {
	return max(int64(min(c.Resistance, c.longest())), int64(n/2+20))
}

// bias is the chance that a child takes a class from its own parent in the other's turn.
func (c *cooling) bias() float64 { return max(0, 1-c.longest()/c.Resistance) }

func (c *cooling) over() bool { return c.progress() > overrun }

func (c *cooling) sound() bool {
	return c.Budget >= 1 && c.Budget <= mostBudget && c.Spent >= 0 && c.Fewest >= 0 && !c.over() &&
		c.Similarity >= 0 && c.Similarity <= 1 && c.Resistance > 0 && c.Resistance <= mostResistance*c.longest()
}

const (
	firstBudget = 100 // steps a vertex
	mostBudget  = 1 << 50
)

// growths are the sixths by which a budget is multiplied after a cooling that has ended with so many
// conflicts. Each doubling of a budget removes one or two of the last conflicts.
var growths = [...]int64{7, 7, 9, 12, 15, 19, 24, 30, 38, 48}

// nextBudget is that of the cooling after one that failed, or after none. Budgets grow, so
// more time always buys a slower cooling: slowly after a near miss, which calls for another
// try, and otherwise fast. They hurry back to the one that solved the last k.
// horizon is the steps that are left to a line, or 0 for no limit: the last
// cooling is fitted to it.
func nextBudget(n int, failed int64, conflicts int, solved, horizon int64) int64 {
	least := firstBudget * int64(max(n, 100))
	budget := min(max(failed*growths[min(conflicts, len(growths)-1)]/6, least, solved/8), mostBudget)
	if failed > 0 {
		budget = max(budget, solved)
	}
	if fit := horizon * 9 / 10; horizon > 0 && (fit < budget || failed > 0 && fit < 2*budget+budget*int64(min(conflicts, 4))/4) {
		return max(fit, least)
	}
	return budget
}
