package run

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// Layout is how the cores of one machine are divided among islands. A field that is 0 is chosen so
// that each core is used once.
type Layout struct {
	Islands int `json:"islands,omitempty"`
	Workers int `json:"workers,omitempty"` // on each island
}

// The largest layout.
const (
	MaxIslands = 1024
	MaxWorkers = 1024
)

// usualWorkers is two because HEAD improves two colorings in each generation, side by side.
const usualWorkers = 2

// Divide returns the number of workers on each island, for a machine with so many cores.
func (l Layout) Divide(cores int) []int {
	switch {
	case l.Workers > 0:
		return slices.Repeat([]int{l.Workers}, cmp.Or(l.Islands, max(1, cores/l.Workers)))
	case l.Islands > 0:
		workers := make([]int, l.Islands)
		for i := range workers {
			workers[i] = max(1, (cores+l.Islands-1-i)/l.Islands)
		}
		return workers
	}
	var workers []int
	for left := cores; left > 0; left -= usualWorkers {
		workers = append(workers, min(usualWorkers, left))
	}
	return workers
}

// IslandSizes returns the number of workers on each island that the run starts on this machine.
func (s Spec) IslandSizes() []int { return s.Layout.Divide(cmp.Or(s.Cores, cores.Usable())) }
