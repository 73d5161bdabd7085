package ui

import (
	"net/http"
	"sync"
	"time"
)

// presence tells whether a page is open in some browser. An open page polls all the time, so it has a
// request under way or has just had one.
type presence struct {
	mu      sync.Mutex
	serving int
	last    time.Time
}

const (
	// quietTime is the time without requests after which a page has fetched all of a run that has ended.
	quietTime  = 700 * time.Millisecond
	mostLinger = 4 * time.Second
)

func (p *presence) note(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// An idle page only waits for the next run, and so needs nothing more of this one.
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

// within reports whether a request is under way, or one was less than d ago.
func (p *presence) within(d time.Duration) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.serving > 0 || time.Since(p.last) < d
}

// linger waits until the open pages have fetched the result, but no longer than mostLinger.
func (p *presence) linger() {
	for began := time.Now(); p.within(quietTime) && time.Since(began) < mostLinger; {
		time.Sleep(20 * time.Millisecond)
	}
}
