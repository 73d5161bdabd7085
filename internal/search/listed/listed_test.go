package listed

import (
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/tabucol"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

// The lists hide a coloring with 8 of their 11 colors, and some vertices have none.
func TestASearchFindsThePaletteAndResumes(t *testing.T) {
	const n, k = 120, 8
	var b graph.Builder
	r, l := random.Source(1), make(lists.Lists, n)
	for v := range n {
		if v%5 > 0 {
			l[v] = lists.Lists{{int32(v%k + 3), int32(r.Intn(11)), int32(r.Intn(11)), int32(r.Intn(3))}}.Palette()
		}
		for u := range v {
			if u%k != v%k && r.Intn(3) == 0 {
				b.Add(u, v)
			}
		}
	}
	g, _ := b.Build(n)
	pool := worker.NewPool(g, 0, 1, true)
	defer pool.Close()
	params, _ := tabucol.Algorithm.Params.Resolve(nil)
	for _, helped := range []bool{false, true} {
		plain, env := &search.Algorithm{Name: "tabucol", New: tabucol.Algorithm.New, Outside: search.OutsideHelp{ListTabu: helped}}, search.Env{Graph: g, Params: params, Seed: 1, Workers: pool}
		first, s := Around(l, plain, plain.Outside, env), Around(l, plain, plain.Outside, env)
		first.Start(k+1, nil)
		first.Advance(5000)
		saved, _ := first.Save()
		if err := s.Restore(k+1, saved); err != nil {
			t.Fatal(err)
		}
		for _, want := range []int{k + 1, k} {
			s.Advance(20_000_000)
			colors, ok := l.Label(s.Best().Colors)
			if used, err := (check.Rules{Allowed: l}).Coloring(g, colors); !s.Best().Legal() || !ok || err != nil || used > want {
				t.Fatalf("helped %t, %d colors: %d conflicts, %v", helped, want, s.Best().Conflicts, err)
			}
			s.Start(k, s.Population())
		}
	}
}
