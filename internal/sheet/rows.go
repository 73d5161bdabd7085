package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/atoll-solver/atoll/internal/format"
)

// maxColors bounds what the ranges of one file may expand to.
const maxColors = 50_000_000

// reader hands on the items of a file that have colors.
type reader struct {
	*Files
	take func(item int, colors []int32) error
	room int // for more colors
}

func (f *Files) each(c format.Companion, take func(item int, colors []int32) error) error {
	r := &reader{f, take, maxColors}
	if c.IsTable() {
		return r.readTable(c)
	}
	return c.Entries(f.Edges, r.row)
}

// width is the number of cells that name an item.
func (r *reader) width() int {
	if r.Edges {
		return 2
	}
	return 1
}

func (r *reader) find(cells []string) (int, error) {
	if len(cells) < r.width() {
		return 0, errors.New(`expected "VERTEX VERTEX COLOR", as edges are colored`)
	}
	u, err := r.Input.Names.Find(cells[0])
	if err != nil || !r.Edges {
		return u, err
	}
	v, err := r.Input.Names.Find(cells[1])
	if err != nil {
		return 0, err
	}
	edge, known := r.Edge(u, v)
	if !known {
		return 0, fmt.Errorf("the graph has no edge %s %s", r.Name(u), r.Name(v))
	}
	return edge, nil
}

// row takes an item and its colors. One without colors is left free, as in a sheet that
// lists every item and is filled in for a few.
func (r *reader) row(cells []string) error {
	item, err := r.find(cells)
	if err != nil {
		return err
	}
	var colors []int32
	for _, word := range words(cells[r.width():]) {
		low, high, ok := span(word)
		if !ok {
			return fmt.Errorf("expected a color from 1 to %d, or a range such as 2-5, found %.40q", math.MaxInt32, word)
		}
		if r.room -= high - low + 1; r.room < 0 {
			return fmt.Errorf("the lists have more than %d colors in all", maxColors)
		}
		for c := low; c <= high; c++ {
			colors = append(colors, int32(c-1))
		}
	}
	if colors == nil {
		return nil
	}
	return r.take(item, colors)
}

// words splits cells further, since people put a whole list into one.
func words(cells []string) []string {
	return strings.FieldsFunc(strings.Join(cells, " "), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|[]{}", r) })
}

// Spreadsheets and data frames write 3 as 3.0, 3.00 or 3.00E+00. But 3.000 may be three thousand.
var wholeNumber = regexp.MustCompile(`^\+?\d+(\.00?|(\.\d+)?[eE]\+?\d+)?$`)

func span(word string) (low, high int, ok bool) {
	number := func(text string) int {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil || x > math.MaxInt32 || x != math.Trunc(x) || !wholeNumber.MatchString(text) {
			return 0
		}
		return int(x)
	}
	from, to, isRange := strings.Cut(strings.ReplaceAll(word, "–", "-"), "-")
	if !isRange {
		to = from
	}
	low, high = number(from), number(to)
	return low, high, low >= 1 && low <= high
}

func isSpan(word string) bool {
	_, _, ok := span(word)
	return ok
}

func (r *reader) readTable(c format.Companion) error {
	rows, err := c.Rows(r.Input.Names)
	if err != nil {
		return err
	}
	// Pins can be pasted from a DIMACS file.
	if _, isVertex := r.Input.Names.Index("f"); !isVertex {
		for i, row := range rows {
			if row.Cells[0] == "f" && len(row.Cells) > 1 {
				rows[i].Cells = row.Cells[1:]
			}
		}
	}
	body, pick, err := r.body(c, rows)
	if err != nil {
		return err
	}
	if skipped := len(rows) - len(body); skipped > 0 && r.Skipped != nil {
		r.Skipped(c.Name(), rows[skipped-1].Line)
	}
	for _, row := range body {
		if err := r.row(pick(row.Cells)); err != nil {
			return c.Fault(row.Line, err)
		}
	}
	return nil
}

// body drops a title and a header, and returns how to get an item and its colors from a row.
func (r *reader) body(c format.Companion, rows []format.Row) ([]format.Row, func(cells []string) []string, error) {
	whole, start := func(cells []string) []string { return cells }, 0
	for i, row := range rows {
		if len(row.Cells) == 2 && colorHeading.MatchString(row.Cells[0]) && strings.EqualFold(row.Cells[1], "vertices") {
			return nil, nil, c.Fault(row.Line, format.ErrByColor)
		}
		if pick := r.header(row.Cells, rows[i+1:]); pick != nil {
			return rows[i+1:], pick, nil
		}
		if _, err := r.find(row.Cells); err == nil {
			if start > 0 && len(rows[start-1].Cells) == len(row.Cells) && len(row.Cells) > r.width()+1 {
				return nil, nil, c.Fault(rows[start-1].Line, errUnheaded)
			}
			return rows[start:], whole, nil
		}
		// A row that ends in a color has a wrong name, unless a header follows.
		if last := row.Cells[len(row.Cells)-1:]; !slices.ContainsFunc(words(last), isSpan) && !r.runsTogether(last[0]) {
			start = i + 1
		}
	}
	return rows, whole, nil
}

// runsTogether sees a vertex with its color in one cell, as in "law=2" or "law2".
func (r *reader) runsTogether(cell string) bool {
	const longestColors = 40
	last := strings.LastIndexFunc(cell, unicode.IsDigit)
	for end := last; end > 0 && len(cell)-end <= longestColors; end-- {
		if strings.ContainsFunc(cell[end:], unicode.IsLetter) {
			break
		}
		if _, isVertex := r.Input.Names.Index(cell[:end]); isVertex {
			return true
		}
	}
	return false
}

var errUnheaded = errors.New(`this does not show which columns hold what; head them "vertex" and "color", or put # before a title`)

var (
	colorHeading = regexp.MustCompile(`(?i)^(colou?r|(time.?)?slot|period|allowed)`)
	// plainHeading wins over one that only starts so, as "slot length" does.
	plainHeading = regexp.MustCompile(`(?i)^(allowed|(allowed.?)?(colou?r|(time.?)?slot|period)s?).?\d*$`)
)

// header finds the columns of the colors by their heading, and those of the items by the
// headings that we write, or else by the names in the next row. The colors run on to the
// next column with another heading.
func (r *reader) header(cells []string, next []format.Row) func([]string) []string {
	isColor := colorHeading.MatchString
	if slices.ContainsFunc(cells, plainHeading.MatchString) {
		isColor = plainHeading.MatchString
	}
	first := slices.IndexFunc(cells, isColor)
	if first < 0 || slices.ContainsFunc(words(cells), isSpan) {
		return nil
	}
	headings := []string{"vertex"}
	if r.Edges {
		headings = []string{"source", "target"}
	}
	var columns []int
	for _, heading := range headings {
		columns = append(columns, slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, heading) }))
	}
	if slices.Contains(columns, -1) && len(next) > 0 {
		columns = nil
		for i := range min(len(cells), len(next[0].Cells)) {
			if _, err := r.Input.Names.Find(next[0].Cells[i]); err == nil && cells[i] != "" && !isColor(cells[i]) {
				columns = append(columns, i)
			}
		}
		// Among more columns, any choice would be a guess.
		if len(columns) != r.width() {
			return nil
		}
	}
	count := slices.IndexFunc(cells[first:], func(cell string) bool { return cell != "" && !isColor(cell) })
	return func(row []string) (picked []string) {
		row = append(row, make([]string, len(cells))...)
		for _, column := range columns {
			picked = append(picked, row[column])
		}
		if count < 0 {
			return append(picked, row[first:]...)
		}
		// What has no heading at all is the rest of a list.
		return slices.Concat(picked, row[first:first+count], row[len(cells):])
	}
}
