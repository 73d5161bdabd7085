package lists

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// First makes the first classes of a run under lists, which must be those of a Folded graph. A plain
// heuristic colors the graph, with an anchor for each of the lists' colors if those are few. If its
// classes break the lists, one greedy pass tries to repair them, and may fail.
//
// enough is an upper bound: if any coloring keeps to the lists, then one with so many colors does.
func First(g *graph.Graph, l Lists, construct func(*graph.Graph) graph.Coloring) (classes graph.Coloring, enough int) {
	s := NewIndex(l)
	if s.Outgrows(g, len(l.Palette())) {
		classes = construct(g)
	} else {
		f := fold(g, l, l.Palette(), true)
		classes = f.Unfold(construct(f.Graph))
	}
	classes = s.repair(g, classes.Compact())
	unlisted := map[int32]bool{}
	for v, list := range l {
		if list == nil {
			unlisted[classes[v]] = true
		}
	}
	return classes, min(len(s.Colors)+len(unlisted), g.N())
}

// repair returns classes that keep to the lists, if the given ones do or one greedy pass finds some.
// Otherwise it returns the given ones.
func (s *Index) repair(g *graph.Graph, classes graph.Coloring) graph.Coloring {
	if _, ok := s.Needed.Label(classes); ok {
		return classes
	}
	if numbers := s.Greedy(g, classes); !slices.Contains(numbers, graph.Uncolored) {
		return numbers.Compact()
	}
	return classes
}

// Greedy colors the graph in one pass. Its colors are the numbers of the index, and higher ones for
// colors that no list names. Vertices whose list could run out go first, and as in DSATUR the next
// is always the one with the fewest colors left. One whose list does run out stays uncolored. The
// other vertices follow in the order of the given classes.
func (s *Index) Greedy(g *graph.Graph, classes graph.Coloring) graph.Coloring {
	p := &greedyPass{g: g, index: s, options: s.Numbered(), colors: graph.Blank(g.N()), popular: s.ByPopularity()}
	size := len(s.Colors) + g.MaxDegree() + 1
	p.rank, p.seenBy = graph.Blank(size), make([]int32, size+1)
	order := make([]int32, g.N())
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(classes[a], classes[b]) })
	p.colorTight(order)
	for _, v := range order {
		if !p.tight(v) {
			p.color(v)
		}
	}
	return p.colors
}

// greedyPass is the state of Greedy.
type greedyPass struct {
	g       *graph.Graph
	index   *Index
	options Lists
	colors  graph.Coloring
	used    []int32 // the colors so far, in the order of their first use
	rank    []int32 // each color's position in used, or -1
	popular []int32 // the named colors that may still be unused, most popular first
	seenBy  []int32 // entry c+1 is v+1 if a neighbor of the current vertex v has color c
}

// tight reports whether a vertex's neighbors could use up its list.
func (p *greedyPass) tight(v int32) bool {
	return p.options[v] != nil && len(p.options[v]) <= p.g.Degree(int(v))
}

func (p *greedyPass) colorTight(order []int32) {
	// There is a queue for each number of colors left. A vertex that loses a color joins the next
	// lower queue, and its old entry is skipped when it comes up.
	queues, left, removed := make([][]int32, p.g.MaxDegree()+1), make([]int, len(order)), make([][]bool, len(order))
	for _, v := range order {
		if p.tight(v) {
			left[v], removed[v] = len(p.options[v]), make([]bool, len(p.options[v]))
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
		p.color(v)
		left[v] = 0
		for _, u := range p.g.Neighbors(int(v)) {
			if i, found := slices.BinarySearch(p.options[u], p.colors[v]); found && left[u] > 0 && !removed[u][i] {
				removed[u][i], left[u] = true, left[u]-1
				queues[left[u]], fewest = append(queues[left[u]], u), max(min(fewest, left[u]), 1)
			}
		}
	}
}

// color gives a vertex the free color that was used first, or else the one that most lists have.
func (p *greedyPass) color(v int32) {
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

func (p *greedyPass) better(a, b int32) bool {
	if p.rank[a] < 0 && p.rank[b] < 0 {
		return len(p.index.Users[a]) > len(p.index.Users[b])
	}
	return p.rank[b] < 0 || p.rank[a] >= 0 && p.rank[a] < p.rank[b]
}

func (p *greedyPass) unused() int32 {
	for ; len(p.popular) > 0; p.popular = p.popular[1:] {
		if p.rank[p.popular[0]] < 0 {
			return p.popular[0]
		}
	}
	return int32(len(p.used)) // every named color is in use
}
