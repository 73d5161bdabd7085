package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// Companion is an open file that accompanies a graph and gives colors to its vertices or edges: a
// coloring, or fixed colors. It can be read only once.
type Companion struct{ s *source }

// WithCompanion opens a file, or standard input for "-". The options are those of the graph.
func WithCompanion(path string, o Options, read func(Companion) error) error {
	_, err := withFile(path, o.Deadline, func(r io.Reader, name string) (*source, error) {
		s, err := newSource(r, name, o.forCompanion())
		if err == nil {
			err = read(Companion{s})
		}
		return s, err
	})
	return err
}

// Name is what messages call the file.
func (c Companion) Name() string { return c.s.name }

// Fault turns a cause into an Error in this file. A line of 0 blames no line.
func (c Companion) Fault(line int, cause error) error { return c.s.fault(line, cause) }

// StartsWith looks at the start of the text, without reading it.
func (c Companion) StartsWith(text string) bool { return bytes.HasPrefix(c.s.head, []byte(text)) }

var jsonList = regexp.MustCompile(`^\s*\[\s*[{\]]`)

// form is json, dot, graphml, or "" for a table.
func (c Companion) form() string {
	switch form := c.s.bySignature(); {
	case form == "json" || form == "dot" || form == "graphml":
		return form
	case jsonList.Match(c.s.head), byEnding(c.s.name) == "json" && bytes.IndexAny(trim(c.s.head), "{[") == 0:
		return "json"
	}
	return ""
}

// IsTable reports whether the file is to be read with Rows. Otherwise use Entries.
func (c Companion) IsTable() bool { return c.form() == "" }

// Row has at least one cell. Cells are unquoted and trimmed, and the last is not empty.
type Row struct {
	Line  int
	Cells []string
}

// Rows reads a table without its empty rows and comments, but with any title and header.
// The names tell a row that starts with # from a comment. Names.Find looks a cell up.
func (c Companion) Rows(names Names) (all []Row, err error) {
	t, err := rowsAbout(c.s, names)
	if err != nil {
		return nil, err
	}
	for t.next() {
		all = append(all, Row{t.row.line, texts(t.row.cells...)})
	}
	return all, t.err
}

func texts(cells ...[]byte) []string {
	all := make([]string, len(cells))
	for i, cell := range cells {
		all[i] = string(cell)
	}
	return all
}

// Entries reads JSON, DOT or GraphML. For each vertex it calls take with the name followed by the
// colors. If edges is set it does so for each edge, with the names of both ends.
func (c Companion) Entries(edges bool, take func(cells []string) error) error {
	r := &reader{source: c.s}
	if edges {
		r.onEdgeColor = func(u, v, color []byte) error { return take(texts(u, v, color)) }
	} else {
		r.onVertexColor = func(v, color []byte) error { return take(texts(v, color)) }
	}
	switch c.form() {
	case "dot":
		return readDOT(r)
	case "graphml":
		return readGraphML(r)
	}
	if !edges && bytes.Contains(c.s.head, []byte(`"`+cgshopSolutionType+`"`)) {
		return c.Fault(0, errors.New("a CG:SHOP solution cannot fix colors, but it can be an initial coloring"))
	}
	j := newJSONReader(c.s)
	if edges {
		return j.document('[', func(_ string, first json.Token) { j.fail(take(j.edgeEntry(first))) })
	}
	return j.document('{', func(key string, first json.Token) { j.fail(take(append([]string{key}, j.colors(key, first)...))) })
}

// ErrByColor refuses a file that lists each color's vertices where each vertex's colors are wanted.
// If the vertices are numbered, such a file would otherwise be misread without any error.
var ErrByColor = errors.New("this seems to list the vertices of each color; give the colors of each vertex, as --out does without --by-color")

// colors reads the value of a key: one color, a list of them, or null.
func (j *jsonReader) colors(key string, first json.Token) (all []string) {
	if first != json.Delim('[') {
		return texts(j.text(first))
	}
	mayBeClass := isNumber([]byte(key))
	j.each(first, func(_ string, color json.Token) {
		text, quoted := color.(string)
		mayBeClass = mayBeClass && quoted && !strings.Contains(text, "-")
		all = append(all, string(j.text(color)))
	})
	if all == nil {
		j.fail(errors.New("the list allows no color"))
	} else if mayBeClass {
		j.fail(ErrByColor)
	}
	return all
}

func (j *jsonReader) edgeEntry(first json.Token) []string {
	cells := make([]string, 2)
	if first != json.Delim('{') {
		j.fail(errors.New(`expected {"source": VERTEX, "target": VERTEX, "color": COLOR}`))
	}
	j.each(first, func(key string, value json.Token) {
		key = word([]byte(key))
		if end := slices.Index([]string{"source", "target"}, key); end >= 0 {
			cells[end] = string(j.text(value))
		} else if slices.Contains(colorWords, strings.TrimSuffix(key, "s")) {
			cells = append(cells, j.colors(key, value)...)
		} else {
			j.skip(key, value)
		}
	})
	return cells
}

// forCompanion returns those options of a graph that also apply to a companion file. The encoding is only
// a fallback there, because Atoll may have written that file itself, in UTF-8.
func (o Options) forCompanion() Options {
	return Options{Limits: o.Limits, Workbook: o.Workbook, fallback: o.Encoding}
}

// rowsAbout opens a table that mentions known vertices. The user has no option to describe it, so
// the separator is the one under which the most rows name a vertex.
func rowsAbout(s *source, names Names) (*rows, error) {
	isName := func(cell []byte) bool {
		_, ok := names.index(unescapeFormula(cell))
		if !ok && names.list != nil {
			_, ok = names.list.findNormalized(unescapeFormula(cell))
		}
		return ok
	}
	if sample := s.headLines(); s.binary == "" && len(sample) > 0 && !excelHint.Match(sample[0]) {
		known := func(separator byte) (n int) {
			t := &rows{source: s, text: s.lines(bytes.NewReader(s.head)), separator: separator, isName: isName}
			for t.next() && t.row.line < 200 {
				if filled := t.row.filled(); len(filled) > 1 && slices.ContainsFunc(filled, isName) {
					n++
				}
			}
			return n
		}
		best, err := s.findSeparator(sample)
		if err != nil {
			best = ','
		}
		most := known(best)
		for _, separator := range []byte("\t; ,") {
			if n := known(separator); n > most {
				best, most = separator, n
			}
		}
		s.o.Separator = string(best)
	}
	t, err := newRows(s, true)
	if err == nil {
		t.isName = isName
	}
	return t, err
}
