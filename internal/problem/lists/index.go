package lists

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Index knows, for each color of the lists, which vertices allow it. A color's number is its
// position in Colors, so that tables can be indexed by it however large the user's colors are.
type Index struct {
	Given Lists // as they were passed to NewIndex
	// Needed is Given without the colors that no coloring needs. Both allow the same classes.
	Needed Lists
	Colors []int32   // those of Needed, ascending
	Users  [][]int32 // by number: the vertices whose list has that color

	listed  int // how many vertices have a list
	Entries int // the sum of the lists' lengths
	common  int // how many colors are on every list
}

// NewIndex indexes the lists, and drops the colors that no coloring needs. Of a group of colors that
// just the same m vertices allow, it keeps m: those vertices cannot be in more than m classes, and a
// class without a listed vertex can take a color that no list names.
func NewIndex(l Lists) *Index {
	s := indexAll(l)
	var needed []int32
	for _, group := range s.interchangeable() {
		for _, i := range group[:min(len(group), len(s.Users[group[0]]))] {
			needed = append(needed, s.Colors[i])
		}
	}
	if len(needed) < len(s.Colors) {
		slices.Sort(needed)
		s = indexAll(l.within(needed))
	}
	s.Given = l
	return s
}

func indexAll(l Lists) *Index {
	s := &Index{Needed: l, Colors: l.Palette()}
	s.Users = make([][]int32, len(s.Colors))
	for v, list := range l {
		for _, c := range list {
			i := s.number(c)
			s.Users[i] = append(s.Users[i], int32(v))
		}
		s.listed, s.Entries = s.listed+min(len(list), 1), s.Entries+len(list)
	}
	for _, users := range s.Users {
		if len(users) == s.listed {
			s.common++
		}
	}
	return s
}

// number returns a color's position in Colors.
func (s *Index) number(c int32) int32 {
	i, _ := slices.BinarySearch(s.Colors, c)
	return int32(i)
}

// Numbered returns the needed lists with each color replaced by its number.
func (s *Index) Numbered() Lists {
	numbers, all := make(Lists, len(s.Needed)), make([]int32, 0, s.Entries)
	for v, list := range s.Needed {
		for _, c := range list {
			all = append(all, s.number(c))
		}
		if list != nil {
			numbers[v] = all[len(all)-len(list):]
		}
	}
	return numbers
}

// interchangeable groups the numbers of the colors that just the same vertices allow.
func (s *Index) interchangeable() (groups [][]int32) {
	known := map[string]int{}
	for i, users := range s.Users {
		key, _ := binary.Append(nil, binary.LittleEndian, users)
		at, ok := known[string(key)]
		if !ok {
			at, groups = len(groups), append(groups, nil)
			known[string(key)] = at
		}
		groups[at] = append(groups[at], int32(i))
	}
	return groups
}

// pinned reports whether the color with number i is the only one of some list.
func (s *Index) pinned(i int32) bool {
	return slices.ContainsFunc(s.Users[i], func(v int32) bool { return len(s.Needed[v]) == 1 })
}

// ByPopularity returns the numbers of all colors, starting with the one that the most lists have.
func (s *Index) ByPopularity() []int32 {
	order := make([]int32, len(s.Colors))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(len(s.Users[b]), len(s.Users[a])) })
	return order
}

// AllowsAny reports whether every division into k classes keeps to the lists. That is so if the
// colors that are on every list are enough for all classes that can hold a listed vertex.
func (s *Index) AllowsAny(k int) bool { return s.common >= min(k, s.listed) }

// Anchors join each listed vertex to nearly every color that it may not take, so short lists over
// many colors can make a graph far larger than the input. These limits on that growth were chosen by
// hand.
const (
	// Anchors may always add freeEdges, or edgesPerItem for each vertex, edge and color on a list.
	freeEdges, edgesPerItem = 200_000, 8
	// mostEdges is the most edges that they may ever add.
	mostEdges = 100_000_000
)

// anchorEdges is an upper bound on the edges that k anchors and their twins add to a graph with so
// many listed vertices.
func anchorEdges(listed, k int) int { return (1+Twins)*k*listed + (1+Twins)*(1+Twins)*k*(k-1)/2 }

// Outgrows reports whether k anchors would make the graph far larger than the problem is.
func (s *Index) Outgrows(g *graph.Graph, k int) bool {
	return anchorEdges(s.listed, k) > min(max(freeEdges, edgesPerItem*(g.N()+g.M()+s.Entries)), mostEdges)
}
