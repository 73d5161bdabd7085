package balance

import (
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/check"
)

// In two stars no vertex can move alone, but a whole star can swap its colors.
func TestChainsEvenOutWhatMovesCannot(t *testing.T) {
	var b graph.Builder
	colors := graph.Coloring{4, 9, 9, 9, 4, 9, 9, 9}
	for v := range colors {
		b.Add(v, v/4*4)
	}
	g, _ := b.Build(len(colors))
	for pinned, want := range map[bool]int{false: 4, true: 2} {
		even := Even(g, colors, func(v int, c int32) bool { return v%4 > 0 || !pinned || c == 4 })
		used, err := check.Coloring(g, even)
		if smallest, _ := Sizes(even); err != nil || used != 2 || smallest != want {
			t.Errorf("centers pinned %t: %v, %v", pinned, even, err)
		}
	}
}
