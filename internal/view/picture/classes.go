package picture

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"

	"github.com/atoll-solver/atoll/internal/graph"
)

// classes numbers the colors in use without gaps. The uncolored items, if any, are one more class.
type classes struct {
	of      []int   // for each item
	colors  []int32 // the user's color for each class, except that of the uncolored items
	start   []int   // how many items come before each class, and last the total
	palette []color.RGBA
}

func sortClasses(colors graph.Coloring) classes {
	used := slices.Compact(slices.Sorted(slices.Values(colors)))
	s := classes{of: make([]int, len(colors)), start: make([]int, len(used)+1)}
	s.colors = slices.DeleteFunc(used, func(c int32) bool { return c == graph.Uncolored })
	s.palette = Palette(len(s.colors))
	for item, c := range colors {
		s.of[item], _ = slices.BinarySearch(s.colors, c)
		if c == graph.Uncolored {
			s.of[item] = len(s.colors)
		}
		s.start[s.of[item]+1]++
	}
	for class := range s.count() {
		s.start[class+1] += s.start[class]
	}
	return s
}

func (s classes) count() int         { return len(s.start) - 1 }
func (s classes) size(class int) int { return s.start[class+1] - s.start[class] }
func (s classes) uncolored() int     { return len(s.of) - s.start[len(s.colors)] }

func (s classes) paint(class int) paint {
	if class == len(s.colors) {
		return solid(slate).faded(0.35)
	}
	return solid(s.palette[class])
}

func (s classes) label(class int) string {
	if class == len(s.colors) {
		return "none"
	}
	return strconv.Itoa(int(s.colors[class]) + 1)
}

func (s classes) name(class int) string {
	if class == len(s.colors) {
		return "no color"
	}
	return "color " + s.label(class)
}

func (p *Picture) classTip(class int) string {
	return p.classes.name(class) + ": " + p.items(p.classes.size(class))
}

const sizesHeight = 170.0

// drawSizes draws a bar for each class, which also serves as the legend. Where several classes fall
// on one pixel, only the largest is drawn.
func (p *Picture) drawSizes(c pen, top float64) {
	const barHeight, fontSize = 72.0, 11.0
	s := p.classes
	if s.count() == 0 {
		return
	}
	smallest, largest, widest := len(s.of), 0, 0
	for class := range s.count() {
		smallest, largest, widest = min(smallest, s.size(class)), max(largest, s.size(class)), max(widest, len(s.label(class)))
	}
	heading := fmt.Sprintf("Class sizes, by color: %s to %s", commas(smallest), p.items(largest))
	if smallest == largest {
		heading = "Class sizes, by color: " + p.items(largest) + " each"
	}
	c.text(Point{margin, top + 34}, 13, 0, c.ink, heading)
	bars, floor := min(s.count(), int(inner)), top+sizesHeight-40
	pitch, digit, labeled := min(inner/float64(bars), 64), textWidth("0", fontSize), margin-100
	for bar := range bars {
		class := bar * s.count() / bars
		for other := class; other < (bar+1)*s.count()/bars; other++ {
			if s.size(other) > s.size(class) {
				class = other
			}
		}
		x, height, thickness := margin+pitch*float64(bar), max(2, barHeight*float64(s.size(class))/float64(largest)), max(0.84*pitch, 1)
		c.rect(Point{x, floor - height}, Point{thickness, height}, s.paint(class), p.classTip(class))
		x += thickness / 2
		if digit*float64(len(commas(largest)))+3 <= pitch {
			c.text(Point{x, floor - height - 5}, fontSize, 0.5, c.ink, commas(s.size(class)))
		}
		if room := digit*float64(widest) + 3; x-labeled >= room && (room <= pitch || bar == 0 || (bar+1)%RoundStep(3*room/pitch) == 0) {
			c.text(Point{x, floor + 15}, fontSize, 0.5, c.muted, s.label(class))
			labeled = x
		}
	}
}

// RoundStep is the first of 1, 2, 5, 10, 20 … that is at least x.
func RoundStep(x float64) int {
	for power := 1; ; power *= 10 {
		for _, digit := range []int{1, 2, 5} {
			if float64(digit*power) >= x {
				return digit * power
			}
		}
	}
}
