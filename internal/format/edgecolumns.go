package format

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var arrow = regexp.MustCompile(`^(<?--?>?|[–—→↔])$`)

// edgeColumns chooses the two columns that hold the ends of the edges. Unless the user has forced
// the format, it returns an error if the table could also be read in another way.
func (t *table) edgeColumns(forced bool) ([]int, error) {
	if len(t.o.Columns) > 0 {
		columns, onward, err := t.chosenColumns()
		if err == nil && (len(columns) != 2 || onward >= 0) {
			err = t.errorf(0, "--columns takes the two ends of an edge, or with --groups any number of columns")
		}
		return columns, err
	}
	if !forced && t.header.line > 0 && len(t.sample) > 1 && countsUp(column(t.sample, 0)) &&
		every(t.sample, func(r row) bool { return r.width == t.header.width+1 }) { // as R writes it
		return nil, t.undecided(t.header.line, "each row has a cell more than the header, so its first may be its number", "--columns 2,3 or --columns 1,2")
	}
	if columns := namedEnds(t.header); columns != nil {
		return columns, nil
	}
	if len(t.sample[0].cells) > 2 && every(t.sample, func(r row) bool { return len(r.cells) == 1 || arrow.Match(r.cell(1)) }) {
		return []int{0, 2}, nil
	}
	headed, left := t.headed(), indent(t.sample)
	if len(headed) < 2 || t.separator == ' ' {
		headed = []int{left, left + 1}
	}
	if forced {
		return headed[:2], nil
	}
	declared := t.preambleEnds() != nil && every(t.sample, func(r row) bool { return len(r.cells) <= 2 })
	if t.header.line == 0 && !declared && t.hasLabels() {
		return nil, t.undecided(t.sample[0].line, "what stands before the colon may be a vertex, or the name of a set", "--format adjlist, --groups or --columns 1,2")
	}
	if group, members := t.groupColumns(); group >= 0 && (len(members) == 1 || len(members) > 1 && group < members[0]) {
		return nil, t.undecided(t.header.line, fmt.Sprintf("the rows may be edges, or say who has which %s", noun(t.header.cell(members[0]))),
			fmt.Sprintf("--groups or --columns %d,%d", group+1, members[0]+1))
	}
	for i := 0; i+1 < len(headed); i++ { // as in "Exam 1, Exam 2"
		if a := noun(t.header.cell(headed[i])); a != "" && a == noun(t.header.cell(headed[i+1])) {
			if first, second := t.header.cell(headed[i]), t.header.cell(headed[i+1]); stem(first) != stem(second) {
				return nil, t.undecided(t.header.line, fmt.Sprintf("%s and %s may describe the same vertex", excerpt(first), excerpt(second)), "--columns A,B")
			}
			if i+2 < len(headed) && a == noun(t.header.cell(headed[i+2])) {
				return nil, t.undecided(t.header.line, "more than two columns seem to hold vertices", "--groups or --columns A,B")
			}
			return headed[i : i+2], nil
		}
	}
	if len(headed) > 2 && slices.Contains(indexWords, word(t.header.cell(headed[0]))) {
		return nil, t.undecided(t.header.line, "the first column may number the rows, or hold vertices",
			fmt.Sprintf("--columns %d,%d or --columns %d,%[1]d", headed[1]+1, headed[2]+1, headed[0]+1))
	}
	return headed[:2], cmp.Or(t.checkCountsRow(), t.checkExtraCells(headed[1]+1))
}

// checkCountsRow returns an error if the first row could give the numbers of vertices and edges,
// instead of being an edge.
func (t *table) checkCountsRow() error {
	first, below := t.sample[0], t.sample[1:]
	counts := first.filled()
	n, isCount := parseInt(counts[0])
	m, _ := parseInt(counts[len(counts)-1])
	if t.headerSettled || !isCount || len(below) == 0 || len(counts) > 3 || len(counts) == 3 && !bytes.Equal(counts[0], counts[1]) ||
		len(counts) > 1 && (t.sampleIsAll && m != len(below) || !t.sampleIsAll && m <= max(n, len(below))) {
		return nil
	}
	for _, r := range below {
		two := firstTwo(r)
		if len(two) < 2 || !every(two, func(cell []byte) bool { v, ok := parseInt(cell); return ok && v >= 0 && v <= n }) {
			return nil
		}
	}
	return t.undecided(first.line, "the first row may count the vertices and edges", "--header yes, --header no, or --format mtx to keep all vertices from 1 to that count")
}

// checkExtraCells returns an error if the cells after an edge look like more vertices, since ignoring
// them would lose edges.
func (t *table) checkExtraCells(from int) error {
	var names nameList
	widths := map[int]bool{}
	for _, r := range t.sample {
		for _, cell := range firstTwo(r) {
			names.intern(cell)
		}
		widths[max(len(r.cells), from)] = true
	}
	var extras, known, words, line int
	for _, r := range t.sample {
		for _, cell := range r.cells[min(from, len(r.cells)):] {
			if len(cell) > 0 && cell[0] == '#' {
				break
			} else if len(cell) == 0 {
				continue
			}
			if _, ok := names.find(cell); ok {
				known++
			}
			if !isNumber(cell) {
				words++
			}
			extras, line = extras+1, cmp.Or(line, r.line)
		}
	}
	ragged := len(widths) > 1
	switch {
	case extras == 0 || t.header.line > 0 && words == 0:
		return nil
	case len(t.sample) == 1 && t.header.line == 0 && words > 1, (ragged || words > 0) && 2*known >= extras && known > 0, len(widths) > 2 && t.header.line == 0 && words == 0:
		return t.undecided(line, "the cells after the second may be vertices too", "--groups, --format adjlist (a vertex, then its neighbors), --format metis or --columns 1,2")
	case ragged && words > 0 && t.separator == ' ':
		return t.undecided(line, "this line has more words than others, so it may be a title, or its names may hold spaces and need quotes", "--skip N, --groups or --columns 1,2")
	}
	return nil
}

// suspectHeader handles a first row that may be a header with unknown words. If its two names do
// not recur in the sample, it schedules a check of whether they occur anywhere in the graph.
func (t *table) suspectHeader(columns []int) {
	first := t.sample[0]
	two := [][]byte{first.cell(columns[0]), first.cell(columns[1])}
	isWord := func(cell []byte) bool { return len(cell) > 1 && !bytes.ContainsAny(cell, "0123456789") }
	if len(t.sample) == 1 || !every(two, isWord) && !looksLikeHeadings(two, t.sample[1:]) || recurs(two, t.sample[1:]) {
		return
	}
	t.r.finalCheck = func() error {
		if !every(two, func(cell []byte) bool { v, _ := t.r.Names.index(cell); return t.r.Graph.Degree(v) == 1 }) {
			return nil
		}
		doubt := fmt.Sprintf("%s and %s occur nowhere else, so they may be a header", excerpt(two[0]), excerpt(two[1]))
		if t.separator != ' ' {
			return t.undecided(first.line, doubt, "--header yes or --header no")
		}
		t.r.warnf("took line %d for an edge, though %s; --header yes or no decides", first.line, doubt)
		return nil
	}
}

// looksLikeHeadings reports whether two names look like headings, such as "V1, V2" or "u, v", while no name
// in the rows below follows the same pattern.
func looksLikeHeadings(two [][]byte, below []row) bool {
	a, b := strings.ToLower(string(two[0])), strings.ToLower(string(two[1]))
	if a == "" || len(a) != len(b) || a[:len(a)-1] != b[:len(b)-1] {
		return false
	}
	ends := a[len(a)-1:] + b[len(b)-1:]
	isAlike := func(cell []byte) bool {
		return len(a) == 1 && (isNumber(cell) || !isNumber(two[0]) && len(cell) == 1) || len(a) > 1 && stem(cell) == stem(two[0])
	}
	return ends == "uv" && len(a) == 1 || slices.Contains([]string{"01", "12", "ab", "xy"}, ends) &&
		!slices.ContainsFunc(below, func(r row) bool { return slices.ContainsFunc(firstTwo(r), isAlike) })
}
