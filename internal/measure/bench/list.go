package bench

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
)

// ListOptions say how to read a list.
type ListOptions struct {
	Dir                       string // where relative paths start
	TargetColumn, KnownColumn string // "" for the usual ones, which may be absent
}

// ParseList reads a list: a path on each line, or a table with a header. It also names
// the columns that it had no use for, since one of them may be misspelled.
func ParseList(file, text string, o ListOptions) (graphs []*Graph, unused []string, err error) {
	s, err := readListFile(file, text)
	if err != nil {
		return nil, nil, err
	}
	for _, name := range []string{o.TargetColumn, o.KnownColumn} {
		if name != "" && s.column(name) < 0 {
			return nil, nil, s.errorf(s.headAt, "there is no column %q, only %.200q", name, s.columns)
		}
	}
	if len(s.rows) == 0 {
		return nil, nil, s.errorf(0, "the list has no graphs")
	}
	o.TargetColumn, o.KnownColumn = cmp.Or(o.TargetColumn, "target"), cmp.Or(o.KnownColumn, "best_known")
	used := make([]bool, len(s.columns))
	for _, row := range s.rows {
		g, err := o.parseRow(func(column string) string {
			i := s.column(column)
			if i >= 0 {
				used[i] = true
			}
			if i < 0 || i >= len(row.cells) || slices.Contains(blanks, strings.ToLower(row.cells[i])) {
				return ""
			}
			return row.cells[i]
		})
		if err != nil {
			return nil, nil, s.errorf(row.line, "%v", err)
		}
		g.Line, graphs = row.line, append(graphs, g)
	}
	for i, name := range s.columns {
		if !used[i] && name != "" {
			unused = append(unused, name)
		}
	}
	return graphs, unused, nil
}

// blanks are the ways in which people and data frames write that there is no value.
var blanks = []string{"-", "–", "—", "?", "na", "n/a", "#n/a", "nan", "null", "none"}

func (o ListOptions) parseRow(cell func(column string) string) (*Graph, error) {
	g := &Graph{Path: cell(fileColumn), Name: cell("name"), Group: cell("group")}
	for _, text := range []string{g.Name, g.Group} {
		if !utf8.ValidString(text) {
			return nil, fmt.Errorf("%.60q is not UTF-8; save the list in that encoding", text)
		}
	}
	for _, text := range []string{g.Name, g.Path} {
		if strings.ContainsFunc(text, unicode.IsControl) {
			return nil, fmt.Errorf("%.60q has a control character", text)
		}
	}
	if g.Path == "" {
		return nil, fmt.Errorf("the row has no %s; a # in front makes it a comment", fileColumn)
	}
	if !filepath.IsAbs(g.Path) {
		g.Path = filepath.Join(o.Dir, g.Path)
	}
	var given int
	for _, c := range []struct {
		column string
		value  *int
	}{{o.KnownColumn, &g.Known}, {o.TargetColumn, &g.Target}, {"given_k", &given}} {
		text := cell(c.column)
		*c.value = colorCount(text)
		if *c.value == 0 && text != "" {
			return nil, fmt.Errorf("%s is %.30q, which is not a plain count of colors; - stands for none", c.column, text)
		}
	}
	if given > 0 {
		if g.Target > 0 && g.Target != given {
			return nil, fmt.Errorf("given_k is its own target, so it does not go with the %s %d", o.TargetColumn, g.Target)
		}
		g.Target, g.GivenK = given, true
	}
	if text := cell("time"); text != "" {
		limit, err := run.ParseDuration(strings.ReplaceAll(text, " ", ""))
		if err != nil {
			return nil, fmt.Errorf("time is %.30q: %w", text, err)
		}
		g.Time = &limit
	}
	return g, nil
}

// Spreadsheets write 48 as 48.0, 48,00 or 4.8E+01. Exactly three decimals, as in 1,000, are
// refused, since that mark may separate thousands.
var plainNumber = regexp.MustCompile(`^\+?\d+([.,](\d{1,2}|\d{4,})|([.,]\d+)?[eE]\+?\d+)?$`)

// colorCount reads a number of colors, and returns 0 if the text is not one.
func colorCount(text string) int {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !plainNumber.MatchString(text) || x != math.Trunc(x) || x > graph.MaxVertices {
		return 0
	}
	return int(x)
}
