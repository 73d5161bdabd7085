package bench

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
)

// Table is a header and then rows. A cell without a value is empty.
type Table [][]string

func show[T int | float64](verb string, value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprintf(verb, *value)
}

// Summary has a line for each graph and entry, with seconds to so many decimals.
func (r Report) Summary(decimals int) Table {
	seconds := fmt.Sprintf("%%.%df", decimals)
	t := Table{{"graph", "entry", "known", "target", "best", "mean", "hits", "runs", "proved", "seconds_to_best", "median_seconds", "iterations", "by_seed"}}
	for _, row := range r.Rows {
		var each []string
		for _, run := range row.Runs {
			switch {
			case run.Error != "":
				each = append(each, "error")
			case row.hit(run):
				each = append(each, fmt.Sprintf(seconds, run.SecondsToBest))
			default:
				each = append(each, fmt.Sprintf("miss(%d)", run.Colors))
			}
		}
		t = append(t, []string{
			row.Graph, row.Entry, show("%d", row.Known), show("%d", row.Target), show("%d", row.Best), show("%.2f", row.Mean),
			fmt.Sprint(row.Hits), fmt.Sprint(len(row.Runs)), fmt.Sprint(row.Proved),
			show(seconds, row.SecondsToBest), show(seconds, row.MedianSeconds), show("%.0f", row.Iterations), strings.Join(each, " "),
		})
	}
	return t
}

var yesNo = map[bool]string{true: "yes", false: "no"}

// EachRun has a line for each run.
func (r Report) EachRun(decimals int) Table {
	seconds := fmt.Sprintf("%%.%df", decimals)
	t := Table{{"graph", "entry", "known", "target", "seed", "hit", "colors", "lower_bound", "seconds_to_best", "seconds", "iterations", "stop_reason", "found_by", "error"}}
	for _, row := range r.Rows {
		for _, run := range row.Runs {
			figures := []string{
				fmt.Sprint(run.Colors), fmt.Sprint(run.LowerBound), fmt.Sprintf(seconds, run.SecondsToBest), fmt.Sprintf(seconds, run.Seconds), fmt.Sprint(run.Iterations),
			}
			if run.Error != "" {
				clear(figures)
			}
			t = append(t, slices.Concat(
				[]string{row.Graph, row.Entry, show("%d", row.Known), show("%d", row.Target), fmt.Sprint(run.Seed), yesNo[row.hit(run)]},
				figures, []string{run.StopReason, run.FoundBy, run.Error}))
		}
	}
	return t
}

// WriteCSV writes every column.
func (t Table) WriteCSV(w io.Writer) error { return csv.NewWriter(w).WriteAll(t) }

var shortTitles = map[string]string{"seconds_to_best": "to_best", "median_seconds": "median"}

// WriteText aligns the columns, and leaves out those without any value.
func (t Table) WriteText(w io.Writer) error {
	var filled []int
	for i := range t[0] {
		if slices.ContainsFunc(t[1:], func(row []string) bool { return row[i] != "" }) {
			filled = append(filled, i)
		}
	}
	if len(filled) == 0 {
		return nil
	}
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for at, row := range t {
		var cells []string
		for _, i := range filled {
			cell := row[i]
			if short, ok := shortTitles[cell]; ok && at == 0 {
				cell = short
			}
			switch {
			case at == 0:
				cell = strings.ToUpper(cell)
			case cell == "":
				cell = "-"
			}
			cells = append(cells, cell)
		}
		fmt.Fprintln(out, strings.Join(cells, "\t"))
	}
	return out.Flush()
}
