package answers

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/atoll-solver/atoll/internal/format"
)

// picker takes an item and its colors out of a row.
type picker func(cells []string) []string

var errUnheaded = errors.New(`this does not show which columns hold what; head them "vertex" and "color", or put # before a title`)

// body returns the rows below any title and header, and the picker that reads them.
func (r *reader) body(c format.Companion, rows []format.Row) ([]format.Row, picker, error) {
	start, known := 0, len(rows) // known is the first row that starts with an item
	for i, row := range rows {
		if len(row.Cells) == 2 && colorHeading.MatchString(row.Cells[0]) && strings.EqualFold(row.Cells[1], "vertices") {
			return nil, nil, c.Fault(row.Line, format.ErrByColor)
		}
		if pick := r.header(row.Cells, rows[i+1:]); pick != nil {
			return rows[i+1:], pick, nil
		}
		if _, err := r.find(row.Cells); err == nil {
			known = i
			break
		}
		if r.isTitle(row.Cells) {
			start = i + 1
		}
	}
	for i := range min(known, len(rows)-1) {
		if pick := r.headerOfMistyped(rows[i].Cells, rows[i+1:]); pick != nil {
			return rows[i+1:], pick, nil
		}
	}
	switch {
	case start == len(rows):
		start = 0 // a file of nothing but titles is more likely meant for another graph
	case known < len(rows) && start > 0 && len(rows[start-1].Cells) == len(rows[known].Cells) && len(rows[known].Cells) > r.width()+1 && !isSentence(rows[start-1].Cells):
		return nil, nil, c.Fault(rows[start-1].Line, errUnheaded)
	}
	return rows[start:], func(cells []string) []string { return cells }, nil
}

var (
	date = regexp.MustCompile(`^(\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./]\d{4})$`)
	year = regexp.MustCompile(`^(19|20)\d\d([-–](19|20)\d\d)?$`)
)

// isTitle reports whether a row that names no item is a title, which is skipped. Otherwise it is a
// row with a mistyped name, which must be reported.
func (r *reader) isTitle(cells []string) bool {
	last := cells[len(cells)-1]
	if slices.ContainsFunc(words([]string{last}), isRange) {
		return r.isTitleWithNumber(cells)
	}
	return date.MatchString(last) || !r.runsTogether(last) || !r.runsTogether(cells[min(r.width(), len(cells))-1])
}

// isTitleWithNumber is isTitle for a row that ends in a number, which could be a color or a year.
func (r *reader) isTitleWithNumber(cells []string) bool {
	all := words(cells)
	lead := slices.IndexFunc(all, isRange) // the words before the first number
	if lead < 1 || !isWord(all[0]) {
		return false
	}
	isYear := year.MatchString(all[len(all)-1])
	if r.hasOnlyNumbers() {
		// One word and a small number, as in "zz 3", may be a slip of the hand.
		return isYear || lead > r.width() || len(cells) == 1
	}
	_, isVertex := r.Input.Names.Index(strings.Join(all[:lead], " "))
	hasNameAndColors := len(cells) > r.width() && slices.ContainsFunc(words(cells[r.width():][:1]), isRange)
	return isYear && !isVertex && !hasNameAndColors
}

// onlyNumbers reports whether no vertex has a letter in its name.
func onlyNumbers(names format.Names) bool {
	for v := 0; v < names.Len() && !names.AreNumbers(); v++ {
		if strings.ContainsFunc(names.Of(v), unicode.IsLetter) {
			return false
		}
	}
	return true
}

// isWord reports whether a text has letters and no digit.
func isWord(text string) bool {
	return strings.ContainsFunc(text, unicode.IsLetter) && !strings.ContainsFunc(text, unicode.IsDigit)
}

// isSentence reports whether the cells are the words of a title that was split at its spaces, and
// not the headings of columns.
func isSentence(cells []string) bool {
	last := cells[len(cells)-1]
	return date.MatchString(last) || year.MatchString(last) || hasLinkingWord(cells)
}

func hasLinkingWord(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return cell == "of" || cell == "for" })
}

// runsTogether reports whether a cell holds a vertex and its color, as in "law=2" or "law2".
func (r *reader) runsTogether(cell string) bool {
	const longestColors = 40
	last := strings.LastIndexFunc(cell, unicode.IsDigit)
	for end := last; end > 0 && len(cell)-end <= longestColors; end-- {
		if strings.ContainsFunc(cell[end:], unicode.IsLetter) {
			break
		}
		withinNumber := unicode.IsDigit(rune(cell[end-1])) && unicode.IsDigit(rune(cell[end]))
		if _, isVertex := r.Input.Names.Index(cell[:end]); isVertex && !withinNumber {
			return true
		}
	}
	return false
}

var (
	colorHeading = regexp.MustCompile(`(?i)^(colou?r|(time.?)?slot|period|allowed)`)
	// plainHeading matches a heading that is nothing but a word for colors. It takes precedence
	// over one that only starts with such a word, as "slot length" does.
	plainHeading = regexp.MustCompile(`(?i)^(allowed|(allowed.?)?(colou?r|(time.?)?slot|period)s?).?\d*$`)
	itemHeading  = regexp.MustCompile(`(?i)^(node|exam|course|item|name|id|from|to)s?$`)
)

// headings are the cells of a row that has a heading for colors.
type headings struct {
	cells   []string
	isColor func(cell string) bool
	first   int // the first column of colors
}

func asHeadings(cells []string) (h headings, ok bool) {
	h = headings{cells: cells, isColor: colorHeading.MatchString}
	if slices.ContainsFunc(cells, plainHeading.MatchString) {
		h.isColor = plainHeading.MatchString
	}
	h.first = slices.IndexFunc(cells, h.isColor)
	return h, h.first >= 0 && !slices.ContainsFunc(words(cells), isRange) && !hasLinkingWord(cells)
}

// others returns the columns with a heading that is not one for colors.
func (h headings) others() (columns []int) {
	for i, cell := range h.cells {
		if cell != "" && !h.isColor(cell) {
			columns = append(columns, i)
		}
	}
	return columns
}

// picker takes the items from these columns. The colors run on to the next column with another heading.
func (h headings) picker(columns []int) picker {
	count := slices.IndexFunc(h.cells[h.first:], func(cell string) bool { return cell != "" && !h.isColor(cell) })
	return func(row []string) (picked []string) {
		row = append(row, make([]string, len(h.cells))...)
		for _, column := range columns {
			picked = append(picked, row[column])
		}
		if count < 0 {
			return append(picked, row[h.first:]...)
		}
		// Cells beyond the last heading continue the list of colors.
		return slices.Concat(picked, row[h.first:h.first+count], row[len(h.cells):])
	}
}

// namesIn returns those of the columns in which a row names a vertex.
func (r *reader) namesIn(row format.Row, columns []int) (named []int) {
	for _, i := range columns {
		if i >= len(row.Cells) {
			break
		}
		if _, err := r.Input.Names.Find(row.Cells[i]); err == nil {
			named = append(named, i)
		}
	}
	return named
}

// header returns a picker if the cells are a header, and otherwise nil. It finds the columns of the
// colors by their heading. It finds those of the items by the headings that Atoll writes, or else
// by where the next row has names.
func (r *reader) header(cells []string, next []format.Row) picker {
	h, ok := asHeadings(cells)
	if !ok {
		return nil
	}
	ours := []string{"vertex"}
	if r.Edges {
		ours = []string{"source", "target"}
	}
	var columns []int
	for _, heading := range ours {
		columns = append(columns, slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, heading) }))
	}
	if slices.Contains(columns, -1) && len(next) > 0 {
		// If more columns hold names than an item needs, any choice would be a guess.
		columns = r.namesIn(next[0], h.others())
		if len(columns) != r.width() {
			return nil
		}
	}
	return h.picker(columns)
}

// headerOfMistyped recognizes a header even though the next row has a mistyped name. Reading that
// row with the picker then fails, and the error names the cell that is wrong.
func (r *reader) headerOfMistyped(cells []string, next []format.Row) picker {
	h, ok := asHeadings(cells)
	others := h.others()
	if !ok || len(others) < r.width() || len(r.namesIn(next[0], others)) >= r.width() {
		return nil
	}
	// Unless the headings are unmistakable, they may be a title above rows that need no header.
	if !slices.ContainsFunc(cells, itemHeading.MatchString) || len(next[0].Cells) > len(cells) {
		_, err := r.find(next[0].Cells)
		hasColor := h.first < len(next[0].Cells) && slices.ContainsFunc(words(next[0].Cells[h.first:][:1]), isRange)
		if err == nil || !hasColor || r.isTitleWithNumber(next[0].Cells) {
			return nil
		}
	}
	for _, row := range next[1:] {
		if columns := r.namesIn(row, others); len(columns) == r.width() {
			return h.picker(columns)
		}
	}
	return h.picker(others[:r.width()])
}
