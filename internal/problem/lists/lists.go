// Package lists turns list coloring, in which each vertex may take only some colors, into plain
// coloring. It is pure: the searches that use it are in search/listed, and the proof is in bound.
//
// The method is the textbook reduction. Each color gets an anchor, which is an extra vertex that
// stands for it. The anchors form a clique, and a vertex is joined to the anchors of the colors that
// it may not take. Every algorithm for plain coloring then applies unchanged.
//
// A search only divides the vertices into classes. Which color each class gets is settled
// afterwards, by a bipartite matching (Label). The other words of this package are:
//
//	pin      a list of one color
//	palette  the k colors that one attempt may use, where the lists name more
//	fold     to add the anchors, and merge each pinned vertex into the anchor of its color
//	core     the vertices that are left once those that are sure to find a color are peeled off
package lists

import (
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"
)

// Lists has for each vertex its allowed colors, from 0 and ascending. A nil list allows
// every color, and a list of one is a pin. Lists are shared, and never changed.
type Lists [][]int32

// Palette returns every color that some list names, in ascending order.
func (l Lists) Palette() []int32 {
	seen := map[int32]bool{}
	for _, list := range l {
		for _, c := range list {
			seen[c] = true
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

// Open reports whether any list leaves a choice between colors.
func (l Lists) Open() bool {
	return slices.ContainsFunc(l, func(list []int32) bool { return len(list) > 1 })
}

// Allows reports whether vertex v may have color c.
func (l Lists) Allows(v int, c int32) bool { return l == nil || l[v] == nil || has(l[v], c) }

func has(list []int32, c int32) bool {
	_, found := slices.BinarySearch(list, c)
	return found
}

// Intersect returns the colors that both lists allow. It is nil only if both allow every color.
func Intersect(a, b []int32) []int32 {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	both := []int32{}
	for _, c := range a {
		if has(b, c) {
			both = append(both, c)
		}
	}
	return both
}

// within returns the lists without the colors that a palette lacks. Some may be empty then.
func (l Lists) within(palette []int32) Lists {
	l = slices.Clone(l)
	for v, list := range l {
		if list != nil {
			l[v] = Intersect(list, palette)
		}
	}
	return l
}

// Append adds the lists' canonical bytes: unsigned varints, for each list its length and
// its colors. Stored runs are known by a hash of them, so the form must never change.
func (l Lists) Append(out []byte) []byte {
	for _, list := range l {
		out = binary.AppendUvarint(out, uint64(len(list)))
		for _, c := range list {
			out = binary.AppendUvarint(out, uint64(c))
		}
	}
	return out
}

var errEncoding = errors.New("lists: damaged encoding")

// Decode is the inverse of Append, for n vertices.
func Decode(data []byte, n int) (Lists, error) {
	number := func() int {
		x, size := binary.Uvarint(data)
		if size <= 0 || x > math.MaxInt32 {
			return -1
		}
		data = data[size:]
		return int(x)
	}
	l := make(Lists, n)
	for v := range l {
		count := number()
		if count < 0 {
			return nil, errEncoding
		}
		for last := -1; count > 0; count-- {
			c := number()
			if c <= last {
				return nil, errEncoding
			}
			l[v], last = append(l[v], int32(c)), c
		}
	}
	if len(data) > 0 {
		return nil, errEncoding
	}
	return l, nil
}
