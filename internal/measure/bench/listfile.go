package bench

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/atoll-solver/atoll/internal/format"
)

// listFile is a list cut into cells. A list of plain paths has the one column "file".
type listFile struct {
	file    string
	columns []string
	headAt  int // the header's line, or 0
	rows    []record
}

type record struct {
	line  int
	cells []string
}

const fileColumn = "file"

// maxTitle is how many lines may stand above a header.
const maxTitle = 10

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// trim also removes the invisible marks that pasting and joining files leave behind.
func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == 0x1a })
}

var columnSynonyms = map[string]string{"path": fileColumn, "filename": fileColumn, "known": "bestknown"}

// columnKey makes "Best known" and "best_known" the same.
func columnKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	if usual, ok := columnSynonyms[key]; ok {
		return usual
	}
	return key
}

func (s *listFile) column(name string) int {
	return slices.IndexFunc(s.columns, func(c string) bool { return columnKey(c) == columnKey(name) })
}

func (s *listFile) errorf(line int, text string, args ...any) error {
	return &format.Error{File: s.file, Line: line, Cause: fmt.Sprintf(text, args...)}
}

func readListFile(file, text string) (*listFile, error) {
	s := &listFile{file: file, columns: []string{fileColumn}}
	lines := strings.Split(lineEnds.Replace(text), "\n")
	for i, line := range lines {
		if strings.ContainsRune(line, 0) {
			return nil, s.errorf(i+1, "this is not text; save the list as CSV or TSV")
		}
		line = trim(line)
		if line == "" || line[0] == '#' {
			lines[i] = ""
		}
	}
	if at, separator := findHeader(lines); at >= 0 {
		return s, s.readTable(lines, at, separator)
	}
	for i, line := range lines {
		line = trim(line)
		if strings.Contains(line, "\t") {
			return nil, s.errorf(i+1, `a list with columns needs a header that names one of them "file"`)
		}
		if line != "" {
			s.rows = append(s.rows, record{i + 1, []string{strings.Trim(line, `"`)}})
		}
	}
	return s, nil
}

// findHeader looks for the line that names the column of files.
func findHeader(lines []string) (at int, separator rune) {
	seen := 0
	for i, line := range lines {
		if line == "" {
			continue
		}
		for _, separator := range "\t,;| " {
			rows, _ := split(line, separator)
			if len(rows) == 1 && slices.ContainsFunc(rows[0].cells, isFileColumn) && (separator != ' ' || seen == 0 && !strings.ContainsAny(line, "/.")) {
				return i, separator
			}
		}
		seen++
		if seen > maxTitle {
			break
		}
	}
	return -1, 0
}

func isFileColumn(cell string) bool {
	return columnKey(cell) == fileColumn && !strings.ContainsAny(cell, "/.\t,;|")
}

// split cuts lines into cells. A space as the separator stands for any run of spaces.
func split(text string, separator rune) (rows []record, err error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return nil, err
		}
		for i := range cells {
			cells[i] = trim(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if line, _ := r.FieldPos(0); len(cells) > 0 {
			rows = append(rows, record{line, cells})
		}
	}
}

func (s *listFile) readTable(lines []string, at int, separator rune) error {
	clear(lines[:at]) // the title is blanked and not dropped, so that line numbers stay right
	rows, err := split(strings.Join(lines, "\n"), separator)
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return s.errorf(bad.StartLine, "%v", bad.Err)
	} else if err != nil {
		return err
	}
	s.columns, s.headAt = rows[0].cells, rows[0].line
	for i, name := range s.columns {
		if columnKey(name) != "" && s.column(name) != i {
			return s.errorf(s.headAt, "the columns %.30q and %.30q mean the same", s.columns[s.column(name)], name)
		}
	}
	for _, row := range rows[1:] {
		switch {
		case slices.Equal(row.cells, s.columns): // two lists were joined
		case len(row.cells) > len(s.columns), separator == ' ' && len(row.cells) < len(s.columns):
			return s.errorf(row.line, "the row has %d cells, and the header %d", len(row.cells), len(s.columns))
		default:
			s.rows = append(s.rows, row)
		}
	}
	return nil
}
