package extract

import (
	"maps"
	"slices"
)

// archive keeps the sets that stages have found, in the numbers of the whole graph. The largest
// sets of a random graph are few enough to keep them all: C4000.5 has some 900 of 18 vertices, which
// take minutes to find. Of each smaller size it keeps the latest, which serve the descents that
// start from the same stages.
type archive struct {
	bySize map[int]*queue
	known  map[uint64]bool
}

// queue holds the sets of one size, oldest first.
type queue struct {
	sets    [][]int32
	dropped int
}

// archivedMembers bounds a queue to about 7,000 sets of 17, which is more than a stage can use.
const archivedMembers = 120_000

// add keeps a set, which must not change afterwards, and reports whether it was new.
func (a *archive) add(set []int32) bool {
	if a.known == nil {
		a.known, a.bySize = map[uint64]bool{}, map[int]*queue{}
	}
	key := hash(set)
	if a.known[key] {
		return false
	}
	if a.bySize[len(set)] == nil {
		a.bySize[len(set)] = &queue{}
	}
	s := a.bySize[len(set)]
	a.known[key], s.sets = true, append(s.sets, set)
	if len(s.sets)*len(set) > archivedMembers {
		delete(a.known, hash(s.sets[0]))
		s.sets, s.dropped = s.sets[1:], s.dropped+1
	}
	return true
}

// sizes are those that it has sets of, the largest first.
func (a *archive) sizes() []int {
	sizes := slices.Sorted(maps.Keys(a.bySize))
	slices.Reverse(sizes)
	return sizes
}

// from lists the sets of at least a size, the largest first.
func (a *archive) from(least int) (sets [][]int32) {
	for _, size := range a.sizes() {
		if size >= least {
			sets = append(sets, a.bySize[size].sets...)
		}
	}
	return sets
}

// largest lists the sets of the largest sizes, as many sizes as have no more than most sets.
func (a *archive) largest(most int) (sets [][]int32) {
	for _, size := range a.sizes() {
		if len(sets)+len(a.bySize[size].sets) > most && len(sets) > 0 {
			break
		}
		sets = append(sets, a.bySize[size].sets...)
	}
	return sets
}

// since lists up to most sets that a reader has not seen, the largest first. seen counts by size
// those that it has, and is moved on.
func (a *archive) since(seen map[int]int, most int) (sets [][]int32) {
	for _, size := range a.sizes() {
		s := a.bySize[size]
		first := max(seen[size]-s.dropped, 0)
		count := min(len(s.sets)-first, most-len(sets))
		sets, seen[size] = append(sets, s.sets[first:first+count]...), s.dropped+first+count
	}
	return sets
}
