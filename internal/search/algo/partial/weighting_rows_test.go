package partial

import (
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func onRows(g *graph.Graph, seed random.Source, weights []int64) *rowWeighting {
	return &rowWeighting{weighting: weighting{partialColoring: partialColoring{g: g.AsBits(), Rand: seed}, Weights: weights}}
}

// The noise is at most a factor of 58/28 between two classes.
func TestRowsTakeAClassThatIsCheapestWithinTheNoise(t *testing.T) {
	const k = 6
	g := generate.GNP(400, 0.08, 1) // the classes are several batches long
	w, dearer := onRows(g, 1, nil), 0
	w.Adopt(make(graph.Coloring, g.N()), k)
	for range 3000 {
		v, costs := w.Pool[0], make([]int64, k+1)
		for _, u := range g.Neighbors(int(v)) {
			costs[w.Colors[u]+1] += int64(costOf(w.Weights[u]))
		}
		w.Run(1)
		got, least := costs[w.Colors[v]+1], slices.Min(costs[1:])
		if 28*got > 58*least {
			t.Fatalf("vertex %d took color %d, at the costs %v", v, w.Colors[v], costs[1:])
		}
		if got > least {
			dearer++
		}
	}
	if dearer == 0 || dearer > 1500 {
		t.Errorf("the noise decided %d steps of 3000", dearer)
	}
	if a := w.Complete(); !a.Colors.Fits(g.N(), k) || a.Conflicts != search.Rate(g, a.Colors, k).Conflicts {
		t.Errorf("the completed coloring does not have %d conflicts", a.Conflicts)
	}
}

// The weights start so high that they are halved on the way.
func TestRowsStayLegalAndGoOnUnchangedWhenRestored(t *testing.T) {
	g := generate.GNP(150, 0.5, 1)
	w, twin := onRows(g, 1, slices.Repeat([]int64{heaviest - 3}, g.N())), onRows(g, 2, nil)
	w.Adopt(graph.Blank(g.N()), 15)
	w.Run(2000)
	saved, _ := json.Marshal(w)
	if err := json.Unmarshal(saved, twin); err != nil || !twin.Revive(15) || slices.Max(w.Weights) > heaviest*2/3 {
		t.Fatalf("%v in %s", err, saved)
	}
	w.Run(500)
	twin.Run(500)
	if !reflect.DeepEqual(w.Complete(), twin.Complete()) {
		t.Error("the restored search took another course")
	}
}

func TestRowsFindAPlantedColoring(t *testing.T) {
	g := generate.Planted(300, 8, 0.5, 1)
	w := onRows(g, 1, nil)
	w.Adopt(graph.Blank(g.N()), 8)
	w.Run(1_000_000)
	if w.Faults() > 0 || search.Rate(g, w.Colors, 8).Conflicts > 0 {
		t.Errorf("%d vertices are left", w.Faults())
	}
}
