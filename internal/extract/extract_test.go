package extract

import (
	"reflect"
	"testing"

	"github.com/atoll-solver/atoll/internal/check"
	"github.com/atoll-solver/atoll/internal/generate"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/worker"
)

func TestPackPrefersLargeThenRareThenHeavySets(t *testing.T) {
	var b graph.Builder
	b.Add(8, 9)
	g, _ := b.Build(10)
	pool := [][]int32{{1, 2}, {0, 1}, {2, 3}, {4, 5, 6}, {6, 7}}
	all := func(int, int) bool { return true }
	if got, want := pack(g, pool, all), [][]int32{{4, 5, 6}, {0, 1}, {2, 3}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := pack(g, [][]int32{{0, 7}, {0, 8}}, all); !reflect.DeepEqual(got, [][]int32{{0, 8}}) {
		t.Errorf("got %v", got)
	}
}

func TestExtractionFindsPlantedClasses(t *testing.T) {
	g := generate.Planted(300, 15, 0.5, 1)
	params, _ := Params.Resolve(map[string]string{"remainder": "100", "effort": "100000"})
	pool := worker.NewPool(g, 0, 2, true)
	defer pool.Close()
	x := New(search.Env{Graph: g, Params: params, Seed: 1, Crew: pool}).(*extract)
	x.Start(15, nil)
	x.Advance(1e7)
	if used, err := check.Coloring(g, x.Best().Colors); err != nil || used != 15 || len(x.Classes) != 10 {
		t.Fatalf("%d colors, %d of them extracted: %v", used, len(x.Classes), err)
	}
}
