// Package report writes one page about a finished run. The page has no script and loads nothing.
package report

import (
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"image/color"
	"io"
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/view/picture"
)

// Run is all that the page says.
type Run struct {
	run.Result
	Graph           string
	Vertices, Edges int
	Picture         *picture.Picture // nil if there is no coloring

	Algorithm, Unit, Policy string
	Params                  map[string]string
	Seed                    uint64
	Command, Release        string
	Exact                   bool // the run went by work, not by the clock

	Started time.Time
	Took    time.Duration
	Stop    string            // the reason, in words
	Proofs  map[string]string // the words for each kind of proof
}

//go:embed report.html
var source string

// page is a run with what is worked out for the template.
type page struct {
	Run
	Light, Dark picture.Theme
	Charts      []chart
	Drawing     template.HTML
	Rows        []row
}

// row is an island in the table.
type row struct {
	run.Contribution
	Percent float64 // its work, relative to that of the busiest island
}

// Write writes the page.
func (r Run) Write(w io.Writer) error {
	// Parsing here keeps the cost from every other command.
	t, err := template.New("report").Funcs(template.FuncMap{
		"legible": picture.Legible, "count": picture.Count, "duration": duration, "amount": amount, "css": css,
	}).Parse(source)
	if err != nil {
		return err
	}
	p := page{Run: r, Light: picture.Light, Dark: picture.Dark, Rows: rows(r.History)}
	if p.Charts, err = charts(r.History, r.Took); err != nil {
		return err
	}
	if r.Picture != nil {
		markup, err := r.Picture.Inline()
		if err != nil {
			return err
		}
		p.Drawing = template.HTML(markup) // Inline has escaped the names
	}
	return t.Execute(w, p)
}

// Repeats reports whether the command gives the same coloring again.
func (p page) Repeats() bool {
	return p.Exact && len(p.Rows) == 1 && p.Rows[0].Workers == 1
}

func rows(c run.History) []row {
	all, most := make([]row, len(c.Islands)), int64(1)
	for i, s := range c.Islands {
		all[i], most = row{Contribution: s}, max(most, s.Work)
	}
	for i := range all {
		all[i].Percent = 100 * float64(all[i].Work) / float64(most)
	}
	// Shorter names first puts island-2 before island-10.
	slices.SortStableFunc(all, func(a, b row) int {
		return cmp.Or(len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name))
	})
	return all
}

// Speed is the island's work per second.
func (r row) Speed() int64 {
	if r.To <= r.From {
		return 0
	}
	return int64(float64(r.Work) / (r.To - r.From).Seconds())
}

func duration(d time.Duration) string {
	switch {
	case d < time.Second:
		return fmt.Sprintf("%d ms", d.Milliseconds())
	case d < 2*time.Minute:
		return fmt.Sprintf("%.3g s", d.Seconds())
	case d < 2*time.Hour:
		return fmt.Sprintf("%.3g min", d.Minutes())
	}
	return fmt.Sprintf("%.1f h", d.Hours())
}

// amount writes a large number in three digits.
func amount(n int64) string {
	x, units := float64(n), []string{"", " k", " M", " G", " T", " P", " E"}
	for ; x >= 999.5; x /= 1000 {
		units = units[1:]
	}
	return fmt.Sprintf("%.3g%s", x, units[0])
}

// css sets the variables that a picture takes its theme from.
func css(t picture.Theme) template.CSS {
	hex := func(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
	return template.CSS("--paper: " + hex(t.Paper) + "; --ink: " + hex(t.Ink) + "; --muted: " + hex(t.Muted) + ";")
}
