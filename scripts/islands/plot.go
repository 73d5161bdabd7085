package main

import (
	"image/color"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/measure/bench"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

const (
	panelWidth, panelHeight = 12 * vg.Centimeter, 9 * vg.Centimeter
	gap                     = 5 * vg.Millimeter
)

var (
	simulatedLine = draw.LineStyle{Color: color.RGBA{0, 114, 178, 255}, Width: 1.5}
	bandColor     = color.RGBA{204, 227, 240, 255}
	idealLine     = draw.LineStyle{Color: color.Gray{120}, Width: 1, Dashes: []vg.Length{4, 3}}
	realLine      = draw.LineStyle{Color: color.RGBA{213, 94, 0, 255}, Width: 1}
	realDot       = draw.GlyphStyle{Color: realLine.Color, Radius: 3.5, Shape: draw.CircleGlyph{}}
)

// writePlot draws a panel for each case, two in a row, under one legend.
func writePlot(path string, cases []comparison) error {
	format, err := bench.PlotFormat(path)
	if err != nil {
		return err
	}
	const legendHeight = 3 * gap
	columns := min(len(cases), 2)
	tiles := draw.Tiles{Cols: columns, Rows: (len(cases) + 1) / 2, PadX: gap, PadY: gap, PadLeft: gap, PadRight: gap, PadBottom: gap, PadTop: legendHeight + gap}
	picture, err := draw.NewFormattedCanvas(vg.Length(tiles.Cols)*panelWidth, vg.Length(tiles.Rows)*panelHeight+legendHeight, format)
	if err != nil {
		return err
	}
	whole := draw.New(picture)
	whole.FillPolygon(color.White, []vg.Point{whole.Min, {X: whole.Max.X}, whole.Max, {Y: whole.Max.Y}})
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.XOffs, legend.YOffs, legend.Padding = true, true, gap, -gap/2, gap/3
	legend.Add("simulated in lockstep: median and middle half", &plotter.Polygon{Color: bandColor}, &plotter.Line{LineStyle: simulatedLine})
	legend.Add("real, the busiest process: median and middle half", &plotter.Scatter{GlyphStyle: realDot})
	legend.Add("if the work divided evenly", &plotter.Line{LineStyle: idealLine})
	legend.Draw(whole)
	for i, c := range cases {
		c.panel().Draw(tiles.At(whole, i%columns, i/columns))
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := picture.WriteTo(w)
		return err
	})
}

// quantiles has a point for each count. A logarithmic axis has no zero, and a miss is drawn at the limit.
func (c curve) quantiles(q, limit float64) (points plotter.XYs) {
	for _, islands := range c.counts() {
		points = append(points, plotter.XY{X: float64(islands), Y: min(max(measure.Quantile(c[islands], q), 1e-3), limit)})
	}
	return points
}

func (c comparison) panel() *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = c.String(), "islands", "seconds"
	if len(c.simulated) > 0 {
		upper, medians := c.simulated.quantiles(0.75, c.Limit), c.simulated.quantiles(0.5, c.Limit)
		slices.Reverse(upper)
		p.Add(&plotter.Polygon{XYs: []plotter.XYs{append(c.simulated.quantiles(0.25, c.Limit), upper...)}, Color: bandColor})
		p.Add(&plotter.Line{XYs: medians, LineStyle: simulatedLine})
		// A function does not widen the axes, which a line far below the data would.
		first := medians[0]
		p.Add(&plotter.Function{F: func(x float64) float64 { return first.Y * first.X / x }, Samples: 2, LineStyle: idealLine})
	}
	if len(c.real) > 0 {
		upper := c.real.quantiles(0.75, c.Limit)
		for i, lower := range c.real.quantiles(0.25, c.Limit) {
			p.Add(&plotter.Line{XYs: plotter.XYs{lower, upper[i]}, LineStyle: realLine})
		}
		p.Add(&plotter.Scatter{XYs: c.real.quantiles(0.5, c.Limit), GlyphStyle: realDot})
	}
	var countTicks plot.ConstantTicks
	for _, islands := range slices.Concat(c.simulated.counts(), c.real.counts()) {
		countTicks = append(countTicks, plot.Tick{Value: float64(islands), Label: strconv.Itoa(islands)})
	}
	if p.Y.Max >= c.Limit {
		p.Y.Label.Text += ", with misses at " + strconv.FormatFloat(c.Limit, 'f', -1, 64)
	}
	p.X.Scale, p.X.Tick.Marker, p.X.Min, p.X.Max = plot.LogScale{}, countTicks, p.X.Min/1.2, p.X.Max*1.2
	p.Y.Scale, p.Y.Tick.Marker, p.Y.Min, p.Y.Max = plot.LogScale{}, plot.TickerFunc(bench.SecondTicks), p.Y.Min/1.6, p.Y.Max*1.6
	return p
}
