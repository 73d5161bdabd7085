package problem

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
)

// Mend repairs the Initial coloring, which may have uncolored items and conflicts, as last year's
// timetable does on this year's graph. Items keep their colors where they can, those with short
// lists first, and the others take the first color that fits. It returns how many items have
// changed, and a nil coloring if no color on some item's list fits.
func (p *Problem) Mend() (colors graph.Coloring, changed int) {
	wanted := p.Initial
	if _, err := p.Verify(wanted); err == nil {
		return wanted, 0
	}
	allowed := lists.Lists(p.Allowed)
	if allowed == nil {
		allowed = make(lists.Lists, len(wanted))
	}
	var order []int
	for item := range wanted {
		order = append(order, item)
	}
	// Items with short lists have the least choice, so they go first. An item without a list may
	// take any color, and goes last.
	choices := func(item int) int { return cmp.Or(len(allowed[item]), math.MaxInt) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(choices(a), choices(b)) })
	colors = graph.Blank(len(wanted))
	// The neighbors are listed once for all the colors that an item tries.
	var scratch graph.Scratch
	var neighbors []int32
	listed := -1
	fits := func(item int, c int32) bool {
		if item != listed {
			neighbors, listed = p.clashes.NeighborsWith(item, &scratch), item
		}
		return !slices.ContainsFunc(neighbors, func(u int32) bool { return colors[u] == c })
	}
	firstFit := func(item int, among []int32) int32 {
		for _, c := range among {
			if fits(item, c) {
				return c
			}
		}
		return graph.Uncolored
	}
	used := slices.DeleteFunc(lists.Lists{wanted}.Palette(), func(c int32) bool { return c < 0 })
	var rest []int
	for _, item := range order {
		if c := wanted[item]; c >= 0 && allowed.Allows(item, c) && fits(item, c) {
			colors[item] = c
			continue
		}
		changed++
		if allowed[item] == nil {
			rest = append(rest, item)
			continue
		}
		colors[item] = firstFit(item, allowed[item])
		if colors[item] == graph.Uncolored {
			return nil, changed
		}
	}
	for _, item := range rest {
		c := firstFit(item, used)
		if c == graph.Uncolored {
			c = 0
			for !fits(item, c) {
				c++
			}
			used = append(used, c)
		}
		colors[item] = c
	}
	return colors, changed
}
