package format

import (
	"bytes"
	"slices"
)

// cutLabel divides a row such as "Ann Lee: math, art" at its colon. It returns no label if
// there is none, or if other cells have colons too.
func (t *table) cutLabel(cells [][]byte) (label []byte, rest [][]byte) {
	hasColon := func(cell []byte) bool {
		return bytes.HasSuffix(cell, []byte(":")) || bytes.Contains(cell, []byte(": "))
	}
	at := slices.IndexFunc(cells, hasColon)
	if at < 0 || at > 0 && t.separator != ' ' || slices.ContainsFunc(cells[at+1:], hasColon) {
		return nil, cells
	}
	label, first, found := bytes.Cut(bytes.Join(cells[:at+1], []byte(" ")), []byte(": "))
	if !found {
		label = label[:len(label)-1]
	}
	return trim(label), slices.Concat([][]byte{trim(first)}, cells[at+1:])
}

// hasLabels reports whether every row of the sample starts with a label and a colon.
func (t *table) hasLabels() bool {
	return slices.ContainsFunc(t.sample, func(r row) bool { return len(r.cells) > 1 }) && every(t.sample, func(r row) bool {
		label, _ := t.cutLabel(r.cells)
		return len(label) > 0
	})
}
