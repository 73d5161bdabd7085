package problem

import (
	"maps"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
)

// relabel renames the colors of a legal answer so that as many items as possible have the color
// that the user's Initial coloring gives them. A search only makes classes, and would otherwise
// hand back last year's timetable with every slot renumbered.
func (p *Problem) relabel(colors graph.Coloring) graph.Coloring {
	classes := colors.Compact()
	k := classes.Span()
	kept, allowed := make([]map[int32]int, k), make(lists.Lists, k)
	for item, class := range classes {
		if kept[class] == nil {
			kept[class] = map[int32]int{}
		}
		if old := p.Initial[item]; old != graph.Uncolored {
			kept[class][old]++
		}
		if p.Allowed != nil {
			allowed[class] = lists.Intersect(allowed[class], p.Allowed[item])
		}
	}
	palette := p.palette(k)
	options := make([][]option, k)
	for class := range k {
		for _, color := range slices.Sorted(maps.Keys(kept[class])) {
			// Without fixed colors an answer leaves no gap that the user's own coloring lacks.
			if allowed.Allows(class, color) && (p.Allowed != nil || color <= palette[k-1]) {
				options[class] = append(options[class], option{color, kept[class][color]})
			}
		}
		// A class with a list must get a color from it. Its first k are enough, since the other
		// classes take at most k-1.
		for _, color := range allowed[class][:min(len(allowed[class]), k)] {
			options[class] = append(options[class], option{color, 0})
		}
		if allowed[class] == nil {
			options[class] = append(options[class], option{anyColor(class), 0})
		}
	}
	labels := assign(options)
	spare := unused(palette, labels)
	for class, color := range labels {
		if color == anyColor(class) {
			labels[class], spare = spare[0], spare[1:]
		}
	}
	for item, class := range classes {
		classes[item] = labels[class]
	}
	return classes
}

// anyColor stands for whichever color is left over. It is negative, and each class has its own.
func anyColor(class int) int32 { return int32(-1 - class) }

// palette returns k colors in ascending order: the lowest of the Initial coloring, and if it
// has too few, the lowest others.
func (p *Problem) palette(k int) []int32 {
	var palette []int32
	if !p.Gapless {
		palette = slices.DeleteFunc(lists.Lists{p.Initial}.Palette(), func(c int32) bool { return c == graph.Uncolored })
	}
	own := len(palette)
	for c := int32(0); len(palette) < k; c++ {
		if _, used := slices.BinarySearch(palette[:own], c); !used {
			palette = append(palette, c)
		}
	}
	slices.Sort(palette)
	return palette[:k]
}

func unused(palette, labels []int32) []int32 {
	sorted := slices.Sorted(slices.Values(labels))
	return slices.DeleteFunc(palette, func(c int32) bool {
		_, used := slices.BinarySearch(sorted, c)
		return used
	})
}
