package format

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// These are the words that people put above columns, in the form that the function heading returns.
var (
	endWords = [][2][]string{
		{{"source", "src"}, {"target", "tgt", "dst", "dest", "destination"}},
		{{"from"}, {"to"}},
	}
	groupWords  = strings.Fields("student pupil candidate participant attendee learner person employee teacher group set clique")
	memberWords = strings.Fields("exam course class module subject paper unit section lecture lesson event session meeting talk task member item")
	otherWords  = strings.Fields(`id name node vertex label index no nr number edge origin start end head tail parent child left right first second
		neighbor other with clash clasheswith conflict conflictswith country state region city user team job room cell column col
		source target from to weight count value cost`)
	indexWords = []string{"", "id", "index", "no", "nr", "number", "edge", "row"}

	affixes = regexp.MustCompile(`^(?:node|vertex)?(.+?)(?:node|vertex)?(?:ids?|name|code|no|number|label)?$`)
	numeral = regexp.MustCompile(`\d+`)
	ordinal = regexp.MustCompile(`\d+|[ab]+$`)
)

// heading reduces a header's cell to its main word: FromNodeId to from.
func heading(cell []byte) string {
	if len(cell) > 64 {
		return ""
	}
	if w := word(cell); w == "nodeid" || w == "vertexid" || w == "" {
		return strings.TrimSuffix(w, "id")
	}
	return affixes.FindStringSubmatch(word(cell))[1]
}

// noun returns the known word in a cell such as "Exam 2" or "courses", or "".
func noun(cell []byte) string {
	w := word(cell[:min(len(cell), 64)])
	for _, part := range []string{w, numeral.ReplaceAllString(w, ""), strings.TrimSuffix(w, "s"), strings.TrimSuffix(w, "es"), strings.TrimSuffix(w, "a"), strings.TrimSuffix(w, "b")} {
		for _, candidate := range []string{part, heading([]byte(part))} {
			if slices.Contains(groupWords, candidate) || slices.Contains(memberWords, candidate) || slices.Contains(otherWords, candidate) {
				return candidate
			}
		}
	}
	return ""
}

// stem returns a heading without its number or its final a or b. "Exam 1" and "Exam 2" have the
// same stem, but "Exam" and "Exam name" do not.
func stem(cell []byte) string { return ordinal.ReplaceAllString(word(cell[:min(len(cell), 64)]), "") }

// namedEnds finds the columns that a header calls source and target. Of several targets,
// it takes the id if the source is an id, and the name if it is a name.
func namedEnds(r row) []int {
	cells := r.cells[:min(len(r.cells), 200)]
	affix := func(cell []byte) string { return strings.Replace(word(cell), heading(cell), "", 1) }
	for _, pair := range endWords {
		isTarget := func(cell []byte) bool { return slices.Contains(pair[1], heading(cell)) }
		source, target := slices.IndexFunc(cells, func(cell []byte) bool { return slices.Contains(pair[0], heading(cell)) }), slices.IndexFunc(cells, isTarget)
		if source < 0 || target < 0 {
			continue
		}
		if twin := slices.IndexFunc(cells, func(cell []byte) bool { return isTarget(cell) && affix(cell) == affix(cells[source]) }); twin >= 0 {
			target = twin
		}
		return []int{source, target}
	}
	return nil
}

// recurs reports whether one of some names is in a cell of these rows.
func recurs(names [][]byte, below []row) bool {
	return slices.ContainsFunc(below, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell []byte) bool {
			return slices.ContainsFunc(names, func(name []byte) bool { return bytes.Equal(cell, name) })
		})
	})
}

func firstTwo(r row) [][]byte {
	filled := r.filled()
	return filled[:min(len(filled), 2)]
}

func every[T any](all []T, test func(T) bool) bool {
	return !slices.ContainsFunc(all, func(x T) bool { return !test(x) })
}

func sameCells(a, b row) bool { return slices.EqualFunc(a.cells, b.cells, bytes.Equal) }

// maxTitleRows is the number of rows at the top among which a header is looked for.
const maxTitleRows = 12

func (t *table) top() []row { return t.sample[:min(len(t.sample), maxTitleRows)] }

// takeHeader makes the sample's row k the header, and the rows above it a title.
func (t *table) takeHeader(k int) {
	t.dropTitle(k)
	t.header, t.sample, t.headerSettled = t.sample[0], t.sample[1:], true
	t.notef("header on line %d", t.header.line)
}

func (t *table) dropTitle(k int) {
	if k > 0 {
		t.notef("title on line %d", t.sample[0].line)
	}
	t.sample = t.sample[k:]
}

// findNamedHeader looks for a header that leaves no doubt: one with the names in
// --columns, or with a source and a target, perhaps in a comment as SNAP has it.
func (t *table) findNamedHeader() {
	t.headerSettled = t.o.Header == No
	if t.headerSettled {
		return
	}
	names := slices.DeleteFunc(slices.Clone(t.o.Columns), columnNumbers.MatchString)
	for k, r := range t.top() {
		if len(names) > 0 && slices.ContainsFunc(names, func(name string) bool { return columnNamed(r, name) >= 0 }) ||
			len(names) == 0 && namedEnds(r) != nil && (k == 0 || !recurs(firstTwo(t.sample[0]), t.sample[k+1:])) && len(t.preambleEnds()) == 0 {
			t.takeHeader(k)
			return
		}
	}
	t.headerSettled = t.o.Header == Detect && len(t.preambleEnds()) > 0
}

// preambleEnds returns the first two columns if the last comment above the rows is like "# source
// target", and otherwise nil.
func (t *table) preambleEnds() []int {
	if len(t.preamble) == 0 || t.separator != ' ' && t.separator != '\t' {
		return nil
	}
	columns := namedEnds(row{cells: bytes.Fields(bytes.TrimLeft(t.preamble[len(t.preamble)-1], "#%"))})
	if !slices.Equal(columns, []int{0, 1}) {
		return nil
	}
	return columns
}

// guessHeader looks for a title, and for a header that findNamedHeader did not recognize, and
// removes them from the sample.
func (t *table) guessHeader() error {
	wide := slices.IndexFunc(t.top(), func(r row) bool { return len(r.filled()) > 1 })
	if t.o.Header == Yes {
		t.takeHeader(max(wide, 0))
		return nil
	}
	if first := t.sample[0]; len(t.sample) > 1 && len(first.cells) > 2 && isEmpty(first.cell(0)) && countsUp(column(t.sample[1:], 0)) {
		t.takeHeader(0) // pandas numbers the rows, under an empty corner
		return nil
	}
	for k := range t.top() {
		if t.isHeaderOfNouns(k) && (k == 0 || !recurs(firstTwo(t.sample[0]), t.sample[k:]) && (k == wide || t.separator == ' ' || k < 4)) {
			t.takeHeader(k)
			return nil
		}
	}
	if k := t.aboveNumbers(); k > 0 {
		if len(t.sample[k-1].filled()) > 1 {
			t.takeHeader(k - 1)
		} else {
			t.dropTitle(k)
		}
		return nil
	}
	if wide >= 0 && t.headsNumbers(wide) {
		t.takeHeader(wide)
		return nil
	}
	if first := t.sample[0]; wide > 0 && !t.o.Groups && bytes.Contains(first.filled()[0], []byte(" ")) && !recurs(first.filled(), t.sample[1:]) {
		return t.undecided(first.line, excerpt(first.filled()[0])+" may be a title or a vertex", fmt.Sprintf("--skip %d or --header no", t.sample[wide].line-1))
	}
	return nil
}

// isHeaderOfNouns reports whether row k starts with known nouns, as in "Exam 1, Exam 2". It is no
// header if the rows below have such names too.
func (t *table) isHeaderOfNouns(k int) bool {
	two, below := firstTwo(t.sample[k]), slices.DeleteFunc(slices.Clone(t.sample[k+1:]), func(r row) bool { return sameCells(r, t.sample[k]) })
	if len(two) < 2 || noun(two[0]) == "" || noun(two[1]) == "" || recurs(two, below) {
		return false
	}
	if len(below) == 0 && k > 0 {
		return false
	}
	numbered := bytes.ContainsAny(two[0], "0123456789") || !strings.HasSuffix(noun(two[0]), heading(two[0]))
	return !numbered || len(below) > 0 && every(below[:min(len(below), 50)], func(r row) bool {
		return every(firstTwo(r), func(cell []byte) bool { return noun(cell) != noun(two[0]) })
	})
}

// aboveNumbers returns how many rows of words stand above a table of numbers, or 0 if the table is
// not like that.
func (t *table) aboveNumbers() int {
	numbers := func(r row) bool { return every(firstTwo(r), isNumber) }
	k := slices.IndexFunc(t.top(), numbers)
	if k <= 0 || len(t.sample)-k < max(k, 2) || !every(t.sample[k:], numbers) {
		return 0
	}
	for i, r := range t.sample[:k] {
		two := firstTwo(r)
		if isNumber(two[0]) || recurs(two[:1], t.sample[i+1:]) || isNumber(two[len(two)-1]) && len(r.cells) == len(t.sample[k].cells) {
			return 0
		}
	}
	return k
}

// headsNumbers reports whether row k has only words, one of them above a column of numbers.
func (t *table) headsNumbers(k int) bool {
	r, below := t.sample[k], t.sample[k+1:]
	if len(below) < 2 || slices.ContainsFunc(r.cells, isNumber) || recurs(firstTwo(r), below) {
		return false
	}
	for i, cell := range r.cells[:min(len(r.cells), 200)] {
		if len(cell) > 0 && every(below, func(r row) bool { return isNumber(r.cell(i)) }) {
			return true
		}
	}
	return false
}

var columnNumbers = regexp.MustCompile(`^\s*(\d{1,6})(-(\d{1,6})?)?\s*$`)

func columnNamed(header row, name string) int {
	want := trim([]byte(name))
	if at := slices.IndexFunc(header.cells, func(cell []byte) bool { return len(cell) > 0 && bytes.EqualFold(cell, want) }); at >= 0 {
		return at
	}
	return slices.IndexFunc(header.cells, func(cell []byte) bool { return word(want) != "" && word(cell) == word(want) })
}

// chosenColumns turns Options.Columns into indexes from 0. For an open range such as "2-", onward
// is its first column. Otherwise onward is -1.
func (t *table) chosenColumns() (columns []int, onward int, err error) {
	widest := t.header.width
	for _, r := range t.sample {
		widest = max(widest, r.width)
	}
	onward = -1
	for _, name := range t.o.Columns {
		numbers := columnNumbers.FindSubmatch([]byte(name))
		if numbers == nil {
			at := columnNamed(t.header, name)
			if at < 0 {
				first := slices.Concat([]row{t.header}[:min(t.header.line, 1)], t.sample)[0]
				return nil, 0, t.errorf(first.line, "--columns names %q, which is not among %.30q", name, first.cells[:min(len(first.cells), 20)])
			}
			columns = append(columns, at)
			continue
		}
		from, _ := parseInt(numbers[1])
		to, closed := parseInt(numbers[3])
		switch {
		case from < 1 || from > widest || closed && to < from:
			return nil, 0, t.errorf(0, "--columns %s is out of range: the columns are 1 to %d", name, widest)
		case len(numbers[2]) > 0 && !closed:
			onward = from - 1
		default:
			for at := from; at <= max(from, to); at++ {
				columns = append(columns, at-1)
			}
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(columns)))) < len(columns) {
		return nil, 0, t.errorf(0, "--columns names a column twice")
	}
	return columns, onward, nil
}

// headed lists the columns that have a heading.
func (t *table) headed() (columns []int) {
	for i, cell := range t.header.cells {
		if len(cell) > 0 {
			columns = append(columns, i)
		}
	}
	return columns
}

// indent is the number of empty columns at the left.
func indent(sample []row) int {
	if len(sample) == 0 {
		return 0
	}
	return slices.MinFunc(sample, func(a, b row) int { return a.indent() - b.indent() }).indent()
}

// columnName is what Input.Detected calls a column: its heading, or else its number.
func (t *table) columnName(i int) string {
	if cell := t.header.cell(i); len(cell) > 0 {
		return excerpt(cell)
	}
	return fmt.Sprint(i + 1)
}
