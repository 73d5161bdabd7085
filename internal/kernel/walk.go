package kernel

import (
	"errors"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Tenure is how long a vertex may not return to the color that it left: a random
// number of steps below Spread, plus Factor for each conflicting vertex and EdgeFactor
// for each conflicting edge.
type Tenure struct {
	Spread     int
	Factor     float64
	EdgeFactor float64
}

// maxTenure keeps the wheel small on graphs with millions of vertices.
const maxTenure = 8000

// Walk is one tabu run. The zero value is ready for Reset or Restore.
type Walk struct {
	k         int
	seed      random.Source
	step      int64
	colors    graph.Coloring
	conflicts int // unknown until the walk has run, as is fewest

	// best is the last coloring that had the fewest conflicts. Copying it at every such step would
	// be slow, so it is updated only when the conflicts are about to rise. Only the vertices in
	// trail are copied then, unless more have moved than trail holds.
	best   graph.Coloring
	fewest int
	trail  [256]int32
	moved  int

	improved int64 // the step that first reached fewest

	spread, factor, edgeFactor, longest int // the tenure; factors are in 1/65536
	wheel                               wheel

	version int // tells a Tabu whether its tables still describe this walk

	_ padding
}

const unknown = 1 << 62

// Reset starts the walk at a copy of colors, all below k, with nothing forbidden.
func (w *Walk) Reset(colors graph.Coloring, k int, tenure Tenure, seed random.Source) {
	w.k, w.seed, w.step, w.improved = k, seed, 0, 0
	w.colors = append(w.colors[:0], colors...)
	w.best = append(w.best[:0], colors...)
	w.conflicts, w.fewest, w.moved = unknown, unknown, 0
	w.spread, w.factor, w.edgeFactor = tenure.Spread, int(tenure.Factor*65536), int(tenure.EdgeFactor*65536)
	w.longest = min(maxTenure, 1+w.spread+len(colors)*(w.factor+w.edgeFactor)>>16)
	w.wheel.reset(w.longest)
	w.version++
}

// Steps is the number of steps since Reset.
func (w *Walk) Steps() int64 { return w.step }

// Stalled is the number of steps since Fewest last fell, or since Reset.
func (w *Walk) Stalled() int64 { return w.step - w.improved }

// Fewest is the lowest number of conflicting edges so far. It is huge until the
// walk has been run, if only for 0 steps.
func (w *Walk) Fewest() int { return w.fewest }

// Best returns the last coloring that had the fewest conflicts. It is valid until
// the walk next changes.
func (w *Walk) Best() graph.Coloring { return w.best }

func (w *Walk) tieBreak() tieBreak { return tieBreak(w.seed.At(uint64(w.step))) }

func (w *Walk) keepBest() {
	if w.moved > len(w.trail) {
		copy(w.best, w.colors)
	} else {
		for _, v := range w.trail[:w.moved] {
			w.best[v] = w.colors[v]
		}
	}
	w.moved = 0
}

// SavedWalk is all that a walk needs to go on exactly as it would have.
type SavedWalk struct {
	Seed   random.Source  `json:"seed"`
	Step   int64          `json:"step"`
	Colors graph.Coloring `json:"colors"`
	Best   graph.Coloring `json:"best"`
	Tabu   [][]Move       `json:"tabu"` // entry i is forbidden through step Step+i

	Improved int64 `json:"improved,omitempty"`
}

// Save copies the walk.
func (w *Walk) Save() SavedWalk {
	saved := SavedWalk{Seed: w.seed, Step: w.step, Colors: slices.Clone(w.colors), Best: slices.Clone(w.best), Improved: w.improved}
	for step := w.step; step <= w.wheel.horizon; step++ {
		held := *w.wheel.at(step)
		saved.Tabu = append(saved.Tabu, slices.DeleteFunc(held[:], func(m Move) bool { return m == noMove }))
	}
	return saved
}

var errSavedWalk = errors.New("the saved tabu run does not fit the graph")

// Restore continues a saved walk. It checks every value, because the assembly has no bounds checks.
func (w *Walk) Restore(g *graph.Graph, k int, tenure Tenure, saved SavedWalk) error {
	if !saved.Colors.Fits(g.N(), k) || !saved.Best.Fits(g.N(), k) || saved.Improved < 0 || saved.Step < saved.Improved || saved.Step > unknown {
		return errSavedWalk
	}
	w.Reset(saved.Colors, k, tenure, saved.Seed)
	var counter Counter
	copy(w.best, saved.Best)
	w.step, w.fewest, w.moved = saved.Step, counter.Conflicts(g, w.best, k), len(w.trail)+1
	w.improved = saved.Improved
	seen := map[Move]bool{}
	// If the tenure is now shorter than when the walk was saved, the moves beyond it are allowed at
	// once.
	for i, held := range saved.Tabu[:min(len(saved.Tabu), w.longest)] {
		for _, m := range slices.Backward(held) {
			inRange := m.Vertex >= 0 && int(m.Vertex) < g.N() && m.Color >= 0 && int(m.Color) < k
			if len(held) > len(emptySlot) || !inRange || seen[m] || w.colors[m.Vertex] == m.Color {
				return errSavedWalk
			}
			seen[m] = true
			w.wheel.put(m, w.step+int64(i))
		}
	}
	return nil
}
