package lists

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// padded returns all the lists' colors, and the lowest unnamed ones until there are k. No other
// palette is better, since a vertex that may take an unnamed color may take any named one too.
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

// Dominant returns a palette of k colors that is at least as good as any other, so that no other
// needs a search, or nil if it finds none. It tries the pinned colors plus the most popular ones.
// That palette is dominant if each list with a color outside it also has all its unpinned colors.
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

// Draw returns a palette of k colors that leaves no list empty, or nil if its one greedy try finds
// none. The lists must name more than k colors.
//
// It starts from all colors and drops those whose loss is least. A color's loss grows with the short
// lists that have it, and far more with the vertices that have it in the guide, a coloring that may
// be nil. As noise goes from 0 to 1 the losses are flattened and randomized, because the most
// popular colors need not be the ones that work.
func (s *Index) Draw(k int, guide graph.Coloring, noise float64, r *random.Source) []int32 {
	left, loss, order := make([]int, len(s.Needed)), make([]float64, len(s.Colors)), make([]int, len(s.Colors))
	for i, c := range s.Colors {
		for _, v := range s.Users[i] {
			left[v]++
			loss[i] += 1 / float64(len(s.Needed[v]))
			if guide != nil && guide[v] == c {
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

// EachPalette calls try with every palette of k colors that could matter, until try returns false.
// It skips palettes that lack a pinned color, and those that differ from an earlier one only by
// interchangeable colors. If one palette is Dominant, it tries only that.
func (s *Index) EachPalette(k int, try func(palette []int32) bool) {
	if best := s.Dominant(k); best != nil {
		try(best)
		return
	}
	var pinned []int32
	var interchangeable [][]int32 // colors that the same vertices allow
	for _, group := range s.interchangeable() {
		colors := make([]int32, len(group))
		for j, i := range group {
			colors[j] = s.Colors[i]
		}
		if s.pinned(group[0]) {
			pinned = append(pinned, colors...)
		} else {
			interchangeable = append(interchangeable, colors)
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
	extend(pinned, interchangeable, len(s.Colors)-len(pinned))
}
