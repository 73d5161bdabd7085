package tune

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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

func (l Layout) cores() int { return l.Islands * l.Workers }

func candidatesOf(layouts []Layout) (candidates []Candidate) {
	for _, l := range layouts {
		candidates = append(candidates, Candidate{Name: l.String(), Islands: l.Islands, Flags: l.Flags(), Trials: []Trial{}})
	}
	return candidates
}

// ReadSizes reads the layouts of a forecast. A plain number is that many islands of one worker.
func ReadSizes(words []string) ([]Layout, error) {
	return readLayouts(words, "--forecast", "ISLANDS or ISLANDSxWORKERS, such as 64 or 32x2", map[string]int{"": 1})
}

// readLayouts reads the values of a flag. endings are what may follow the islands besides a number
// of workers, each with the workers that it stands for.
func readLayouts(words []string, flag, form string, endings map[string]int) (layouts []Layout, err error) {
	for _, word := range words {
		plain := strings.ReplaceAll(strings.ToLower(word), "×", "x")
		left, right, _ := strings.Cut(plain, "x")
		islands, _ := strconv.Atoi(strings.TrimSpace(left))
		workers, known := endings[plain[len(left):]]
		if !known {
			workers, _ = strconv.Atoi(strings.TrimSpace(right))
		}
		l := Layout{Islands: islands, Workers: workers}
		if islands < 1 || islands > run.MaxIslands || workers < 1 && !known || workers > run.MaxWorkers {
			return nil, fmt.Errorf("%s takes %s, with numbers from 1 to %d; not %q", flag, form, run.MaxIslands, word)
		}
		if slices.Contains(layouts, l) {
			return nil, fmt.Errorf("%s has %s twice", flag, l)
		}
		layouts = append(layouts, l)
	}
	return layouts, nil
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
