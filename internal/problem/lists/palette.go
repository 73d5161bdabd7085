package lists

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// padded returns all the lists' colors and the lowest others, k in all. A color that no
// list names serves nobody that a named one would not, so no other palette is better.
func (s *Index) padded(k int) []int32 {
	palette := slices.Clone(s.Colors)
	for c := int32(0); len(palette) < k; c++ {
		if !has(s.Colors, c) {
			palette = append(palette, c)
		}
	}
	slices.Sort(palette)
	return palette
}

// dominant returns a palette of k colors that no other can beat, or nil if it sees none.
// That is one in which each unpinned color is allowed wherever any color outside it is.
func (s *Index) Dominant(k int) []int32 {
	if k >= len(s.Colors) {
		return s.padded(k)
	}
	var pinned, others []int32
	for _, i := range s.ByPopularity() {
		if s.pinned(i) {
			pinned = append(pinned, s.Colors[i])
		} else {
			others = append(others, s.Colors[i])
		}
	}
	if len(pinned) > k {
		return nil
	}
	chosen := others[:k-len(pinned)]
	palette := slices.Sorted(slices.Values(slices.Concat(pinned, chosen)))
	for _, list := range s.Needed {
		reachesOut := slices.ContainsFunc(list, func(c int32) bool { return !has(palette, c) })
		if reachesOut && slices.ContainsFunc(chosen, func(c int32) bool { return !has(list, c) }) {
			return nil
		}
	}
	return palette
}

// draw returns k colors that leave no list empty, or nil if it comes upon none. It gives
// up first the colors that the model, which may be nil, has no use for, and then those
// that short lists will miss least. As noise goes from 0 to 1, chance takes over. The lists
// must have more than k colors.
func (s *Index) Draw(k int, model graph.Coloring, noise float64, r *random.Source) []int32 {
	left, loss, order := make([]int, len(s.Needed)), make([]float64, len(s.Colors)), make([]int, len(s.Colors))
	for i, c := range s.Colors {
		for _, v := range s.Users[i] {
			left[v]++
			loss[i] += 1 / float64(len(s.Needed[v]))
			if model != nil && model[v] == c {
				loss[i] += float64(len(s.Needed))
			}
		}
		for range int(4 * noise) {
			loss[i] = math.Sqrt(loss[i]) // unlike Pow, it is the same on every machine
		}
		loss[i] *= 1 - float64(noise*r.Float64())
		order[len(order)-1-i] = i // of equals, the highest goes first
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(loss[a], loss[b]) })
	var palette []int32
	surplus := len(s.Colors) - k
	for _, i := range order {
		if surplus == 0 || slices.ContainsFunc(s.Users[i], func(v int32) bool { return left[v] == 1 }) {
			palette = append(palette, s.Colors[i])
			continue
		}
		surplus--
		for _, v := range s.Users[i] {
			left[v]--
		}
	}
	if surplus > 0 {
		return nil
	}
	slices.Sort(palette)
	return palette
}

// each calls try with every palette of k colors that differs from the others by more than
// the names of its colors, until that returns false.
func (s *Index) EachPalette(k int, try func(palette []int32) bool) {
	if best := s.Dominant(k); best != nil {
		try(best)
		return
	}
	var pinned []int32
	var alike [][]int32 // colors that the same vertices allow
	for _, group := range s.alike() {
		colors := make([]int32, len(group))
		for j, i := range group {
			colors[j] = s.Colors[i]
		}
		if s.pinned(group[0]) {
			pinned = append(pinned, colors...)
		} else {
			alike = append(alike, colors)
		}
	}
	var extend func(palette []int32, groups [][]int32, left int) bool
	extend = func(palette []int32, groups [][]int32, left int) bool {
		if len(palette) >= k {
			return len(palette) > k || try(slices.Sorted(slices.Values(palette)))
		}
		left -= len(groups[0])
		for take := min(len(groups[0]), k-len(palette)); take >= max(0, k-len(palette)-left); take-- {
			if !extend(append(palette, groups[0][:take]...), groups[1:], left) {
				return false
			}
		}
		return true
	}
	extend(pinned, alike, len(s.Colors)-len(pinned))
}
