package format

import (
	"cmp"
	"strconv"
)

// table reads a graph from rows: edges, groups, lists of neighbors or a matrix.
type table struct {
	*rows
	r             *reader
	header        row  // its line is 0 if there is none
	headerSettled bool // it is settled whether there is a header
	repeated      bool // the header has occurred again further down
}

func readTableGraph(r *reader) error {
	forced := r.o.Format != "" && r.o.Format != "auto"
	if r.Format == "xlsx" && r.binary == "" {
		return r.errorf(0, "the file is not an .xlsx workbook; if it is text, use --format csv")
	}
	r.o.Groups = r.o.Groups || r.Format == "groups" || byEnding(r.name) == "groups" && !forced
	all, err := newRows(r.source, false)
	if err != nil {
		return err
	}
	t, shape := &table{rows: all, r: r}, r.Format
	if err := t.readAhead(); err != nil {
		return err
	}
	if len(t.sample) == 0 {
		return cmp.Or(t.checkComments(), t.errorf(max(t.row.line, 1), "the file has no rows: it is empty, or all comments"))
	}
	if t.text != nil {
		t.notef("%s-separated", cmp.Or(separatorNames[t.separator], strconv.QuoteRune(rune(t.separator))))
	}
	if shape != "matrix" {
		t.findNamedHeader()
	}
	if shape == "matrix" || shape != "adjlist" && len(t.o.Columns) == 0 && (!t.headerSettled || t.o.Header == No) && (!forced || shape != "edgelist" && shape != "groups") {
		if g, err := t.findGrid(shape == "matrix"); err != nil || g != nil {
			return t.readGrid(g, err)
		}
	}
	if !t.headerSettled && (shape != "adjlist" || t.o.Header == Yes) {
		if err := t.guessHeader(); err != nil {
			return err
		}
	}
	switch {
	case len(t.sample) == 0:
		return t.errorf(t.header.line, "the file has a header and no rows (--header no makes it a row)")
	case shape == "adjlist":
		err = t.readAdjacency()
	case t.o.Groups:
		r.Format = "groups"
		err = t.readGroups(forced && shape == "groups")
	default:
		r.Format = cmp.Or(t.binary, map[byte]string{' ': "edgelist", '\t': "tsv"}[t.separator], "csv")
		if t.separator == '\t' && t.header.line == 0 && shape == "edgelist" {
			r.Format = shape
		}
		err = t.readEdges(forced && shape == "edgelist")
	}
	if err := cmp.Or(err, t.err, t.checkComments()); err != nil {
		return err
	}
	r.warnOfLookAlikes(&r.named, "vertices")
	r.warnOfLists()
	r.sortNames()
	return nil
}

// nextRow is next, but skips repeats of the header, which occur in files that were joined.
func (t *table) nextRow() bool {
	for t.next() {
		if t.header.line == 0 || !sameCells(t.row, t.header) {
			return true
		}
		if t.r.named.len() > 0 && every(firstTwo(t.row), func(cell []byte) bool { _, ok := t.r.named.find(cell); return ok }) {
			return true // it is an edge after all
		}
		if !t.repeated {
			t.r.warnf("skipped line %d, which repeats the header", t.row.line)
		}
		t.repeated = true
	}
	return false
}
