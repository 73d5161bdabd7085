package ui

import (
	"net/http"
	"sync"
	"time"
)

// presence knows whether a page is open. One that is always has a request under way, or soon will.
type presence struct {
	mu      sync.Mutex
	serving int
	last    time.Time
}

const (
	// hush is the silence after which a page has all that it wants of a run that has ended.
	hush       = 700 * time.Millisecond
	mostLinger = 4 * time.Second
)

func (p *presence) note(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// A page that waits for the next run has all of the last one.
		if !r.URL.Query().Has("idle") {
			p.add(1)
			defer p.add(-1)
		}
		next.ServeHTTP(w, r)
	})
}

func (p *presence) add(requests int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.serving, p.last = p.serving+requests, time.Now()
}

func (p *presence) within(d time.Duration) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.serving > 0 || time.Since(p.last) < d
}

func (p *presence) linger() {
	for began := time.Now(); p.within(hush) && time.Since(began) < mostLinger; {
		time.Sleep(20 * time.Millisecond)
	}
}
