package lists

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// First has a plain heuristic color the graph, with an anchor for each of the lists' colors
// if those are few. The classes may break the lists even after a greedy pass to mend them.
// If any coloring keeps to them, one with enough colors does.
// The lists must be those of a Folded graph.
func First(g *graph.Graph, l Lists, construct func(*graph.Graph) graph.Coloring) (classes graph.Coloring, enough int) {
	s := NewIndex(l)
	if s.Outgrows(g, len(l.Palette())) {
		classes = construct(g)
	} else {
		f := fold(g, l, l.Palette(), true)
		classes = f.Unfold(construct(f.Graph))
	}
	classes = s.fit(g, classes.Compact())
	unlisted := map[int32]bool{}
	for v, list := range l {
		if list == nil {
			unlisted[classes[v]] = true
		}
	}
	return classes, min(len(s.Colors)+len(unlisted), g.N())
}

// fit returns the classes, changed to keep to the lists if they break them and
// one greedy pass can do that.
func (s *Index) fit(g *graph.Graph, classes graph.Coloring) graph.Coloring {
	if _, ok := s.Needed.Label(classes); ok {
		return classes
	}
	if places := s.Greedy(g, classes); !slices.Contains(places, graph.Uncolored) {
		return places.Compact()
	}
	return classes
}

// paint colors the graph greedily with places on the shelf, and with higher ones for unnamed
// colors. Vertices whose list could run out go first, the one with the fewest colors left
// each time, and stay uncolored if it does. The others follow class by class.
func (s *Index) Greedy(g *graph.Graph, classes graph.Coloring) graph.Coloring {
	p := &painter{g: g, index: s, options: s.Numbered(), colors: graph.Blank(g.N()), popular: s.ByPopularity()}
	size := len(s.Colors) + g.MaxDegree() + 1
	p.rank, p.seenBy = graph.Blank(size), make([]int32, size+1)
	order := make([]int32, g.N())
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(classes[a], classes[b]) })
	p.paintTight(order)
	for _, v := range order {
		if !p.tight(v) {
			p.paint(v)
		}
	}
	return p.colors
}

type painter struct {
	g       *graph.Graph
	index   *Index
	options Lists
	colors  graph.Coloring
	used    []int32 // in the order of their first use
	rank    []int32 // of each color in used, or -1
	popular []int32 // the named colors that a vertex without a list has not yet looked at
	seenBy  []int32 // entry c+1 is v+1 while color c is around vertex v
}

func (p *painter) tight(v int32) bool {
	return p.options[v] != nil && len(p.options[v]) <= p.g.Degree(int(v))
}

func (p *painter) paintTight(order []int32) {
	// A vertex is in the queue for its number of colors left, and stays in those for higher numbers.
	queues, left, struck := make([][]int32, p.g.MaxDegree()+1), make([]int, len(order)), make([][]bool, len(order))
	for _, v := range order {
		if p.tight(v) {
			left[v], struck[v] = len(p.options[v]), make([]bool, len(p.options[v]))
			queues[left[v]] = append(queues[left[v]], v)
		}
	}
	for fewest := 1; fewest < len(queues); {
		if len(queues[fewest]) == 0 {
			fewest++
			continue
		}
		v := queues[fewest][0]
		queues[fewest] = queues[fewest][1:]
		if left[v] != fewest {
			continue
		}
		p.paint(v)
		left[v] = 0
		for _, u := range p.g.Neighbors(int(v)) {
			if i, found := slices.BinarySearch(p.options[u], p.colors[v]); found && left[u] > 0 && !struck[u][i] {
				struck[u][i], left[u] = true, left[u]-1
				queues[left[u]], fewest = append(queues[left[u]], u), max(min(fewest, left[u]), 1)
			}
		}
	}
}

// paint gives a vertex the free color that was used first, or else the one that most lists have.
func (p *painter) paint(v int32) {
	for _, u := range p.g.Neighbors(int(v)) {
		p.seenBy[p.colors[u]+1] = v + 1
	}
	free := func(c int32) bool { return p.seenBy[c+1] != v+1 }
	best := int32(graph.Uncolored)
	if p.options[v] == nil {
		if i := slices.IndexFunc(p.used, free); i >= 0 {
			best = p.used[i]
		} else {
			best = p.unused()
		}
	}
	for _, c := range p.options[v] {
		if free(c) && (best < 0 || p.better(c, best)) {
			best = c
		}
	}
	p.colors[v] = best
	if p.rank[best] < 0 {
		p.rank[best], p.used = int32(len(p.used)), append(p.used, best)
	}
}

func (p *painter) better(a, b int32) bool {
	if p.rank[a] < 0 && p.rank[b] < 0 {
		return len(p.index.Users[a]) > len(p.index.Users[b])
	}
	return p.rank[b] < 0 || p.rank[a] >= 0 && p.rank[a] < p.rank[b]
}

func (p *painter) unused() int32 {
	for ; len(p.popular) > 0; p.popular = p.popular[1:] {
		if p.rank[p.popular[0]] < 0 {
			return p.popular[0]
		}
	}
	return int32(len(p.used)) // every named color is in use
}
