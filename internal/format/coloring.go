package format

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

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

func assign(l *lines, colors graph.Coloring, vertex, color []byte) error {
	v, err := l.inRange(vertex, "vertex", 1, len(colors))
	if err != nil {
		return err
	}
	c, err := l.inRange(color, "color", 1, math.MaxInt32)
	if err != nil {
		return err
	}
	if old := colors[v-1]; old != graph.Uncolored && int(old) != c-1 {
		return l.errorf("vertex %d gets color %d here and color %d earlier", v, c, old+1)
	}
	colors[v-1] = int32(c - 1)
	return nil
}

// readRows reads the text and CSV forms. Both fields are numbers, so separators
// and quotes can simply be blanked.
func readRows(l *lines, colors graph.Coloring) error {
	started := false
	var unrecognized error
	for l.next() {
		for i, b := range l.rest {
			if b == ',' || b == ';' || b == '"' || b == '|' {
				l.rest[i] = ' '
			}
		}
		vertex, color := l.field(), l.field()
		if len(vertex) == 0 || vertex[0] == '#' {
			continue
		}
		if _, isNumber := whole(vertex); !isNumber && !started {
			// A title or a header, if rows follow.
			if unrecognized == nil && !bytes.EqualFold(vertex, []byte("vertex")) {
				unrecognized = l.errorf(`expected "VERTEX COLOR", found %s`, excerpt(vertex))
			}
			continue
		}
		started, unrecognized = true, nil
		if err := assign(l, colors, vertex, color); err != nil {
			return err
		}
		if extra := l.field(); len(extra) > 0 && extra[0] != '#' {
			return l.errorf(`expected "VERTEX COLOR", found a third field %s`, excerpt(extra))
		}
	}
	if err := l.err(); err != nil {
		return err
	}
	return unrecognized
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
			return []byte(strings.TrimSuffix(string(t), ".0"))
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
