package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// ReadColoring reads a coloring from a file, or from standard input for "-". The form is detected
// from the content. Vertices that the file leaves out come back uncolored.
func ReadColoring(path string, names Names, o Options) (graph.Coloring, error) {
	return withFile(path, o.Deadline, func(r io.Reader, name string) (graph.Coloring, error) { return readColoring(r, name, names, o) })
}

// ReadColoringFile is ReadColoring for vertices numbered 1 to n.
func ReadColoringFile(path string, n int) (graph.Coloring, error) {
	return ReadColoring(path, Numbered(n), Options{})
}

// coloringReader fills in a coloring from the names and colors in a file.
type coloringReader struct {
	names  Names
	colors graph.Coloring
}

func readColoring(from io.Reader, name string, names Names, o Options) (graph.Coloring, error) {
	s, err := newSource(from, name, o.forCompanion())
	if err != nil {
		return nil, err
	}
	return Companion{s}.Coloring(names)
}

// Coloring reads the file as ReadColoring does.
func (c Companion) Coloring(names Names) (_ graph.Coloring, err error) {
	s, p := c.s, &coloringReader{names, graph.Blank(names.Len())}
	switch r := (&reader{source: s, onVertexColor: p.setColor}); c.form() {
	case "json":
		read := p.readJSON
		if cgshopSolution.Match(s.head) {
			read = p.readCGSHOP
		}
		err = read(newJSONReader(s))
	case "dot":
		err = readDOT(r)
	case "graphml":
		err = readGraphML(r)
	default:
		err = p.readRows(s)
	}
	return p.colors, err
}

func (p *coloringReader) setColor(vertex, color []byte) error {
	v, err := p.names.find(vertex)
	if err != nil {
		return err
	}
	c, err := inRange(withoutPoint(trim(color)), "color", 1, math.MaxInt32)
	if err != nil {
		return err
	}
	if old := p.colors[v]; old != graph.Uncolored && int(old) != c-1 {
		return fmt.Errorf("vertex %s gets color %d here and color %d earlier", p.names.Show(v), c, old+1)
	}
	p.colors[v] = int32(c - 1)
	return nil
}

func (p *coloringReader) setClass(vertices [][]byte, color []byte) (err error) {
	for i := 0; i < len(vertices) && err == nil; i++ {
		if len(vertices[i]) > 0 {
			err = p.setColor(vertices[i], color)
		}
	}
	return err
}

func (p *coloringReader) readJSON(j *jsonReader) error {
	return j.document('{', func(key string, first json.Token) {
		if first != json.Delim('[') {
			j.fail(p.setColor([]byte(key), j.text(first)))
			return
		}
		j.each(first, func(_ string, vertex json.Token) { j.fail(p.setColor(j.text(vertex), []byte(key))) })
	})
}

// headedBy returns the first column whose heading is one of the words, or -1.
func headedBy(r row, words ...string) int {
	return slices.IndexFunc(r.cells[:min(len(r.cells), 200)], func(cell []byte) bool {
		return len(cell) < 12 && slices.Contains(words, word(cell))
	})
}

var colorWords = []string{"color", "colour"} //nolint:misspell // as users write it

var classLabel = regexp.MustCompile(`^\d+:$`)

// columnOfNames returns the column in which the first row names a vertex, ignoring the column but.
// It returns -1 if there is no such column, or more than one.
func (t *rows) columnOfNames(rows []row, but int) int {
	found := -1
	for i := 0; len(rows) > 0 && i < len(rows[0].cells); i++ {
		if i != but && t.isName(rows[0].cells[i]) {
			if found >= 0 {
				return -1
			}
			found = i
		}
	}
	return found
}

// readRows reads the forms that are tables. A header may name the two columns among others.
func (p *coloringReader) readRows(s *source) error {
	t, err := rowsAbout(s, p.names)
	if err == nil {
		err = t.readAhead()
	}
	if err != nil {
		return err
	}
	isClass := func(r row) bool { return classLabel.Match(r.cell(1)) && headedBy(r, colorWords...) == 0 }
	vertexAt, colorAt, listAt, header := -1, -1, -1, row{}
	for i, r := range t.sample[:min(len(t.sample), maxTitleRows)] {
		c, v, list := headedBy(r, colorWords...), headedBy(r, "vertex"), headedBy(r, "vertices")
		if c < 0 {
			c = headedBy(r, "slot", "timeslot", "period")
		}
		if c >= 0 && max(v, list) < 0 && !slices.ContainsFunc(r.cells, isNumber) && !t.isName(r.cell(0)) {
			v = t.columnOfNames(t.sample[i+1:], c)
		}
		if c >= 0 && max(v, list-c-1) >= 0 && !isClass(r) {
			vertexAt, colorAt, listAt, header = v, c, list, r
			break
		}
	}
	var unrecognized error
	for started := false; err == nil && t.next(); {
		r := t.row
		switch {
		case r.line < header.line || sameCells(r, header):
		case vertexAt >= 0:
			err = p.setColor(r.cell(vertexAt), r.cell(colorAt))
		case listAt >= 0:
			err = p.setClass(r.cells[min(listAt, len(r.cells)):], r.cell(colorAt))
		case len(r.cell(1)) > 0 && bytes.HasSuffix(r.cells[1], []byte(":")) && isClass(r):
			started, unrecognized = true, nil
			err = p.setClass(r.cells[2:], bytes.TrimSuffix(r.cells[1], []byte(":")))
		default:
			cells := append(r.filled(), nil, nil)
			if len(cells[2]) > 0 && cells[2][0] == '#' {
				cells[2] = nil
			}
			switch {
			case !started && !t.isName(cells[0]) && !isNumber(cells[0]) && (!isNumber(cells[1]) || cells[2] != nil):
				// This may be a title, or a header with unknown words. It is an error only if no
				// proper row follows.
				unrecognized = cmp.Or(unrecognized, t.errorf(r.line, `expected "VERTEX COLOR", found %s`, excerpt(cells[0])))
			case cells[2] != nil:
				err = fmt.Errorf(`expected "VERTEX COLOR", found a third field %s`, excerpt(cells[2]))
			default:
				started, unrecognized = true, nil
				err = p.setColor(cells[0], cells[1])
			}
		}
	}
	return cmp.Or(t.fault(t.row.line, err), t.err, unrecognized)
}
