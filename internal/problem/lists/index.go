package lists

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// shelf knows for each color of the lists who allows it.
type Index struct {
	Given Lists
	// lists lack the colors that no coloring needs. They allow the same classes as the given ones.
	Needed Lists
	Colors []int32
	Users  [][]int32

	listed  int // vertices with a list
	Entries int // colors on all lists
	common  int // colors that every list has
}

// newShelf keeps, of colors that the same vertices allow, one for each of those vertices.
// They cannot be in more classes than that, and any other class can take an unnamed color.
func NewIndex(l Lists) *Index {
	s := indexAll(l)
	var needed []int32
	for _, group := range s.alike() {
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

// place is where a color of the lists is on the shelf.
func (s *Index) number(c int32) int32 {
	i, _ := slices.BinarySearch(s.Colors, c)
	return int32(i)
}

// places returns the lists with places for colors.
func (s *Index) Numbered() Lists {
	places, all := make(Lists, len(s.Needed)), make([]int32, 0, s.Entries)
	for v, list := range s.Needed {
		for _, c := range list {
			all = append(all, s.number(c))
		}
		if list != nil {
			places[v] = all[len(all)-len(list):]
		}
	}
	return places
}

// alike groups the places of colors that the same vertices allow.
func (s *Index) alike() (groups [][]int32) {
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

// pinned reports whether the color at a place is the only one of some list.
func (s *Index) pinned(i int32) bool {
	return slices.ContainsFunc(s.Users[i], func(v int32) bool { return len(s.Needed[v]) == 1 })
}

// byPopularity returns all places, those of the colors that most lists have first.
func (s *Index) ByPopularity() []int32 {
	order := make([]int32, len(s.Colors))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(len(s.Users[b]), len(s.Users[a])) })
	return order
}

// allowsAny reports whether every division into k classes keeps to the lists, because each
// class with a listed vertex can have a color that all lists share.
func (s *Index) AllowsAny(k int) bool { return s.common >= min(k, s.listed) }

const (
	// Anchors may always bring freeTies edges, or tiesPerItem for each vertex, edge and color on a list.
	freeTies, tiesPerItem = 200_000, 8
	// mostTies is the most edges that they ever bring.
	mostTies = 100_000_000
)

// ties bounds the edges at k anchors and their twins.
func ties(listed, k int) int { return (1+Twins)*k*listed + (1+Twins)*(1+Twins)*k*(k-1)/2 }

// outgrows reports whether k anchors would make the graph far larger than the problem is.
func (s *Index) Outgrows(g *graph.Graph, k int) bool {
	return ties(s.listed, k) > min(max(freeTies, tiesPerItem*(g.N()+g.M()+s.Entries)), mostTies)
}
