package picture

import (
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// matrix shows the adjacency matrix with each class's items together. It counts the edges
// into a grid of bounded size, so its time and memory grow with the graph's and no faster.
type matrix struct {
	*Picture
	position []int // of each item, along either side
	per      int   // items along the side of a cell
	cells    int   // along a side
	raster   *image.Paletted
}

const (
	strip      = 14.0 // the colors along the top and the left, and their gap
	matrixSide = inner - strip
	mostCells  = 800
	// mostMarks is how many conflicts get a dot, since a lone red cell may be too small to see.
	mostMarks = 1000
	// The raster's colors are none, this many shades of slate, and red.
	shades = 15
)

func newMatrix(p *Picture) *matrix {
	n := len(p.Colors)
	m := &matrix{Picture: p, position: make([]int, n), per: max(1, (n+mostCells-1)/mostCells)}
	m.cells = max(1, (n+m.per-1)/m.per)
	next, cell := slices.Clone(p.classes.start), make([]int32, n)
	for item, class := range p.classes.of {
		m.position[item], cell[item] = next[class], int32(next[class]/m.per)
		next[class]++
	}
	counts := make([]int, m.cells*m.cells)
	var scratch graph.Scratch
	for a := range n {
		row := counts[int(cell[a])*m.cells:]
		for _, b := range p.Clashes.NeighborsWith(a, &scratch) {
			row[cell[b]]++
		}
	}
	m.shade(counts)
	p.eachConflict(func(a, b int) {
		counts[int(cell[a])*m.cells+int(cell[b])], counts[int(cell[b])*m.cells+int(cell[a])] = shades+1, shades+1
	})
	m.paint(counts)
	return m
}

// shade turns counts into shades. The scale ends at the 99th percentile, so that a few very full
// cells do not make all others pale.
func (m *matrix) shade(counts []int) {
	filled := slices.DeleteFunc(slices.Clone(counts), func(count int) bool { return count == 0 })
	if len(filled) == 0 {
		return
	}
	slices.Sort(filled)
	full := filled[len(filled)*99/100]
	for i, count := range counts {
		if count > 0 {
			counts[i] = min(max(count*shades/full, 4), shades)
		}
	}
}

// paint makes the raster. Where a cell is a single pair of items it gets a block of pixels, so that
// a viewer's smoothing does not blur it.
func (m *matrix) paint(shadeOf []int) {
	palette := color.Palette{}
	for shade := range shades + 1 {
		palette = append(palette, solid(slate).faded(0.55*float64(shade)/shades).NRGBA)
	}
	zoom := max(1, 2*mostCells/m.cells)
	if m.per > 1 {
		zoom = 1
	}
	m.raster = image.NewPaletted(image.Rect(0, 0, zoom*m.cells, zoom*m.cells), append(palette, red))
	for i := range m.raster.Pix {
		m.raster.Pix[i] = uint8(shadeOf[i/m.raster.Stride/zoom*m.cells+i%m.raster.Stride/zoom])
	}
}

func (m *matrix) height() float64 { return inner }

func (m *matrix) explain() string {
	what := "The adjacency matrix, sorted by color. Edges are gray"
	if m.Clashes != m.Graph {
		what = "The pairs that must differ, sorted by color. They are gray"
	}
	what += ", or red within a class."
	if m.per > 1 {
		what += fmt.Sprintf(" A cell sums up %s by %s.", commas(m.per), m.items(m.per))
	}
	return what
}

func (m *matrix) draw(c pen, top float64) {
	origin, unit := Point{margin + strip, top + strip}, matrixSide/float64(m.cells*m.per)
	s, from := m.classes, 0.0
	for class := range s.count() {
		to := unit * float64(s.start[class+1])
		if to-from < 1 {
			continue // the next class that reaches another pixel covers this one
		}
		fill, tip, side := s.paint(class), m.classTip(class), to-from
		c.rect(Point{origin.X + from, top}, Point{side, strip - 4}, fill, tip)
		c.rect(Point{margin, origin.Y + from}, Point{strip - 4, side}, fill, tip)
		// A large block stays pale, so that red shows in it.
		if class < len(s.colors) {
			c.rect(Point{origin.X + from, origin.Y + from}, Point{side, side}, fill.faded(min(max(18/side, 0.35), 1)), tip)
		}
		from = to
	}
	c.image(origin, matrixSide, m.raster)
	if m.Conflicts > mostMarks {
		return
	}
	m.eachConflict(func(a, b int) {
		i, j := unit*(float64(m.position[a])+0.5), unit*(float64(m.position[b])+0.5)
		for _, at := range []Point{{i, j}, {j, i}} {
			c.dot(Point{origin.X + at.X, origin.Y + at.Y}, max(3, unit/2), solid(red), c.paper, m.conflictTip(a, b))
		}
	})
}
