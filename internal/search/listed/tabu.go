package listed

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// readsPerStep converts reads of table entries into units of work: so many take about as long as a
// step of the tabu kernel. It is an estimate that was chosen by hand.
const readsPerStep = 64

// tabu is TabuCol (Hertz and de Werra 1987) with no move outside a list. Where lists are short, a
// plain search on the anchored graph spends most of its steps on such moves: without this helper,
// auto did not complete a quasigroup of order 30. The tenure is that of Galinier and Hao (1999): a
// random number up to 10, plus 0.6 for each conflicting vertex.
type tabu struct {
	g       *graph.Graph
	k       int
	allowed lists.Lists // with each color replaced by its position in the palette
	colors  graph.Coloring
	counts  []int32 // entry v*k+c counts v's neighbors of color c
	until   []int64 // entry v*k+c is the step from which v may take c again
	// conflicting lists the vertices with a conflict, and position is where each is in that list, or
	// -1.
	conflicting, position []int32
	conflicts, fewest     int32
	steps                 int64
	scratch               graph.Scratch
}

// newTabu starts from a guide's colors as far as the lists allow them, and otherwise from random
// ones. The guide may be nil.
func newTabu(f *lists.Folded, guide graph.Coloring, r *random.Source) *tabu {
	n, k := f.Graph.N(), len(f.Anchors)
	t := &tabu{
		g: f.Graph, k: k, allowed: make(lists.Lists, n), colors: graph.Blank(n),
		counts: make([]int32, n*k), until: make([]int64, n*k), position: graph.Blank(n),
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
		if guide != nil && slices.Contains(t.allowed[v], guide[v]) {
			t.move(int32(v), guide[v])
		} else {
			t.move(int32(v), t.allowed[v][r.Intn(len(t.allowed[v]))])
		}
	}
	t.fewest = t.conflicts
	return t
}

func (t *tabu) row(v int32) []int32 { return t.counts[int(v)*t.k:][:t.k] }

func (t *tabu) move(v, to int32) {
	from := t.colors[v]
	t.colors[v], t.conflicts = to, t.conflicts+t.row(v)[to]
	if from != graph.Uncolored {
		t.conflicts -= t.row(v)[from]
	}
	for _, u := range t.g.NeighborsWith(int(v), &t.scratch) {
		row := t.row(u)
		row[to]++
		if from != graph.Uncolored {
			row[from]--
		}
		if c := t.colors[u]; c == to || c == from && c != graph.Uncolored {
			t.refile(u)
		}
	}
	t.refile(v)
}

// refile adds v to the conflicting vertices or removes it, as its counts now require.
func (t *tabu) refile(v int32) {
	switch conflicting, at := t.row(v)[t.colors[v]] > 0, t.position[v]; {
	case conflicting && at < 0:
		t.position[v], t.conflicting = int32(len(t.conflicting)), append(t.conflicting, v)
	case !conflicting && at >= 0:
		last := t.conflicting[len(t.conflicting)-1]
		t.conflicting[at], t.position[last] = last, at
		t.conflicting, t.position[v] = t.conflicting[:len(t.conflicting)-1], -1
	}
}

// advance does the work, counted in steps of the kernel, or stops at a legal coloring.
func (t *tabu) advance(work int64, r *random.Source) (done int64) {
	for done < work && t.conflicts > 0 {
		t.steps++
		vertex, to, best, ties, reads := int32(-1), int32(0), int32(0), 0, 0
		for _, v := range t.conflicting {
			row, own := t.row(v), t.colors[v]
			reads += len(t.allowed[v])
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
			t.until[int(vertex)*t.k+int(t.colors[vertex])] = t.steps + int64(1+r.Intn(10)+6*len(t.conflicting)/10)
			t.move(vertex, to)
			t.fewest, reads = min(t.fewest, t.conflicts), reads+t.g.Degree(int(vertex))
		}
		done += int64(1 + reads/readsPerStep)
	}
	return min(done, work)
}
