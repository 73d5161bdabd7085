package format

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/atoll-solver/atoll/internal/graph"
)

// layout is the punctuation of one form of coloring file.
type layout struct{ header, before, between, after, separator, footer string }

var (
	textLayout = layout{between: " ", after: "\n"}
	layouts    = map[string]layout{
		".csv":  {header: "vertex,color\n", between: ",", after: "\n"},
		".json": {header: "{", before: "\n  \"", between: "\": ", separator: ",", footer: "\n}\n"},
	}
)

// EncodeColoring returns a coloring file in the form that the path's ending
// chooses. Vertices and colors count from 1 there.
func EncodeColoring(path string, colors graph.Coloring) []byte {
	l, ok := layouts[strings.ToLower(filepath.Ext(path))]
	if !ok {
		l = textLayout
	}
	out := []byte(l.header)
	for v, c := range colors {
		if v > 0 {
			out = append(out, l.separator...)
		}
		out = strconv.AppendInt(append(out, l.before...), int64(v+1), 10)
		out = strconv.AppendInt(append(out, l.between...), int64(c+1), 10)
		out = append(out, l.after...)
	}
	return append(out, l.footer...)
}

// ReadColoringFile reads any form of coloring file, for a graph of n vertices. Those
// that it leaves out come back uncolored.
func ReadColoringFile(path string, n int) (graph.Coloring, error) {
	s, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = s.Close() }()
	return readColoring(s, n)
}

func readColoring(s source, n int) (graph.Coloring, error) {
	r, err := s.unwrap()
	if err != nil {
		return nil, err
	}
	colors := graph.Blank(n)
	if head, _ := r.Peek(512); bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) {
		return colors, readJSONColoring(s.Name, r, colors)
	}
	return colors, readRows(newLines(s.Name, r), colors)
}

// withoutPoint undoes what spreadsheets and data frames do to a whole number.
func withoutPoint(field []byte) []byte {
	if !bytes.ContainsAny(field, ".eE") {
		return field
	}
	if x, err := strconv.ParseFloat(string(field), 64); err == nil && x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.AppendInt(nil, int64(x), 10)
	}
	return field
}

func assign(l *lines, colors graph.Coloring, vertex, color []byte) error {
	v, err := l.inRange(withoutPoint(vertex), "vertex", 1, len(colors))
	if err != nil {
		return err
	}
	c, err := l.inRange(withoutPoint(color), "color", 1, math.MaxInt32)
	if err != nil {
		return err
	}
	if old := colors[v-1]; old != graph.Uncolored && int(old) != c-1 {
		return l.errorf("vertex %d gets color %d here and color %d earlier", v, c, old+1)
	}
	colors[v-1] = int32(c - 1)
	return nil
}

// cells splits a row at commas, semicolons or tabs outside quotes, or else at spaces.
func cells(l *lines) (all [][]byte) {
	if !bytes.ContainsAny(l.rest, ",;") && bytes.Count(l.rest, []byte("\t")) < 2 {
		for cell := l.field(); len(cell) > 0 && cell[0] != '#'; cell = l.field() {
			all = append(all, bytes.Trim(cell, `"`))
		}
		return all
	}
	start, quoted := 0, false
	for i := range len(l.rest) + 1 {
		if i < len(l.rest) && (quoted || !strings.ContainsRune(",;\t", rune(l.rest[i]))) {
			quoted = quoted != (l.rest[i] == '"')
			continue
		}
		all, start = append(all, bytes.Trim(l.rest[start:i], " \"\u00a0\u200b\ufeff\x1a")), i+1
	}
	return all
}

// readRows reads the text and CSV forms. A header may name the two columns among others.
func readRows(l *lines, colors graph.Coloring) error {
	vertexAt, colorAt, started := -1, -1, false
	var unrecognized error
	for l.next() {
		row := cells(l)
		column := func(name string) int {
			return slices.IndexFunc(row, func(cell []byte) bool { return bytes.EqualFold(cell, []byte(name)) })
		}
		filled := slices.DeleteFunc(slices.Clone(row), func(cell []byte) bool { return len(cell) == 0 })
		var err error
		switch {
		case len(filled) == 0 || filled[0][0] == '#':
		case column("vertex") >= 0 && column("color") >= 0:
			vertexAt, colorAt, unrecognized = column("vertex"), column("color"), nil
		case vertexAt >= 0:
			row = append(row, make([][]byte, max(vertexAt, colorAt))...)
			err = assign(l, colors, row[vertexAt], row[colorAt])
		case !started && !unicode.IsDigit(rune(filled[0][0])) && filled[0][0] != '-':
			// A title, or a header in other words, if rows follow.
			unrecognized = cmp.Or(unrecognized, l.errorf(`expected "VERTEX COLOR", found %s`, excerpt(filled[0])))
		case len(filled) > 2:
			err = l.errorf(`expected "VERTEX COLOR", found a third field %s`, excerpt(filled[2]))
		default:
			started, unrecognized = true, nil
			err = assign(l, colors, filled[0], append(filled, nil)[1])
		}
		if err != nil {
			return err
		}
	}
	return cmp.Or(l.err(), unrecognized)
}

func readJSONColoring(file string, r *bufio.Reader, colors graph.Coloring) error {
	data, err := io.ReadAll(io.LimitReader(r, maxLine+64*int64(len(colors))))
	if err != nil {
		return &Error{File: file, Cause: describe(err)}
	}
	dec, l, counted := json.NewDecoder(bytes.NewReader(data)), &lines{file: file, at: 1}, int64(0)
	dec.UseNumber()
	// token returns the next token as text.
	token := func() []byte {
		var t json.Token
		if err == nil {
			t, err = dec.Token()
		}
		l.at += bytes.Count(data[counted:dec.InputOffset()], []byte("\n"))
		counted = dec.InputOffset()
		switch t := t.(type) {
		case string:
			return []byte(strings.TrimSpace(t))
		case json.Number:
			return []byte(t)
		case json.Delim:
			return []byte(t.String())
		}
		return nil
	}
	for token(); err == nil && dec.More(); {
		if vertex, color := token(), token(); err == nil {
			if err := assign(l, colors, vertex, color); err != nil {
				return err
			}
		}
	}
	if token(); errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return l.errorf("%s", describe(err))
	}
	if token(); !errors.Is(err, io.EOF) {
		return l.errorf("the file goes on after its JSON object")
	}
	return nil
}
