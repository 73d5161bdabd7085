package picture

import (
	"math"

	"github.com/atoll-solver/atoll/internal/graph/segments"
)

// plane shows a graph whose vertices are line segments, each where it lies and in its color.
type plane struct {
	*Picture
	low, high segments.Point // the corners of their bounding box
	scale     float64
}

// planePad is the space around the segments.
const planePad = 8.0

func newPlane(p *Picture) *plane {
	d := &plane{Picture: p, low: p.Segments[0].A, high: p.Segments[0].A}
	for _, s := range p.Segments {
		d.low = segments.Point{X: min(d.low.X, s.A.X, s.B.X), Y: min(d.low.Y, s.A.Y, s.B.Y)}
		d.high = segments.Point{X: max(d.high.X, s.A.X, s.B.X), Y: max(d.high.Y, s.A.Y, s.B.Y)}
	}
	d.scale = (inner - 2*planePad) / float64(max(d.high.X-d.low.X, d.high.Y-d.low.Y, 1))
	return d
}

func (d *plane) height() float64 { return 2*planePad + d.scale*float64(d.high.Y-d.low.Y) }

func (d *plane) explain() string {
	return "Each segment is a vertex in its color. One that is in conflict has a red border."
}

func (d *plane) draw(c pen, top float64) {
	// The instance's Y grows upward.
	at := func(p segments.Point) Point {
		return Point{width/2 + d.scale*float64(2*p.X-d.low.X-d.high.X)/2, top + planePad + d.scale*float64(d.high.Y-p.Y)}
	}
	faulty := make([]bool, len(d.Colors))
	d.eachConflict(func(a, b int) { faulty[a], faulty[b] = true, true })
	thickness := min(max(40/math.Sqrt(float64(len(d.Segments))), 0.3), 3)
	for v, s := range d.Segments {
		if !faulty[v] {
			c.line(at(s.A), at(s.B), thickness, d.classes.paint(d.classes.of[v]), d.tip(v))
		}
	}
	// Conflicts come last, or thousands of other segments would hide them.
	for v, s := range d.Segments {
		if faulty[v] {
			c.line(at(s.A), at(s.B), max(thickness, 1)+3, solid(red), "")
			c.line(at(s.A), at(s.B), max(thickness, 1), d.classes.paint(d.classes.of[v]), d.tip(v))
		}
	}
}
