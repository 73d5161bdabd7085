package problem

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
)

// Mend makes a legal coloring of the Initial one, which may have gaps and faults, as last year's does on
// this year's graph. Items keep their colors where they can, those with short lists first,
// and the others take the first that fits. It returns how many have changed, and a nil
// coloring if a list has run out.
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
	// No list wraps around to the longest.
	slices.SortStableFunc(order, func(a, b int) int { return int(uint32(len(allowed[a])-1)) - int(uint32(len(allowed[b])-1)) })
	colors = graph.Blank(len(wanted))
	paint := func(item int, c int32) bool {
		clash := slices.ContainsFunc(p.clashes.Neighbors(item), func(u int32) bool { return colors[u] == c })
		if !clash {
			colors[item] = c
		}
		return !clash
	}
	used := slices.DeleteFunc(lists.Lists{wanted}.Palette(), func(c int32) bool { return c < 0 })
	var rest []int
	for _, item := range order {
		if c := wanted[item]; c >= 0 && allowed.Allows(item, c) && paint(item, c) {
			continue
		}
		if changed++; allowed[item] == nil {
			rest = append(rest, item)
		} else if !slices.ContainsFunc(allowed[item], func(c int32) bool { return paint(item, c) }) {
			return nil, changed
		}
	}
	for _, item := range rest {
		if !slices.ContainsFunc(used, func(c int32) bool { return paint(item, c) }) {
			for c := int32(0); !paint(item, c); {
				c++
			}
			used = append(used, colors[item])
		}
	}
	return colors, changed
}
