package bench

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// PlotFormat returns the format that a file's ending asks for.
func PlotFormat(path string) (string, error) {
	ending := strings.ToLower(filepath.Ext(path))
	if ending != ".svg" && ending != ".png" {
		return "", fmt.Errorf("%s must end in .svg or .png", path)
	}
	return ending[1:], nil
}

const (
	panelWidth, panelHeight = 12 * vg.Centimeter, 8 * vg.Centimeter
	margin                  = 4 * vg.Millimeter
	legendLine              = 5 * vg.Millimeter
	earliest                = 1e-3 // seconds; a logarithmic axis has no zero
)

// Okabe and Ito's colors, which most color-blind readers can tell apart.
var palette = []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255}}

// The dashes let a curve show through one that covers it.
var dashes = [][]vg.Length{nil, {6, 3}, {2, 2}, {8, 2, 2, 2}}

func pen(entry int) draw.LineStyle {
	return draw.LineStyle{Color: palette[entry%len(palette)], Width: 1.5, Dashes: dashes[entry%len(dashes)]}
}

// WritePlot draws, for each graph, the percentage of each entry's runs that had hit by a given
// time. The report must have a row.
func (r Report) WritePlot(w io.Writer, format string) error {
	var panels [][]Row
	var entries []string
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.XOffs, legend.YOffs = true, true, margin, -margin/2
	for i, row := range r.Rows {
		if i == 0 || row.panel != r.Rows[i-1].panel {
			panels = append(panels, nil)
		}
		panels[len(panels)-1] = append(panels[len(panels)-1], row)
		if !slices.Contains(entries, row.Entry) {
			legend.Add(row.Entry, &plotter.Line{LineStyle: pen(len(entries))})
			entries = append(entries, row.Entry)
		}
	}
	tiles := draw.Tiles{Cols: int(math.Ceil(math.Sqrt(float64(len(panels))))), PadX: margin, PadY: margin, PadLeft: margin, PadRight: margin, PadBottom: margin}
	tiles.Rows, tiles.PadTop = (len(panels)+tiles.Cols-1)/tiles.Cols, margin+legendLine*vg.Length(len(entries))
	picture, err := draw.NewFormattedCanvas(vg.Length(tiles.Cols)*panelWidth, vg.Length(tiles.Rows)*panelHeight+tiles.PadTop, format)
	if err != nil {
		return err
	}
	canvas := draw.New(picture)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	legend.Draw(canvas)
	for i, rows := range panels {
		panel(rows, entries).Draw(tiles.At(canvas, i%tiles.Cols, i/tiles.Cols))
	}
	_, err = picture.WriteTo(w)
	return err
}

func panel(rows []Row, entries []string) *plot.Plot {
	first, last := math.Inf(1), earliest
	for _, row := range rows {
		for _, run := range row.Runs {
			first, last = min(first, max(run.SecondsToBest, earliest)), max(last, run.Seconds)
		}
	}
	first, last = min(first/1.5, last/5), last*1.2
	p := plot.New()
	p.Title.Text = fmt.Sprintf("%s, %d colors", rows[0].Graph, rows[0].Goal)
	p.X.Label.Text, p.Y.Label.Text = "seconds", "% of runs that have hit"
	p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(SecondTicks)
	p.Y.Tick.Marker = plot.ConstantTicks{{Value: 0, Label: "0"}, {Value: 25, Label: "25"}, {Value: 50, Label: "50"}, {Value: 75, Label: "75"}, {Value: 100, Label: "100"}}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{220}, color.Gray{220}
	p.Add(grid)
	for _, row := range rows {
		steps, percentage := plotter.XYs{{X: first}}, 0.0
		for i, at := range row.hitTimes() {
			percentage = 100 * float64(i+1) / float64(len(row.Runs))
			steps = append(steps, plotter.XY{X: max(at, earliest), Y: percentage})
		}
		p.Add(&plotter.Line{XYs: append(steps, plotter.XY{X: last, Y: percentage}), StepStyle: plotter.PostStep, LineStyle: pen(slices.Index(entries, row.Entry))})
	}
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = first, last, -2, 102
	return p
}

// SecondTicks labels 1, 2 and 5 in each decade, or only 1 where there are many.
func SecondTicks(low, high float64) (ticks []plot.Tick) {
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
			if digit == 1 || high/low < 2000 && (digit == 2 || digit == 5) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -power), 64)
			}
			if tick.Value >= low && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}
