package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
)

// Names are what a graph's file calls its vertices. The zero value numbers them from 1.
type Names struct {
	n    int
	list *nameList // nil for consecutive numbers
	zero bool      // they start at 0
	text bool      // the file has names, even if they are 1 to n
}

// Numbered names n vertices 1 to n, in no memory.
func Numbered(n int) Names { return Names{n: n} }

// NewNames names the vertices in the order given. No name may repeat.
func NewNames(names []string) (Names, error) {
	list := new(nameList)
	for v, name := range names {
		if list.intern([]byte(name)) != v {
			return Names{}, fmt.Errorf("two vertices have the name %s", excerpt([]byte(name)))
		}
	}
	return list.names(), nil
}

// Len is the number of vertices.
func (n Names) Len() int { return n.n }

// AreNumbers reports whether the names are 1 to Len, in that order.
func (n Names) AreNumbers() bool { return n.list == nil && !n.zero }

func (n Names) first() int {
	if n.zero {
		return 0
	}
	return 1
}

// Of is the exact name of vertex v, counted from 0.
func (n Names) Of(v int) string { return string(n.append(nil, v)) }

func (n Names) append(to []byte, v int) []byte {
	if n.list == nil {
		return strconv.AppendInt(to, int64(v+n.first()), 10)
	}
	return append(to, n.list.at(v)...)
}

// Show is v's name for a message: quoted unless it is one plain word, and safe on a terminal.
func (n Names) Show(v int) string {
	name := n.append(nil, v)
	if isPlain(name) {
		return string(name)
	}
	return strconv.Quote(string(name))
}

// JSON is v as a JSON value: a number if the file's format numbers vertices, or else a string.
func (n Names) JSON(v int) json.RawMessage {
	if n.text {
		return appendJSON(nil, n.append(nil, v))
	}
	return n.append(nil, v)
}

// Index returns the vertex that has exactly this name.
func (n Names) Index(name string) (int, bool) { return n.index([]byte(name)) }

func (n Names) index(name []byte) (int, bool) {
	if n.list != nil {
		return n.list.find(name)
	}
	x, ok := parseInt(name)
	v := x - n.first()
	return v, ok && (name[0] > '0' || len(name) == 1) && v >= 0 && v < n.n
}

// Find returns the vertex that a table's cell means: the one of that name, or else the one whose
// number or accents a program has respelled. The caller adds the file and line to its error.
func (n Names) Find(cell string) (int, error) { return n.find([]byte(cell)) }

func (n Names) find(cell []byte) (int, error) {
	if v, ok := n.index(cell); ok {
		return v, nil
	}
	if n.list == nil {
		v, err := inRange(withoutPoint(trim(cell)), "vertex", n.first(), n.n-1+n.first())
		return v - n.first(), err
	}
	if v, ok := n.list.findNormalized(withoutPoint(trim(cell))); ok {
		return v, nil
	}
	return 0, fmt.Errorf("the graph has no vertex %s", excerpt(cell))
}

// withoutPoint turns 3.0 or 3e0, as spreadsheets and data frames write a whole number, back into 3.
func withoutPoint(field []byte) []byte {
	if !bytes.ContainsAny(field, ".eE") {
		return field
	}
	if x, err := strconv.ParseFloat(string(field), 64); err == nil && x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.AppendInt(nil, int64(x), 10)
	}
	return field
}
