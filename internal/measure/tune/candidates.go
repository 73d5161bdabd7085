package tune

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/atoll-solver/atoll/internal/run"
)

// Layout is a way to divide a machine. With 0 workers, the islands share all the cores.
type Layout run.Layout

func (l Layout) String() string {
	if l.Workers == 0 {
		return fmt.Sprintf("%dxauto", l.Islands)
	}
	return fmt.Sprintf("%dx%d", l.Islands, l.Workers)
}

// Flags are what a user would give atoll solve for this layout. They are printed as advice.
func (l Layout) Flags() []string {
	flags := []string{"--islands", strconv.Itoa(l.Islands)}
	if l.Workers > 0 {
		flags = append(flags, "--workers", strconv.Itoa(l.Workers))
	}
	return flags
}

// Layouts lists what is worth trying, the usual layout first: islands of 1, 2, 4 and 8
// workers, one island of all, and half the cores, since they may be hyperthreads.
func Layouts(usual Layout, cores int) []Layout {
	layouts := []Layout{usual}
	add := func(cores, workers int) {
		if l := (Layout{Islands: cores / workers, Workers: workers}); l.Islands > 0 && !slices.Contains(layouts, l) {
			layouts = append(layouts, l)
		}
	}
	for _, workers := range []int{1, 2, 4, 8, cores} {
		add(cores, workers)
	}
	add(cores/2, max(1, min(2, cores/2)))
	return layouts
}

// Counts lists the numbers of islands that are worth trying, all of them first.
func Counts(islands int) []int {
	return slices.Compact([]int{islands, (3*islands + 2) / 4, (islands + 1) / 2, (islands + 3) / 4, 1})
}
