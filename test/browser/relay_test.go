package browser

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
)

// relay stands between the page and atoll. It can be cut, and can edit the run that the page is told of.
type relay struct {
	link string
	cut  atomic.Bool
}

func (u *user) relay(link string, edit func(run map[string]any)) *relay {
	target, err := url.Parse(link)
	u.must(err)
	proxy := &httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) {
			r.SetURL(&url.URL{Scheme: target.Scheme, Host: target.Host})
			r.Out.Header.Del("Origin")
		},
		ModifyResponse: func(r *http.Response) error {
			if edit == nil || r.Request.URL.Path != "/api/run" {
				return nil
			}
			return rewrite(r, edit)
		},
		ErrorHandler: func(http.ResponseWriter, *http.Request, error) { panic(http.ErrAbortHandler) },
	}
	r := &relay{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if r.cut.Load() {
			panic(http.ErrAbortHandler)
		}
		proxy.ServeHTTP(w, request)
	}))
	u.Cleanup(server.Close)
	r.link = strings.Replace(link, target.Host, server.Listener.Addr().String(), 1)
	return r
}

func rewrite(r *http.Response, edit func(run map[string]any)) error {
	var state map[string]map[string]any
	if err := json.NewDecoder(r.Body).Decode(&state); err != nil {
		return err
	}
	_ = r.Body.Close()
	edit(state["run"])
	body, err := json.Marshal(state)
	r.Body = io.NopCloser(bytes.NewReader(body))
	r.Header.Set("Content-Length", strconv.Itoa(len(body)))
	return err
}

// fleet makes many islands of the first.
func fleet(size int) func(run map[string]any) {
	return func(run map[string]any) {
		islands, _ := run["islands"].([]any)
		if len(islands) == 0 {
			return
		}
		var all []any
		for i := range size {
			island := maps.Clone(islands[0].(map[string]any))
			name, k := fmt.Sprintf("island-%d", i+1), run["colors"].(float64)-1
			island["key"], island["name"], island["host"] = name, name, fmt.Sprintf("node%02d.rack%d.example", i/8, i/64)
			island["state"], island["k"], island["improvements"] = "searching", k, i*i%7/4
			switch {
			case i%41 == 7:
				island["state"], island["k"], island["conflicts"] = "suspended", 0, -1
			case i%19 == 3:
				island["state"], island["k"] = "probing", k-3-float64(i%4*3)
			case i%9 == 4:
				island["k"] = k - 1
			}
			all = append(all, island)
		}
		run["islands"] = all
	}
}
