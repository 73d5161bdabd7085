package report

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image/color"
	"math"
	"strconv"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/view/picture"
)

const (
	nearBound  = 10 // the lower bound is drawn only if it is at most so many colors below the best
	widestEven = 20 // the widest range of colors that gets a linear axis
)

// chart is one variant of the chart, for the windows that its media query matches. The last variant
// matches all.
type chart struct {
	Media string
	URL   template.URL
}

// Srcset returns the URL for a srcset attribute. As a plain URL, the template would take its comma
// for a separator there.
func (c chart) Srcset() template.Srcset { return template.Srcset(c.URL) }

func charts(c run.History, took time.Duration) (all []chart, err error) {
	if len(c.Bests) == 0 {
		return nil, nil
	}
	for _, form := range []struct {
		media string
		theme picture.Theme
		width vg.Length
	}{
		{"screen and (prefers-color-scheme: dark) and (max-width: 600px)", picture.Dark, 270},
		{"screen and (prefers-color-scheme: dark)", picture.Dark, 675},
		{"(max-width: 600px)", picture.Light, 270},
		{"", picture.Light, 675},
	} {
		canvas, file := vgsvg.New(form.width, 210), new(bytes.Buffer)
		descent(c, took, form.theme).Draw(draw.Crop(draw.New(canvas), 0, -4, 2, -4))
		if _, err := canvas.WriteTo(file); err != nil {
			return nil, err
		}
		all = append(all, chart{form.media, template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(file.Bytes()))})
	}
	return all, nil
}

// descent plots the best number of colors against time. The time axis is logarithmic, since most
// improvements come at the very start.
func descent(c run.History, took time.Duration, theme picture.Theme) *plot.Plot {
	seconds := func(d time.Duration) float64 { return max(d.Seconds(), 1e-3) } // the axis has no zero
	end := seconds(max(took, c.Bests[len(c.Bests)-1].At))
	begin := min(seconds(c.Bests[0].At)/1.3, end/10)
	steps := func(all []run.Milestone) (xys plotter.XYs) {
		for _, m := range all {
			xys = append(xys, plotter.XY{X: min(max(seconds(m.At), begin), end), Y: float64(m.Colors)})
		}
		return append(xys, plotter.XY{X: end, Y: xys[len(xys)-1].Y})
	}
	p, grid, colors := plot.New(), plotter.NewGrid(), picture.Palette(4)
	if theme == picture.Dark {
		colors[0] = colors[3]
	}
	faint := color.NRGBA{theme.Muted.R, theme.Muted.G, theme.Muted.B, 50}
	grid.Vertical.Color, grid.Horizontal.Color = nil, faint
	bests := steps(c.Bests)
	line := &plotter.Line{XYs: bests, StepStyle: plotter.PostStep, LineStyle: draw.LineStyle{Color: colors[0], Width: 2}}
	p.Add(grid, line, &plotter.Scatter{XYs: bests[:len(c.Bests)], GlyphStyle: draw.GlyphStyle{Color: colors[0], Radius: 2.5, Shape: draw.CircleGlyph{}}})
	p.Legend.Add("best coloring", line)
	// A bound far below would squeeze the descent flat.
	high, low := bests[0].Y, bests[len(bests)-1].Y
	if n := len(c.Bounds); n > 0 && low-float64(c.Bounds[n-1].Colors) <= nearBound {
		bounds := steps(c.Bounds)
		bound := &plotter.Line{XYs: bounds, StepStyle: plotter.PostStep, LineStyle: draw.LineStyle{Color: colors[1], Width: 1.5, Dashes: []vg.Length{5, 3}}}
		p.Add(bound)
		p.Legend.Add("lower bound", bound)
		low = bounds[n-1].Y - 1
	}
	room := max(high-low, 2)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = begin, end, max(low-0.08*room, 0), low+1.25*room
	p.X.Scale, p.X.Tick.Marker, p.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(timeTicks), plot.TickerFunc(wholeTicks)
	p.BackgroundColor, p.Legend.Top, p.Y.Label.Text = nil, true, "colors"
	if high-low > widestEven {
		scale := magnifier{bests[len(bests)-1].Y}
		p.Y.Min, p.Y.Max = scale.span(low, high)
		p.Y.Scale, p.Y.Tick.Marker = scale, scale
	}
	p.Legend.Padding = 3
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Color, axis.Tick.Color = faint, faint
	}
	for _, style := range []*text.Style{&p.X.Tick.Label, &p.Y.Tick.Label, &p.Y.Label.TextStyle, &p.Legend.TextStyle} {
		style.Color, style.Font = theme.Muted, font.Font{Typeface: "Liberation", Variant: "Sans", Size: 10}
	}
	return p
}

func timeTicks(low, high float64) (ticks []plot.Tick) {
	const ms, s, m, h = time.Millisecond, time.Second, time.Minute, time.Hour
	for i, d := range []time.Duration{ms / 10, ms / 3, ms, 3 * ms, 10 * ms, 30 * ms, 100 * ms, 300 * ms, s, 3 * s, 10 * s, 30 * s, 2 * m, 5 * m, 20 * m, h, 3 * h, 10 * h, 30 * h, 100 * h, 300 * h, 1000 * h} {
		if x := d.Seconds(); x >= max(low, 1e-3) && x <= high && (i%2 == 0 || high/low < 300) {
			ticks = append(ticks, plot.Tick{Value: x, Label: duration(d)})
		}
	}
	return ticks
}

// wholeTicks marks no more than seven round numbers, and no fraction of a color.
func wholeTicks(low, high float64) (ticks []plot.Tick) {
	step := picture.RoundStep((high - low) / 6)
	for y := step * int(math.Ceil(low/float64(step))); float64(y) <= high; y += step {
		ticks = append(ticks, plot.Tick{Value: float64(y), Label: strconv.Itoa(y)})
	}
	return ticks
}
