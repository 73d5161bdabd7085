package format

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
)

// row is a line of a table. Its last cell is not empty.
type row struct {
	line  int
	cells [][]byte
	width int // with the empty cells at its end
}

// cell is empty beyond the row's end.
func (r row) cell(i int) []byte {
	if i >= len(r.cells) {
		return nil
	}
	return r.cells[i]
}

func isEmpty(cell []byte) bool { return len(cell) == 0 }

func (r row) filled() [][]byte { return slices.DeleteFunc(slices.Clone(r.cells), isEmpty) }

func (r row) indent() int {
	return slices.IndexFunc(r.cells, func(cell []byte) bool { return len(cell) > 0 })
}

func (r row) clone() row {
	r.cells = slices.Clone(r.cells)
	for i, cell := range r.cells {
		r.cells[i] = bytes.Clone(cell)
	}
	return r
}

// rows reads a table from text or from a workbook, without its comments and empty rows.
type rows struct {
	*source
	row         row   // the current one, valid until the next
	sample      []row // read ahead, and still to come
	sampleIsAll bool  // the sample is all that is left
	err         error

	sheet [][]string // a workbook's rows
	read  int        // how many of them have been read

	text            *lines // nil for a workbook
	separator       byte   // ' ' for any run of spaces
	isName          func(cell []byte) bool
	preamble        [][]byte // the first comments above the first row
	begun           bool
	doubtfulComment int // the first line that was taken for a comment and may be a row
	doubtfulInBody  int // the first such line below the first row
}

// newRows opens a table and finds its separator. For anySheet, see openSheet.
func newRows(s *source, anySheet bool) (*rows, error) {
	t := &rows{source: s, isName: func([]byte) bool { return false }}
	if s.binary == "xlsx" {
		return t, s.fault(0, t.openSheet(anySheet))
	}
	// In quotes, in good UTF-8, even a zero is part of a name.
	if i := bytes.IndexByte(s.head, 0); i >= 0 && (s.page == nil || s.page.used || !bytes.Contains(s.head[:i], []byte(`"`))) {
		return nil, s.errorf(1+bytes.Count(s.head[:i], []byte("\n")), "the file holds a zero byte, so it is not text, nor in a binary format that Atoll reads")
	}
	if isBracketed(s.head) {
		t.text, t.separator = s.lines(&unbracket{r: s.Reader}), ' '
		return t, nil
	}
	t.text = s.lines(s.Reader)
	sample := s.headLines()
	sample = sample[min(s.o.Skip, len(sample)):]
	for range s.o.Skip {
		if !t.text.next() {
			break
		}
	}
	given := s.o.Separator
	if len(sample) > 0 {
		if hint := excelHint.FindSubmatch(sample[0]); hint != nil {
			given = cmp.Or(given, string(hint[1]), "tab")
			t.text.next()
		}
	}
	var err error
	if given == "" {
		t.separator, err = s.findSeparator(sample)
	} else if t.separator, err = parseSeparator(given); err != nil {
		err = s.fault(0, err)
	}
	return t, err
}

// These come along when a table is copied out of Markdown.
var (
	codeFence = regexp.MustCompile("^```[a-z]*$")
	tableRule = regexp.MustCompile(`^[|: ]*---[-|: ]*$`)
)

var excelHint = regexp.MustCompile(`(?i)^"?sep=([,;|]?)"?$`)

// readAhead fills the sample, by which a table's shape is judged.
func (t *rows) readAhead() error {
	var sample []row
	for cells := 0; len(sample) < 1000 && cells < 1<<18 && !t.sampleIsAll; cells += len(t.row.cells) + len(t.row.cell(0))/16 {
		if t.next() {
			sample = append(sample, t.row.clone())
		} else {
			t.sampleIsAll = true
		}
	}
	t.sample = sample
	return t.err
}

// next moves to the next row. When it returns false, err is nil only at the end of the table.
func (t *rows) next() bool {
	if len(t.sample) > 0 {
		t.row, t.sample = t.sample[0], t.sample[1:]
		return true
	}
	for t.err == nil && t.split() {
		for t.row.width = len(t.row.cells); len(t.row.cells) > 0 && isEmpty(t.row.cells[len(t.row.cells)-1]); {
			t.row.cells = t.row.cells[:len(t.row.cells)-1]
		}
		if len(t.row.cells) > 0 && t.err == nil {
			t.begun = true
			return true
		}
	}
	return false
}

func (t *rows) split() bool {
	t.row.cells = t.row.cells[:0]
	if t.text == nil {
		if t.read == len(t.sheet) {
			return false
		}
		for _, cell := range t.sheet[t.read] {
			t.row.cells = append(t.row.cells, unescapeFormula(trim([]byte(cell))))
		}
		t.read++
		t.row.line = t.read
		return true
	}
	if !t.text.next() {
		t.err = t.text.err()
		return false
	}
	t.row.line = t.text.at
	switch line := trim(t.text.rest); {
	case len(line) == 0 || (line[0] == '#' || line[0] == '%') && t.isComment(line):
	case line[0] == '`' && codeFence.Match(line), t.separator == '|' && tableRule.Match(line):
	case t.separator == ' ':
		t.splitWords(line)
	default:
		t.splitCells()
	}
	return true
}
