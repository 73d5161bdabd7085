package browser

import (
	"strings"
	"testing"
)

// levels lists the heights, in pixels from the top, at which the line of the best runs level.
const levels = `const canvas = $('#bounds'), {data, width, height} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
	const isBlue = at => data[at + 3] > 200 && data[at + 2] > data[at] + 80, found = [];
	for (let y = 0; y < height; y++) {
		let blue = 0;
		for (let x = 0; x < width; x++) blue += isBlue(4 * (y * width + x));
		if (blue > 60 && !(y - found.at(-1) < 3)) found.push(y);
	}
	found`

func TestTheChartShowsTheLastColors(t *testing.T) {
	u := newUser(t)
	u.atoll(makeHard)
	u.expect("willReadFrequently") // this test reads the canvas back, which the page never does
	link, _ := u.serve("coordinator hard.col --listen 127.0.0.1:0 --ui 0")
	// These are the figures of a run on C4000.5.
	u.open(u.relay(link, func(run map[string]any) {
		run["colors"], run["lower_bound"], run["seconds"] = 260, 15, 1000
		if news, _ := run["bounds"].([]any); len(news) > 0 {
			run["bounds"] = [][3]int{{1, 376, 15}, {10, 262, 15}, {100, 260, 15}}
		}
	}).link)
	u.await("$('#bounds').ariaLabel?.includes('from 376 to 260') && !$('#with-bound').checked")
	if at := eval[[]int](u, levels); len(at) != 3 || at[2]-at[1] < 20 {
		t.Errorf("376, 262 and 260 colors are at the heights %v", at)
	}
	// The user's choice holds while news comes in.
	u.click("#with-bound")
	u.click("#suspend")
	u.await("text('#state') === 'Suspended' && $('#with-bound').checked")
	if at := eval[[]int](u, levels); len(at) != 3 || at[2]-at[1] < 10 {
		t.Errorf("with the bound, 376, 262 and 260 colors are at the heights %v", at)
	}
}

func TestTheFormStartsWithTheTimeLimit(t *testing.T) {
	u := newUser(t)
	u.atoll("generate mycielski 4 --out g.col")
	link, _ := u.serve("ui")
	u.open(link)
	u.upload(u.path("g.col"))
	u.sees("#file-facts", "vertices")
	if shown := eval[[]string](u, "$$('.fields [name]').filter(field => field.checkVisibility()).map(field => field.name)"); strings.Join(shown, " ") != "time stop-at colors" {
		t.Errorf("the form shows %v", shown)
	}
	// A wrong value comes into sight.
	u.set("#parameters [type=number]", "-1")
	u.click("#start")
	u.await("$('#parameters :invalid').checkVisibility()")
	u.click("#defaults")
	u.click("#start")
	u.sees("#ended", "optimal")
	u.await("$('#with-bound').checked")
}

func TestEventsAreSentencesAndProbesAreMarked(t *testing.T) {
	u := newUser(t)
	u.atoll(makeHard)
	link, _ := u.serve("solve hard.col --ui 0 --time 0 --algorithm tabucol --islands 1 --workers 1")
	u.open(link)
	u.await("$$('#ladder li').some(li => li.querySelector('[data-state=probing]') && li.textContent.includes('a short probe'))")
	u.await("$$('#ladder [data-state=searching]').length === 1 && !text('#ladder').includes('probe')")
	u.await("/island-1 joined from .+, with 1 worker[.]/.test(text('#events')) && /[0-9] colors, found by tabucol on island-1[.]/.test(text('#events'))")
	for _, event := range eval[[]string](u, "$$('#events span').map(span => span.textContent)") {
		if !strings.HasSuffix(event, ".") || strings.ContainsAny(event, "·(") {
			t.Errorf("an event reads %q", event)
		}
	}
}

func TestNoKLeftEndsWithItsIsland(t *testing.T) {
	u := newUser(t)
	// It has 7 colors and an odd cycle, which leaves four rungs at most.
	u.atoll("generate mycielski 7 --out g.col")
	link, _ := u.serve("solve g.col --ui 0 --time 0 --algorithm tabucol --policy ladder --islands 6 --workers 1")
	u.open(link)
	const surplus = "$$('#islands tr').filter(row => row.textContent.includes('No k left'))"
	u.await("$$('#islands tr').length === 6 && %s.length >= 2", surplus)
	name := eval[string](u, "%s[0].cells[0].textContent", surplus)
	u.click(`[aria-label="Stop ` + name + `"]`)
	u.click("#confirm-yes")
	u.await("text('#island-counts').includes('1 left') && %s.every(row => row.cells[0].textContent !== %q)", surplus, name)
	u.click("#stop")
	u.click("#confirm-yes")
	u.sees("#ended", "The run has ended")
	u.await("%s.length === 0", surplus)
}
