package signature

import (
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// The signature tells that a search has changed, but not whether it is still any good. Here auto
// gets a hard k and counted work on a graph for each of its main methods, and the conflicts that
// three seeds leave must stay under a bar. A weaker search must miss that bar, which shows that
// the bar means something.
func TestQuality(t *testing.T) {
	for name, c := range map[string]struct {
		g        *graph.Graph
		k, bar   int
		work     int64
		settings map[string]string
		weaker   string
	}{
		"crossover":  {g: generate.GNP(500, 0.5, 1), k: 49, bar: 2, work: 4_000_000, weaker: "tabucol"},
		"weights":    {g: generate.Geometric(400, 0.5, 1), k: 99, bar: 28, work: 500_000, weaker: "tabucol"},
		"extraction": {g: generate.GNP(1500, 0.5, 1), k: 118, bar: 50, work: 3_000_000, settings: map[string]string{"effort": "60000"}, weaker: "head"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			left := func(algorithm string, settings map[string]string) (conflicts int) {
				for seed := range random.Source(3) {
					s := start(t, algorithm, c.g, c.k, 1, seed, settings)
					s.Advance(c.work)
					conflicts += s.Best().Conflicts
				}
				return conflicts
			}
			strong, weak := left("auto", c.settings), left(c.weaker, nil)
			t.Logf("auto leaves %d conflicts and %s leaves %d, against a bar of %d", strong, c.weaker, weak, c.bar)
			if strong > c.bar || weak <= c.bar {
				t.Fail()
			}
		})
	}
}
