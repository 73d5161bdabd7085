package browser

import (
	"flag"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

var (
	screenshots = flag.String("screenshots", "", "write pictures of each view to this directory")
	published   = flag.String("graphs", "../../../shared/graphs/dimacs", "the directory of the DIMACS graphs")
)

// shoot takes the whole page in light and in dark.
func (u *user) shoot(name string) {
	u.Helper()
	for _, scheme := range []string{"light", "dark"} {
		_, err := chromedp.Call(u.tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		u.must(err)
		u.await("document.documentElement.dataset.theme === %q && document.documentElement.scrollWidth <= innerWidth", scheme)
		eval[bool](u, "scrollTo(0, 0); true")
		time.Sleep(200 * time.Millisecond)
		u.must(os.WriteFile(filepath.Join(*screenshots, name+"-"+scheme+".png"), ask(u, chromedp.FullScreenshot(100)), 0o644))
	}
}

// TestScreenshots goes through the views on published graphs, for a person to look at.
func TestScreenshots(t *testing.T) {
	graphs, _ := filepath.Abs(*published)
	if _, err := os.Stat(graphs); err != nil || *screenshots == "" {
		t.Skip("needs -screenshots DIR, and the graphs in ../shared or -graphs DIR")
	}
	for _, c := range []struct {
		name, file, algorithm, colors, delay string
		shapes, modes                        []string
	}{
		{"queen", "queen8_8.col.gz", "ants-bnpp", "9", "700", []string{"drawing"}, []string{"conflicts", "colors"}},
		{"dsjc", "DSJC250.5.col.gz", "ants-dt", "27", "0", []string{"drawing", "matrix"}, []string{"conflicts", "colors", "trails"}},
		{"c4000", "C4000.5.col.b", "auto", "", "0", []string{"matrix"}, []string{"conflicts", "colors"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			u := newUser(t)
			link, _ := u.serve("ui")
			ask(u, chromedp.EmulateViewport(1360, 860))
			u.open(link)
			u.upload(filepath.Join(graphs, c.file))
			u.sees("#file-facts", "vertices")
			u.set("#algorithm", c.algorithm)
			for name, value := range map[string]string{"colors": c.colors, "time": "10m", "islands": "2", "workers": "1", "migration-interval": "2s"} {
				u.set("#running [name="+name+"]", value)
			}
			u.shoot(c.name + "-new")
			u.click("#start-paused")
			u.click("#start")
			u.sees("#state", "Paused")
			u.set("#delay", c.delay)
			u.click("#pause")
			u.click("#tab-run")
			u.await("text('#time') >= '0:10'")
			u.click("#tab-graph")
			u.click("#pause")
			u.await("text('#state') === 'Paused' && $('#picture').ariaLabel")
			for _, shape := range c.shapes {
				u.choose(shape)
				for _, mode := range c.modes {
					u.choose(mode)
					u.await("!text('#legend').includes(' 0 trails')")
					u.shoot(c.name + "-" + shape + "-" + mode)
				}
			}
			for range 4 {
				u.click("#zoom-in")
			}
			u.click("#picture")
			u.shoot(c.name + "-zoomed")
			u.click("#zoom-fit")
			ask(u, chromedp.EmulateViewport(390, 800))
			u.shoot(c.name + "-narrow-graph")
			u.click("#pause")
			u.click("#tab-run")
			u.shoot(c.name + "-narrow-run")
			ask(u, chromedp.EmulateViewport(1360, 860))
			u.shoot(c.name + "-run")
			u.click("#stop")
			u.click("#confirm-yes")
			u.sees("#ended", "stopped")
			u.shoot(c.name + "-ended")
		})
	}
	t.Run("fleet", func(t *testing.T) {
		u := newUser(t)
		link, _ := u.serve("solve --ui 0 --islands 1 --workers 1 " + filepath.Join(graphs, "DSJC500.5.col.gz"))
		relay := u.relay(link, fleet(200))
		ask(u, chromedp.EmulateViewport(1360, 860))
		u.open(relay.link)
		u.await("text('#time') >= '0:08' && $$('#islands tr').length === 200")
		u.shoot("fleet")
		u.expect("net::ERR_")
		relay.cut.Store(true)
		u.sees("#lost", "lost")
		u.shoot("lost")
	})
}
