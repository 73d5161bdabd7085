package compat

import (
	"encoding/json"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
)

func (m machine) request(method, url, body string) (status int, text string) {
	m.Helper()
	request := must(http.NewRequestWithContext(m.Context(), method, url, strings.NewReader(body)))
	request.Header.Set("Content-Type", "application/json")
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: patience}
	response, err := client.Do(request)
	if err != nil {
		m.Fatal(err)
	}
	defer response.Body.Close()
	return response.StatusCode, string(must(io.ReadAll(response.Body)))
}

func TestHTTPRoutes(t *testing.T) {
	stillHas(t, "routes-v1.txt", func(m machine, r release) (facts []string) {
		var site, query string
		// ask repeats a GET until its answer has the wanted text, since a run takes a moment to begin.
		ask := func(route, body, wanted string) (text string) {
			method, path, _ := strings.Cut(route, " ")
			m.eventually(route+" with "+wanted, func() bool {
				var status int
				status, text = m.request(method, site+path+query, body)
				if status != http.StatusOK && (method != http.MethodGet || status == http.StatusNotFound) {
					m.Fatalf("%s: %d %s", route, status, text)
				}
				return status == http.StatusOK && regexp.MustCompile(wanted).MatchString(text)
			})
			return text
		}
		add := func(route, body, wanted string) {
			text := ask(route, body, wanted)
			facts = append(facts, route)
			var head any // some answers go on in binary
			if err := json.NewDecoder(strings.NewReader(text)).Decode(&head); err == nil && text[0] == '{' {
				facts = append(facts, keysOf(route+": ", head)...)
			}
		}
		page := m.start(r, "ui --ui 0")
		m.eventually("the page's address", func() bool { return strings.Contains(page.stdout(), "\n") })
		address := regexp.MustCompile(`(http://\S+)/(\?\S+)`).FindStringSubmatch(page.stdout())
		site, query = address[1], address[2]
		asset := regexp.MustCompile(`assets/[\w.]+`).FindString(ask("GET /", "", "<html"))
		ask("GET /"+asset, "", ".")
		add("POST /api/graph", m.read("hard.col"), "")
		add("POST /api/run", `{"algorithm": "hpga", "settings": {"islands": "1", "workers": "1"}}`, "")
		add("GET /api/run", "", `"searching"`)
		add("GET /api/graph", "", "")
		add("GET /api/view", "", "")
		add("GET /api/coloring", "", "")
		for _, action := range []string{"pause", "step", "delay", "play", "suspend", "resume", "stop"} {
			add("POST /api/control", `{"action": "`+action+`"}`, "")
		}

		p := m.start(r, "coordinator hard.col --listen 127.0.0.1:0 --metrics 127.0.0.1:0 --pprof")
		site, query = "http://"+p.logs(`serving metrics: address=(\S+)`), ""
		add("GET /healthz", "", "ok")
		add("GET /debug/pprof/", "", "")
		for _, metric := range regexp.MustCompile(`# TYPE (atoll_.*)`).FindAllStringSubmatch(ask("GET /metrics", "", "atoll_.*colors"), -1) {
			facts = append(facts, "GET /metrics: "+metric[1])
		}
		query = "?seconds=1"
		add("GET /debug/pprof/profile", "", "")
		add("GET /debug/pprof/trace", "", "")
		return facts
	})
}
