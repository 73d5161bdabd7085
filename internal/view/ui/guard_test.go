package ui

import (
	"net/http"
	"strings"
	"testing"
)

func TestEveryRouteIsGuarded(t *testing.T) {
	t.Parallel()
	p := newPage(t, nil)
	p.begin("tabucol")
	origin := func(site string) func(*http.Request) {
		return func(r *http.Request) { r.Header.Set("Origin", site) }
	}
	routes := []string{"GET /", "GET /api/run", "GET /api/graph", "GET /api/view", "GET /api/coloring", "POST /api/control", "POST /api/graph", "POST /api/run"}
	for name, c := range map[string]struct {
		want   int
		change func(*http.Request)
	}{
		"no token":           {http.StatusUnauthorized, func(r *http.Request) { r.Header.Del("Authorization") }},
		"a part of it":       {http.StatusUnauthorized, func(r *http.Request) { r.Header.Set("Authorization", "Bearer "+p.guard.token[:8]) }},
		"a foreign host":     {http.StatusForbidden, func(r *http.Request) { r.Host = "other.example" }},
		"a host's lookalike": {http.StatusForbidden, func(r *http.Request) { r.Host = "localhost.other.example" }},
		"a foreign origin":   {http.StatusForbidden, origin("http://other.example")},
		"another port":       {http.StatusForbidden, origin("http://127.0.0.1")},
		"an opaque origin":   {http.StatusForbidden, origin("null")},
	} {
		for _, route := range routes {
			if got, _ := p.send(route, `{"action": "stop"}`, c.change); got != c.want {
				t.Errorf("%s with %s: got %d, want %d", route, name, got, c.want)
			}
		}
	}
	if got, _ := p.send("GET /api/control?action=stop", `{"action": "stop"}`, nil); got != http.StatusMethodNotAllowed {
		t.Errorf("a change by GET: got %d", got)
	}
	if got := p.state().State; got != "paused" {
		t.Errorf("a refused request has left the run %s", got)
	}
	if got, text := p.send("GET "+strings.TrimPrefix(p.Link(), p.base), "", func(r *http.Request) {
		r.Header = http.Header{"Origin": {p.base}}
	}); got != http.StatusOK || !strings.Contains(text, "<title>Atoll") {
		t.Errorf("the link: got %d %.80s", got, text)
	}
}

func TestWhichHostsAreOurs(t *testing.T) {
	for host, want := range map[string][2]bool{ // on loopback, and beyond
		"localhost:9000": {true, true}, "[::1]:80": {true, true}, "127.0.0.1": {true, true},
		"192.0.2.1:80": {false, true}, "Node1:80": {false, true}, "node1.other.example": {false, false}, "": {false, false},
	} {
		for i, local := range []bool{true, false} {
			if got := (guard{local: local, names: []string{"node1"}}).knows(host); got != want[i] {
				t.Errorf("%q, local %t: got %t", host, local, got)
			}
		}
	}
}

func TestAnUploadHasALimit(t *testing.T) {
	t.Parallel()
	p := newPage(t, nil)
	fits := strings.Repeat("1 2\n", mostUploaded/4)
	p.ok("POST /api/graph?name=fits.txt", fits)
	for name, change := range map[string]func(*http.Request){"declared": nil, "chunked": func(r *http.Request) { r.ContentLength = -1 }} {
		if got, text := p.send("POST /api/graph?name=large.txt", fits+"2 3\n", change); got != http.StatusRequestEntityTooLarge {
			t.Errorf("%s: got %d %s", name, got, text)
		}
	}
	if got, _ := p.send("POST /api/run", `{"algorithm": "`+strings.Repeat("a", 70_000), nil); got != http.StatusRequestEntityTooLarge {
		t.Errorf("a large order: got %d", got)
	}
	if got := get[state](p, "/api/run").Setup.Loaded.Name; got != "fits.txt" {
		t.Errorf("the loaded graph is %s", got)
	}
}
