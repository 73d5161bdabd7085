package browser

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// hard.col is far from solved at 20 colors, so a run on it neither ends nor changes its k.
const makeHard = "generate gnp 200 0.5 --seed 1 --out hard.col"

func TestLoadStartStudySteerAndDownload(t *testing.T) {
	u := newUser(t)
	u.atoll(makeHard)
	link, _ := u.serve("ui")
	u.open(link)
	u.upload(u.path("hard.col"))
	u.sees("#file-facts", "200 vertices")
	u.set("#algorithm", "ants-dt")
	u.await("$$('#parameters input').length > 0 && $$('#parameters input').every(input => input.value !== '')")
	u.set("#parameters [name=cycles]", "100000")
	u.set("#running [name=colors]", "20")
	u.set("#running [name=islands]", "2")
	u.set("#running [name=workers]", "1")
	u.click("#start-paused")
	u.click("#start")

	u.sees("#state", "Paused")
	u.await("$('#facts').title.includes('cycles = 100000') && $$('#source option').length === 3")
	u.set("#source", "island-2")
	u.await("text('#cycle') === '0' && text('#available') === '20'")
	for cycle := 1; cycle <= 2; cycle++ {
		u.redraws("a step", func() { u.click("#step") })
		u.await("text('#cycle') === '%d'", cycle)
	}
	ask(u, chromedp.KeyEvent("s"))
	u.await("text('#cycle') === '3'")
	// The browser counts the conflicts by itself, from its copy of the graph.
	u.await("$('#picture').ariaLabel.endsWith(`20 colors, ${text('#conflicts')} conflicts`)")

	for _, shape := range []string{"drawing", "matrix"} {
		u.redraws(shape, func() { u.choose(shape) })
		for _, mode := range []string{"conflicts", "trails", "colors"} {
			u.redraws(mode, func() { u.choose(mode) })
		}
		u.redraws("switching the edges", func() { u.click("#all-edges") })
	}
	u.choose("trails")
	u.set("#threshold", "0")
	u.sees("#legend", "5,000 trails")
	u.set("#threshold", "0.99")
	u.await("/ [1-9][0-9]{0,2} trail/.test(text('#legend'))")
	u.await("text('#cycle') === '3'")

	u.set("#delay", "30")
	u.click("#pause")
	u.sees("#state", "Delayed by 30 ms")
	u.await("Number(text('#cycle')) > 5")

	u.click("#tab-run")
	u.click(`[aria-label="Suspend island-2"]`)
	u.await("text('#island-counts') === '1 searching · 1 suspended'")
	u.click(`[aria-label="Resume island-2"]`)
	u.await("text('#island-counts') === '2 searching'")
	u.click("#suspend")
	u.await("text('#island-counts') === '2 suspended'")
	u.click("#suspend")
	u.click(`[aria-label="Stop island-1"]`)
	u.click("#confirm-yes")
	u.await("text('#island-counts') === '1 left · 1 searching'")
	u.sees("#events", "island-2 was suspended.")
	u.atoll("verify hard.col " + u.download("hard-*-colors.txt"))
	u.click("#stop")
	u.click("#confirm-yes")
	u.sees("#ended", "it was stopped")

	// The graph stays loaded for another run.
	u.click("#tab-new")
	u.set("#algorithm", "dsatur")
	u.set("#running [name=colors]", "")
	u.click("#start")
	u.sees("#ended", "the algorithm is done")
	u.sees("#best-note", "by dsatur")
}

func TestTheResultOutlivesTheProcess(t *testing.T) {
	u := newUser(t)
	u.atoll(makeHard)
	link, wait := u.serve("solve hard.col --ui 0 --time 0 --islands 2 --workers 1 -a head --migration-interval 100ms")
	u.open(link)
	u.sees("#migrations", "island-1 → island-2")
	u.await("/[0-9]%%/.test(text('#islands'))")
	u.click("#stop")
	u.click("#confirm-yes")
	u.must(wait())
	u.sees("#ended", "The run has ended")
	u.set("#download-form", "csv")
	colors := eval[string](u, "$('#best').firstChild.data")
	if verdict := u.atoll("verify hard.col " + u.download("hard-*-colors.csv")); !strings.Contains(verdict, colors+" colors") {
		t.Errorf("the page shows %s colors, and verify says %s", colors, verdict)
	}
	u.click("#tab-graph")
	u.await("$('#picture').ariaLabel?.endsWith('%s colors, 0 conflicts') && !text('#lost')", colors)
}

func TestALostConnectionShowsAndMends(t *testing.T) {
	u := newUser(t)
	u.atoll(makeHard)
	link, _ := u.serve("coordinator hard.col --listen 127.0.0.1:0 --ui 0")
	relay := u.relay(link, nil)
	u.open(relay.link)
	u.sees("#state", "Running")
	u.expect("net::ERR_")
	relay.cut.Store(true)
	u.sees("#lost", "connection to Atoll is lost")
	u.await("$('#suspend').disabled")
	relay.cut.Store(false)
	u.await("!text('#lost') && text('#state') === 'Running'")
	u.await("$$('#events li').filter(li => li.textContent.includes('colors, found by')).length === 1")
}

func TestNamesStayText(t *testing.T) {
	const tag = "<img src=x onerror=alert(1)>"
	u := newUser(t)
	name := tag + ".csv"
	u.must(os.WriteFile(u.path(name), fmt.Appendf(nil, "source,target\n%s,b\nb,c\nc,%[1]s\n", tag), 0o600))
	link, _ := u.serve("ui")
	u.open(link)
	u.upload(u.path(name))
	u.sees("#file-facts", "3 vertices")
	u.sees("#file-name", name)
	u.click("#start")
	u.sees("#ended", "3 colors, optimal")
	u.sees("#graph-name", name)
	u.click("#tab-graph")
	u.await("$('#picture').ariaLabel")
	ask(u, chromedp.Focus(chromedp.CSS("#picture")))
	ask(u, chromedp.KeyEvent("]"))
	u.sees("#tip", tag)

	// The tip is beside its vertex, and the pointer finds that too.
	at := eval[[2]float64](u, "[parseFloat($('#tip').style.left) - 14, parseFloat($('#tip').style.top) - 14]")
	ask(u, chromedp.KeyEvent(kb.Escape))
	u.await("!text('#tip')")
	ask(u, chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at[0], at[1]))
	u.sees("#tip", tag)
	u.redraws("zooming", func() { ask(u, chromedp.KeyEvent("+")) })
	u.redraws("panning", func() { ask(u, chromedp.KeyEvent(kb.ArrowLeft)) })
	u.await("$$('img').length === 1")
}

func TestAnIslandsNameStaysText(t *testing.T) {
	u := newUser(t)
	u.atoll(makeHard)
	link, _ := u.serve("coordinator hard.col --listen 127.0.0.1:0 --ui 0")
	u.open(link)
	u.sees("#events", "Islands can join")
	address := eval[string](u, "text('#events').match(/join at ([0-9.]+:[0-9]+)/)[1]")
	u.start("island --workers 1 --name <img/src=x> --join " + address)
	for _, place := range []string{"#islands", "#ladder", "#events"} {
		u.sees(place, "<img/src=x>")
	}
	u.await("$$('img').length === 1")
}

func TestAnIslandWithNoRungOffersNoResume(t *testing.T) {
	u := newUser(t)
	// It has 7 colors and an odd cycle, which leaves four rungs at most.
	u.atoll("generate mycielski 7 --out g.col")
	link, _ := u.serve("solve g.col --ui 0 --time 0 --algorithm tabucol --policy ladder --islands 5 --workers 1")
	u.open(link)
	u.await("$$('#islands .toggle:disabled').some((b) => b.textContent === 'No k left') && !text('#islands').includes('Resume')")
	u.click("#islands .toggle:enabled")
	u.await("$$('#islands .toggle:enabled').filter((b) => b.textContent === 'Resume').length === 1")
}

func TestBadInputIsExplained(t *testing.T) {
	u := newUser(t)
	u.must(os.WriteFile(u.path("g.col"), []byte("p edge 2 1\ne 1 3\n"), 0o600))
	link, _ := u.serve("ui")
	u.open(link)
	u.expect("status of 400")
	u.upload(u.path("g.col"))
	u.sees("#file-error", "g.col:2")
	u.await("$('#start').disabled")
	u.must(os.WriteFile(u.path("g.col"), []byte("p edge 2 1\ne 1 2\n"), 0o600))
	u.upload(u.path("g.col"))
	u.set("#running [name=time]", "soon")
	u.click("#start")
	u.sees("#start-error", "expected a time such as")
}

func TestTwoHundredIslandsInANarrowWindow(t *testing.T) {
	u := newUser(t)
	u.atoll(makeHard)
	link, _ := u.serve("solve hard.col --ui 0 --time 0 --islands 1 --workers 1")
	ask(u, chromedp.EmulateViewport(375, 700))
	u.open(u.relay(link, fleet(200)).link)
	u.await("$$('#islands tr').length === 200 && $$('#ladder .state').length === 200")
	u.set("#island-filter", "suspended")
	u.await("$$('#islands tr').length === 5")
	for _, tab := range []string{"#tab-graph", "#tab-run"} {
		u.click(tab)
		u.await("$(%q).ariaCurrent === 'true' && document.documentElement.scrollWidth <= innerWidth", tab)
	}
}
