package listed

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// looksPerStep is how many table entries take about as long as a step of the tabu kernel.
const looksPerStep = 64

// tabu is TabuCol (Hertz and de Werra 1987) with no move outside a list. Where lists are
// short, a plain search spends most of its steps on such moves.
type tabu struct {
	g       *graph.Graph
	k       int
	allowed lists.Lists // as places in the palette
	colors  graph.Coloring
	around  []int32 // entry v*k+c counts v's neighbors of color c
	until   []int64 // and here is the step at which v may take c again
	// troubled are the vertices with a conflict, and place is where each is among them, or -1.
	troubled, place   []int32
	conflicts, fewest int32
	steps             int64
}

// newTabu starts from a model's colors, which may be nil, as far as the lists allow them.
func newTabu(f *lists.Folded, model graph.Coloring, r *random.Source) *tabu {
	n, k := f.Graph.N(), len(f.Anchors)
	t := &tabu{
		g: f.Graph, k: k, allowed: make(lists.Lists, n), colors: graph.Blank(n),
		around: make([]int32, n*k), until: make([]int64, n*k), place: graph.Blank(n),
	}
	all := r.Perm(k)
	for v, list := range f.Lists {
		for _, c := range list {
			i, _ := slices.BinarySearch(f.Anchors, c)
			t.allowed[v] = append(t.allowed[v], int32(i))
		}
		if list == nil {
			t.allowed[v] = all
		}
		if model != nil && slices.Contains(t.allowed[v], model[v]) {
			t.move(int32(v), model[v])
		} else {
			t.move(int32(v), t.allowed[v][r.Intn(len(t.allowed[v]))])
		}
	}
	t.fewest = t.conflicts
	return t
}

func (t *tabu) row(v int32) []int32 { return t.around[int(v)*t.k:][:t.k] }

func (t *tabu) move(v, to int32) {
	from := t.colors[v]
	t.colors[v], t.conflicts = to, t.conflicts+t.row(v)[to]
	if from != graph.Uncolored {
		t.conflicts -= t.row(v)[from]
	}
	for _, u := range t.g.Neighbors(int(v)) {
		row := t.row(u)
		row[to]++
		if from != graph.Uncolored {
			row[from]--
		}
		if c := t.colors[u]; c == to || c == from && c != graph.Uncolored {
			t.review(u)
		}
	}
	t.review(v)
}

func (t *tabu) review(v int32) {
	switch troubled, at := t.row(v)[t.colors[v]] > 0, t.place[v]; {
	case troubled && at < 0:
		t.place[v], t.troubled = int32(len(t.troubled)), append(t.troubled, v)
	case !troubled && at >= 0:
		last := t.troubled[len(t.troubled)-1]
		t.troubled[at], t.place[last] = last, at
		t.troubled, t.place[v] = t.troubled[:len(t.troubled)-1], -1
	}
}

// advance does the work, counted in steps of the kernel, or stops at a legal coloring.
func (t *tabu) advance(work int64, r *random.Source) (done int64) {
	for done < work && t.conflicts > 0 {
		t.steps++
		vertex, to, best, ties, looks := int32(-1), int32(0), int32(0), 0, 0
		for _, v := range t.troubled {
			row, own := t.row(v), t.colors[v]
			looks += len(t.allowed[v])
			for _, c := range t.allowed[v] {
				change := row[c] - row[own]
				if c == own || ties > 0 && change > best || t.until[int(v)*t.k+int(c)] > t.steps && t.conflicts+change >= t.fewest {
					continue
				}
				ties++
				if change < best {
					ties = 1
				}
				if r.Intn(ties) == 0 {
					vertex, to, best = v, c, change
				}
			}
		}
		if vertex >= 0 {
			t.until[int(vertex)*t.k+int(t.colors[vertex])] = t.steps + int64(1+r.Intn(10)+6*len(t.troubled)/10)
			t.move(vertex, to)
			t.fewest, looks = min(t.fewest, t.conflicts), looks+t.g.Degree(int(vertex))
		}
		done += int64(1 + looks/looksPerStep)
	}
	return min(done, work)
}
