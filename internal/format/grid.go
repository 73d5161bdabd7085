package format

import (
	"bytes"
	"slices"
)

// grid is where an adjacency matrix lies in a table.
type grid struct {
	top, body int // rows of the sample: the first after any title, and the first with entries
	left      int // the first column of entries
	labels    [][]byte
	rowLabels bool // in the column before left
	packed    bool // a row is one cell, with a digit for each entry
}

// traits describe the cells from some column on, as evidence of whether they form a matrix.
type traits struct {
	width                     int
	entries                   bool // at least three quarters of the cells are valid entries
	binary, hollow, symmetric bool // hollow is with a zero diagonal
	marks                     int  // entries that stand for an edge
}

func traitsOf(body []row, left int) traits {
	x, cells, bad := traits{binary: true, hollow: true, symmetric: true}, 0, 0
	for i, r := range body {
		x.width = max(x.width, len(r.cells)-left)
		for j, cell := range r.cells[min(left, len(r.cells)):] {
			set, ok := entry(cell)
			value, isNumber := parseNumber(cell)
			cells++
			if !ok {
				bad++
			} else if set {
				x.marks++
			}
			x.binary = x.binary && (!isNumber || value == 0 || value == 1)
			x.hollow = x.hollow && (i != j || ok && !set)
			x.symmetric = x.symmetric && (j >= len(body) || bytes.Equal(cell, body[j].cell(left+i)))
		}
	}
	x.entries = 4*bad <= cells
	return x
}

// isMatrix reports whether cells without labels are convincing as a matrix. Two columns never are,
// since they make an edge list.
func (x traits) isMatrix(rows int) bool {
	return x.entries && x.width >= 3 && rows >= 2 && (x.binary || x.hollow && rows >= 3 && (x.symmetric || x.width >= 4))
}

func column(body []row, i int) (cells [][]byte) {
	for _, r := range body {
		cells = append(cells, r.cell(i))
	}
	return cells
}

func setOf(cells [][]byte) *nameList {
	set := new(nameList)
	for _, cell := range cells {
		set.intern(cell)
	}
	return set
}

// countsUp reports whether the cells count up from 0 or from 1.
func countsUp(cells [][]byte) bool {
	first := smallInt(cells[0])
	for i, cell := range cells {
		if first < 0 || first > 1 || smallInt(cell) != first+i {
			return false
		}
	}
	return true
}

// findGrid returns nil if the table is not a matrix.
func (t *table) findGrid(forced bool) (*grid, error) {
	if cell := t.sample[0].cell(0); len(cell) >= 3 && len(t.sample) > 1 && !t.o.Groups && (forced || !t.sampleIsAll || len(t.sample) == len(cell)) &&
		every(t.sample, func(r row) bool { return len(r.cells) == 1 && len(bytes.Trim(r.cells[0], "01")) == 0 }) {
		return &grid{packed: true}, nil
	}
	for k, top := range t.top()[:min(len(t.top()), 5)] {
		if g := t.gridAt(k); g != nil {
			return g, nil
		}
		if two := firstTwo(top); len(two) > 1 && (t.separator != ' ' || isNumber(two[0]) || recurs(two, t.sample[k+1:])) {
			break // it is no title
		}
	}
	left := indent(t.sample)
	switch x := traitsOf(t.sample, left); {
	case forced:
		return t.forcedGrid(left), nil
	case !t.o.Groups && x.entries && t.sampleIsAll && x.width == len(t.sample) && x.width >= 3 && (x.hollow || x.symmetric || x.width >= 6) &&
		every(t.sample, func(r row) bool { return len(r.cells) == left+x.width }):
		return nil, t.undecided(t.sample[0].line, "the table is square, so it may be a matrix or a list of edges", "--format matrix or --format edgelist")
	}
	return nil, nil
}

// forcedGrid locates a matrix when the user has said that the table is one. A first row or column
// that does not consist of entries is taken for labels.
func (t *table) forcedGrid(left int) *grid {
	isEntry := func(cell []byte) bool { _, ok := entry(cell); return ok }
	g, top := &grid{left: left}, t.sample[0]
	if len(t.sample) == 1 && left == 1 {
		return &grid{body: 1, left: 1, labels: top.cells[1:], rowLabels: true} // cut off in its labels
	}
	if t.o.Header == Yes || t.o.Header == Detect && !every(top.cells[min(left+1, len(top.cells)):], isEntry) {
		g.body, g.labels = 1, top.cells[left:]
	}
	body := t.sample[g.body:]
	g.rowLabels = !every(column(body, left), isEntry) || g.body == 1 && isEmpty(top.cell(left))
	if g.rowLabels {
		g.left++
		if g.body == 1 && len(g.labels) > traitsOf(body, g.left).width {
			g.labels = g.labels[1:]
		}
	}
	return g
}

// gridAt tries the ways in which a matrix can start at the sample's row k.
func (t *table) gridAt(k int) *grid {
	all := t.sample[k:]
	top, body, left := all[0], all[1:], indent(all)
	if len(body) == 0 {
		return nil
	}
	if g := t.labeledGrid(top, body, left); g != nil && t.o.Header != No {
		g.top, g.body = k, k+1
		return g
	}
	if t.o.Groups {
		return nil
	}
	labels, x := top.cells[left:], traitsOf(body, left)
	if t.o.Header != No && len(labels) == x.width && x.isMatrix(len(body)) && !slices.ContainsFunc(labels, isEmpty) &&
		(countsUp(labels) || !slices.ContainsFunc(labels, isNumber) && !traitsOf(all[:1], left).entries) &&
		(t.separator != ' ' || !t.sampleIsAll || len(body) == x.width || x.width > 3) {
		return &grid{top: k, body: k + 1, left: left, labels: labels}
	}
	labels, x = column(all, left), traitsOf(all, left+1)
	if x.isMatrix(len(all)) && setOf(labels).len() == len(labels) && len(top.cells) > left+1 &&
		(!slices.ContainsFunc(labels, isNumber) && traitsOf(all[:1], left+1).entries || countsUp(labels) && (!t.sampleIsAll || x.width == len(all))) {
		return &grid{top: k, body: k, left: left + 1, rowLabels: true}
	}
	if traitsOf(all, left).isMatrix(len(all)) && isNumber(top.cell(left)) && (len(top.cells) > left+1 || len(body[0].cells) == left+2) ||
		traitsOf(all, left).isMatrix(len(all)) && len(top.cells) > left+2 && traitsOf(all[:1], left).entries {
		return &grid{top: k, body: k, left: left}
	}
	return nil
}

// labeledGrid looks for labels above and at the left. The corner may be empty, hold a word, or be missing.
func (t *table) labeledGrid(top row, body []row, left int) *grid {
	x, side, corner := traitsOf(body, left+1), column(body, left), top.cell(left)
	labels := top.cells[left:]
	short := len(labels) == x.width && len(corner) > 0
	if !short && (!bytes.Equal(corner, side[0]) || bytes.Equal(top.cell(left+1), side[0])) {
		labels = labels[1:]
	}
	if len(labels) == 1 && len(body) == 1 && len(corner) == 0 && bytes.Equal(labels[0], side[0]) && x.entries {
		return &grid{left: left + 1, labels: labels, rowLabels: true} // of one vertex
	}
	if !x.entries || len(labels) < 2 {
		return nil
	}
	set, matches := setOf(labels), 0
	for _, cell := range side {
		if _, ok := set.find(cell); ok {
			matches++
		}
	}
	words := !slices.ContainsFunc(labels, isNumber)
	if !words && set.len() < len(labels) && traitsOf([]row{top}, left).binary {
		return nil // a first row of entries, with an empty diagonal
	}
	plain := (x.binary || x.hollow) && (len(labels) >= 3 || t.o.Groups)
	if 2*matches > len(side) && len(side) > 1 && (len(corner) == 0 || words || plain && (short || !isNumber(corner))) && 2*setOf(side).len() > len(side) ||
		plain && x.binary && x.marks > 0 && x.width > 1 && (len(corner) == 0 || words && !short && (t.o.Groups || slices.Contains(groupWords, noun(corner)) || !slices.ContainsFunc(side, isNumber))) {
		return &grid{left: left + 1, labels: labels, rowLabels: true}
	}
	return nil
}
