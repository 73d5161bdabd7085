package e2e

import (
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
)

// The page itself is tested in test/browser.

func TestThePageSteersARunAndResumeEndsItsPause(t *testing.T) {
	b := newBox(t)
	p := b.start("solve hard.col --time 0 --islands 1 --workers 1 --ui :0 --quiet --json")
	control := strings.Replace(p.logs(`The page is at (http://127\.0\.0\.1:\d+/\?token=\w{26})\n`), "/?", "/api/control?", 1)
	post := func(action string) {
		response, err := http.Post(control, "application/json", strings.NewReader(`{"action": "`+action+`"}`))
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		if text, _ := io.ReadAll(response.Body); response.StatusCode != http.StatusOK {
			t.Fatalf("%s: %s", action, text)
		}
	}
	b.searching("", 1)
	post("pause")
	b.statusUntil("", "a pause", func(s runStatus) bool { return s.Islands[0].State == "paused" })
	b.run(0, "resume")
	b.statusUntil("", "its end", func(s runStatus) bool { return s.Islands[0].State == "searching" })
	post("stop")
	if r := p.exits(0).result(); r.StopReason != "stopped" {
		t.Errorf("got %+v", r)
	}
}

func TestThePageBeyondLoopbackNeedsTLSOrConsent(t *testing.T) {
	b := newBox(t)
	for _, command := range []string{"ui", "solve hard.col", "coordinator hard.col --listen 127.0.0.1:0"} {
		b.run(2, "%s --ui 0.0.0.0:0", command).logs("--ui: .* needs mutual TLS")
	}
	b.run(2, "ui --ui 70000").logs("--ui: ")
	b.run(0, "certs certs")
	link, _ := url.Parse(b.start("solve hard.col --time 0 --workers 1 --islands 1 --ui 0.0.0.0:0 --certs certs").logs(`The page is at (https://\S+)\n`))
	if link.Hostname() != "localhost" {
		t.Fatalf("the certificate lacks the host of %s", link)
	}
	for files, admitted := range map[secure.Files]bool{{CA: b.path("certs/ca.pem")}: false, secure.Files{}.In(b.path("certs"), secure.Island): true} {
		config, err := files.Load()
		if err != nil {
			t.Fatal(err)
		}
		response, err := (&http.Client{Transport: &http.Transport{TLSClientConfig: config, DisableKeepAlives: true}}).Get(link.String())
		if err == nil {
			_ = response.Body.Close()
		}
		if (err == nil && response.StatusCode == http.StatusOK) != admitted {
			t.Errorf("with %v: got %v, %v", files, response, err)
		}
	}
}
