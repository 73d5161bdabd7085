package picture

import (
	"math"
	"slices"
)

// drawing shows a subject as dots and lines.
type drawing struct {
	*Picture
	places []Point // on the page, from the body's top
	radius float64
	tall   float64
	labels []string // nil where they would not fit
	inside bool     // the labels fit inside the dots
}

const (
	largestDot = 17.0
	mostLabels = 150
	labelSize  = 12.0
)

func newDrawing(p *Picture, places []Point) *drawing {
	d := &drawing{Picture: p, places: places, inside: true}
	pad := largestDot + 8
	if len(places) <= mostLabels {
		for v := range places {
			d.labels = append(d.labels, shorten(p.Name(v), 22))
			if width := textWidth(d.labels[v], labelSize); width > 22 {
				d.inside, pad = false, max(pad, width/2, 36)
			}
		}
	}
	// A few dots need no whole page.
	size := toCorner(places)
	scale := min(inner-2*pad, 150*math.Sqrt(float64(len(places))))
	for v, at := range places {
		places[v] = Point{width/2 + scale*(at.X-size.X/2), pad + scale*at.Y}
	}
	d.tall, d.radius = 2*pad+scale*size.Y, min(max(0.4*spacing(places), 2), largestDot)
	if !d.inside {
		d.radius = min(d.radius, 12)
	} else if d.radius < 7 {
		d.labels = nil
	}
	return d
}

// spacing is the fifth percentile of the distances from each point to its nearest neighbor.
func spacing(points []Point) float64 {
	nearest := slices.Repeat([]float64{math.Inf(1)}, max(len(points), 1))
	for i, a := range points {
		for j, b := range points[:i] {
			square := (a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)
			nearest[i], nearest[j] = min(nearest[i], square), min(nearest[j], square)
		}
	}
	slices.Sort(nearest)
	return math.Sqrt(nearest[len(nearest)/20])
}

func (d *drawing) height() float64 { return d.tall }

func (d *drawing) explain() string {
	switch {
	case d.OfEdges:
		return "The edges are colored. One that is in conflict has a red border."
	case d.Clashes != d.Graph:
		return "Vertices within two steps must differ. A red line joins two that do not."
	}
	return "Each dot is a vertex in its color. An edge whose ends have the same color is red."
}

func (d *drawing) draw(c pen, top float64) {
	at := func(v int) Point { return Point{d.places[v].X, d.places[v].Y + top} }
	faulty, bold := make([]bool, len(d.Colors)), min(max(d.radius/4, 1.5), 3.5)
	d.eachConflict(func(a, b int) { faulty[a], faulty[b] = true, true })
	if d.OfEdges {
		for item, ends := range d.Edges {
			from, to := at(int(ends[0])), at(int(ends[1]))
			if faulty[item] {
				c.line(from, to, 3*bold, solid(red), "")
			}
			c.line(from, to, 1.3*bold, d.classes.paint(d.classes.of[item]), d.tip(item))
		}
	} else {
		d.drawEdges(c, at, bold)
	}
	for v := range d.places {
		fill, tip := c.paper, shorten(d.Name(v), 200)
		if !d.OfEdges {
			tip = d.tip(v)
			if d.Colors[v] >= 0 {
				fill = d.classes.paint(d.classes.of[v])
			}
			if faulty[v] {
				c.dot(at(v), d.radius+bold, c.paper, solid(red), "")
			}
		}
		c.dot(at(v), d.radius, fill, c.ink.faded(min(0.55, d.radius/12)), tip)
		if d.labels != nil && d.inside {
			size := min(labelSize+1, 1.1*d.radius, 1.6*d.radius/textWidth(d.labels[v], 1))
			c.text(Point{at(v).X, at(v).Y + 0.36*size}, size, 0.5, c.inkOn(fill), d.labels[v])
		}
	}
	if !d.inside {
		d.drawLabels(c, at)
	}
}

func (d *drawing) drawEdges(c pen, at func(int) Point, bold float64) {
	// The more lines cross a place, the fainter each must be.
	length := 0.0
	for u := range d.places {
		for _, v := range d.Graph.Later(u) {
			length += math.Hypot(at(u).X-at(int(v)).X, at(u).Y-at(int(v)).Y)
		}
	}
	stroke := solid(slate).faded(min(max(150/math.Sqrt(length+1), 0.04), 0.8))
	for u := range d.places {
		for _, v := range d.Graph.Later(u) {
			c.line(at(u), at(int(v)), min(max(d.radius/10, 0.8), 1.3), stroke, "")
		}
	}
	// At distance 2, conflicts can far outnumber the edges. The rings still mark them all.
	drawn := 0
	d.eachConflict(func(u, v int) {
		drawn++
		if drawn <= mostLines {
			c.line(at(u), at(v), bold, solid(red), d.conflictTip(u, v))
		}
	})
}

// drawLabels puts each name below its dot, or else on another side. A name that would cover a dot
// or another name on every side is shown only in the tooltip.
func (d *drawing) drawLabels(c pen, at func(int) Point) {
	type box struct{ center, half Point }
	var taken []box
	for v := range d.places {
		taken = append(taken, box{at(v), Point{d.radius, d.radius}})
	}
	for v, label := range d.labels {
		half := Point{textWidth(label, labelSize)/2 + 2, labelSize/2 + 1.5}
		for _, side := range []Point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}} {
			center := Point{at(v).X + side.X*(d.radius+half.X+3), at(v).Y + side.Y*(d.radius+half.Y+3)}
			if center.X < half.X || center.X+half.X > width || slices.ContainsFunc(taken, func(b box) bool {
				return math.Abs(b.center.X-center.X) < b.half.X+half.X && math.Abs(b.center.Y-center.Y) < b.half.Y+half.Y
			}) {
				continue
			}
			taken = append(taken, box{center, half})
			c.rect(Point{center.X - half.X, center.Y - half.Y}, Point{2 * half.X, 2 * half.Y}, c.paper.faded(0.8), "")
			c.text(Point{center.X, center.Y + 0.36*labelSize}, labelSize, 0.5, c.ink, label)
			break
		}
	}
}

// inkOn is the color for text on a fill.
func (c pen) inkOn(fill paint) paint {
	if fill == c.paper {
		return c.ink
	}
	if 0.2126*linear(fill.R)+0.7152*linear(fill.G)+0.0722*linear(fill.B) > 0.2 {
		return solid(Light.Ink)
	}
	return solid(Light.Paper)
}
