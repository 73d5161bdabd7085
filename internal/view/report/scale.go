package report

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// magnifier is an axis of colors that is linear near the best coloring and logarithmic far from
// it. The first colorings can be a hundred colors worse, and would flatten the last steps.
// The live page's chart.js has the same axis.
type magnifier struct{ best float64 }

func (m magnifier) warp(colors float64) float64 { return math.Asinh((colors - m.best) / 3) }

func (m magnifier) unwarp(height float64) float64 { return m.best + 3*math.Sinh(height) }

// span returns the axis's ends, with a margin below the values and room for the legend above.
func (m magnifier) span(low, high float64) (bottom, top float64) {
	room := m.warp(high) - m.warp(low)
	return max(m.unwarp(m.warp(low)-0.08*room), 0), m.unwarp(m.warp(high) + 0.15*room)
}

// Normalize implements plot.Normalizer.
func (m magnifier) Normalize(low, high, colors float64) float64 {
	return (m.warp(colors) - m.warp(low)) / (m.warp(high) - m.warp(low))
}

// Ticks marks the best, and then the roundest numbers that keep their distance from each other.
func (m magnifier) Ticks(low, high float64) (ticks []plot.Tick) {
	mark := func(colors float64) {
		for _, tick := range ticks {
			if math.Abs(m.Normalize(low, high, tick.Value)-m.Normalize(low, high, colors)) < 0.1 {
				return
			}
		}
		if colors >= low && colors <= high {
			ticks = append(ticks, plot.Tick{Value: colors, Label: strconv.Itoa(int(colors))})
		}
	}
	mark(m.best)
	for power := math.Floor(math.Log10(high)); power >= 0; power-- {
		for _, step := range []float64{5 * math.Pow(10, power), math.Pow(10, power)} {
			for i := -5.0; i <= 5; i++ {
				mark((math.Round(m.best/step) + i) * step)
			}
		}
	}
	return ticks
}
