package search

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestProjectDissolvesTheSmallestClass(t *testing.T) {
	var b graph.Builder
	b.Add(0, 1)
	g, _ := b.Build(6)
	r := random.Source(1)
	got := Project(g, graph.Coloring{0, 2, 2, 2, 1, 1}, 2, &r)
	if got[1] != got[2] || got[2] != got[3] || got[4] != got[5] || got[0] != got[4] || got[0] == got[1] {
		t.Fatalf("got %v", got)
	}
}

func TestProjectFitsAndRateCounts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, k := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(1, 30).Draw(t, "k")
		g := generate.GNP(50, rapid.Float64Range(0, 1).Draw(t, "p"), r)
		colors := Project(g, Founder(g, nil, 0, rapid.IntRange(1, 50).Draw(t, "from"), &r), k, &r)
		want := 0
		for u := range 50 {
			for v := range u {
				if g.Adjacent(u, v) && colors[u] == colors[v] {
					want++
				}
			}
		}
		if !colors.Fits(50, k) || Rate(g, colors, k).Conflicts != want {
			t.Fatalf("%v does not fit %d colors, or has not %d conflicts", colors, k, want)
		}
	})
}

func TestResolve(t *testing.T) {
	table := Table{{Name: "size", Default: "5", Min: 1, Max: 1e4, Whole: true}, {Name: "gm", Default: "on", Choices: Switch}}
	if v, err := table.Resolve(map[string]string{"gm": "False"}); err != nil || v.On("gm") || v.Int("size") != 5 {
		t.Errorf("got %v, %v", v, err)
	}
	for setting, want := range map[string]string{
		"size=0": "from 1 to 10000", "size=1.5": "whole number", "size=NaN": "whole number", "size=": "whole number",
		"gm=maybe": "one of on, off", "sise=3": "there are size, gm",
	} {
		name, value, _ := strings.Cut(setting, "=")
		if _, err := table.Resolve(map[string]string{name: value}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", setting, err, want)
		}
	}
}
