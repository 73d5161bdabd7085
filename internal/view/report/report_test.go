package report

import (
	"encoding/base64"
	"html"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/view/picture"
)

func written(t *testing.T, r Run) string {
	var page strings.Builder
	if err := r.Write(&page); err != nil || strings.Contains(page.String(), "ZgotmplZ") {
		t.Fatal(err, page.String())
	}
	return page.String()
}

func sample(t *testing.T, name func(role string) string) Run {
	g, colors := generate.GNP(2, 1, 0), graph.Coloring{0, 1}
	r := Run{Graph: name("file"), Command: name("command"), Took: time.Minute, Seed: 77, Unit: "step"}
	r.Best, r.Bound.Colors = run.Best{Colors: 2, Coloring: colors, FoundBy: name("finder")}, 2
	r.History = run.History{
		Bests:   []run.Milestone{{Colors: 5}, {At: time.Second, Colors: 2, Island: name("island")}},
		Bounds:  []run.Milestone{{Colors: 2}},
		Islands: []run.Contribution{{Name: name("island"), Host: name("host"), Kernel: name("kernel"), Workers: 1, From: time.Second, To: 3 * time.Second, Work: 5e6}},
	}
	r.Picture, _ = picture.New(t.Context(), picture.Subject{Graph: g, Clashes: g, Colors: colors, Name: func(int) string { return name("vertex") }}, picture.Auto)
	return r
}

func TestNamesStayText(t *testing.T) {
	name := func(role string) string { return `"'></title></svg><blink>` + role + "&lt;" }
	page := written(t, sample(t, name))
	if strings.Contains(page, "<blink") {
		t.Error("a name became markup")
	}
	for _, role := range []string{"file", "command", "finder", "island", "host", "kernel", "vertex"} {
		if !strings.Contains(html.UnescapeString(page), name(role)) {
			t.Errorf("the %s is not on the page", role)
		}
	}
}

func TestThePageHoldsAllThatItShows(t *testing.T) {
	page, charts := written(t, sample(t, strings.ToUpper)), 0
	for _, link := range regexp.MustCompile(`(?:src|srcset|href)="([^"]*)"|url\(|@import|<script`).FindAllStringSubmatch(page, -1) {
		if !strings.HasPrefix(link[1], "data:") {
			t.Errorf("the page has %s", link[0])
		}
		if text, ok := strings.CutPrefix(html.UnescapeString(link[1]), "data:image/svg+xml;base64,"); ok {
			chart, err := base64.StdEncoding.DecodeString(text)
			if charts++; err != nil || !strings.Contains(string(chart), "lower bound") || strings.Contains(string(chart), "NaN") {
				t.Errorf("%v in the chart %s", err, chart)
			}
		}
	}
	if charts != 4 {
		t.Errorf("%d charts", charts)
	}
	for _, want := range []string{"2 colors <small>optimal", ">2.5 M<", ">5 M<", "The seed is 77"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestOnlyOneCountingWorkerIsSaidToRepeat(t *testing.T) {
	for name, change := range map[string]func(*Run){
		"":            func(*Run) {},
		"timed":       func(r *Run) { r.Exact = false },
		"resumed":     func(r *Run) { r.Resumed = true },
		"two workers": func(r *Run) { r.History.Islands[0].Workers = 2 },
	} {
		r := sample(t, strings.ToUpper)
		r.Exact = true
		if change(&r); strings.Contains(written(t, r), "the same coloring again") != (name == "") {
			t.Errorf("wrong for a run that is %q", name)
		}
	}
}

func TestARunWithNothingToShow(t *testing.T) {
	if page := written(t, Run{}); !strings.Contains(page, "<h1>No coloring</h1>") || !strings.Contains(page, "No island took part") {
		t.Error(page)
	}
	// The graph without vertices is colored at once, with no color.
	if page := written(t, Run{Result: run.Result{History: run.History{Bests: []run.Milestone{{}}}}}); !strings.Contains(page, "<img") {
		t.Error(page)
	}
}
