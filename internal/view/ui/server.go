// Package ui serves the page on which a run is watched and steered.
//
// The page asks and the server answers, so a slow browser only gets fewer answers. The run
// itself never waits for anything here.
package ui

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
)

//go:embed page/*.html page/*.css page/*.js page/*.svg
var embedded embed.FS

// Config says where and what a Server serves.
type Config struct {
	Listener net.Listener
	TLS      *tls.Config // nil for plain text
	Names    []string    // of this machine, best first; the link uses one where the listener's address will not do
	Log      hclog.Logger
	// Launcher, if set, lets the page load graphs and start runs.
	Launcher *Launcher
}

// Server is the page of one run at a time.
type Server struct {
	Config
	guard    guard
	http     *http.Server
	presence presence

	ctx     context.Context // ends with Close
	cancel  context.CancelFunc
	running sync.WaitGroup
	reading sync.Mutex // one upload at a time
	uploads int        // how many there were; guarded by reading

	mu      sync.Mutex
	session *Session // nil before the first run
	runs    int
	loaded  *upload
}

// Serve answers on the listener until Close.
func Serve(config Config) *Server {
	s := &Server{Config: config}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	s.guard = guard{token: rand.Text(), names: config.Names, local: s.address().IP.IsLoopback(), scheme: "http"}
	listener := config.Listener
	if config.TLS != nil {
		s.guard.scheme, listener = "https", tls.NewListener(listener, config.TLS)
	}
	s.http = &http.Server{
		Handler: s.routes(), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 5 * time.Minute,
		ErrorLog: config.Log.Named("ui").StandardLogger(&hclog.StandardLoggerOptions{ForceLevel: hclog.Debug}),
	}
	go func() { _ = s.http.Serve(listener) }()
	return s
}

func (s *Server) address() *net.TCPAddr { return s.Listener.Addr().(*net.TCPAddr) }

// Link is the page's address, with the token that opens it.
func (s *Server) Link() string {
	host, port, _ := net.SplitHostPort(s.address().String())
	hosts := append([]string{host}, s.Names...)
	if s.address().IP.IsUnspecified() && len(s.Names) > 0 {
		hosts = s.Names
	}
	host = hosts[max(slices.IndexFunc(hosts, s.certifies), 0)]
	return s.guard.scheme + "://" + net.JoinHostPort(host, port) + "/?token=" + s.guard.token
}

func (s *Server) certifies(host string) bool {
	return s.TLS != nil && s.TLS.Certificates[0].Leaf != nil && s.TLS.Certificates[0].Leaf.VerifyHostname(host) == nil
}

// Close ends a run that the page has started. It then gives an open page a moment to
// fetch the result, which it cannot do later.
func (s *Server) Close() {
	s.mu.Lock()
	s.cancel()
	s.mu.Unlock()
	s.running.Wait()
	s.presence.linger()
	_ = s.http.Close()
}

func (s *Server) routes() http.Handler {
	private := http.NewServeMux()
	private.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, embedded, "page/index.html") })
	private.Handle("GET /api/run", handler(s.state))
	private.Handle("GET /api/graph", s.ofRun((*Session).serveGraph))
	private.Handle("GET /api/view", s.ofRun((*Session).serveView))
	private.Handle("GET /api/coloring", s.ofRun((*Session).serveColoring))
	private.Handle("POST /api/control", s.ofRun((*Session).control))
	if s.Launcher != nil {
		private.Handle("POST /api/graph", handler(s.load))
		private.Handle("POST /api/run", handler(s.start))
	}
	// The scripts and styles need no token: they hold no secret, and a browser cannot send one when it
	// imports a module.
	assets, _ := fs.Sub(embedded, "page")
	all := http.NewServeMux()
	all.HandleFunc("/assets/{name}", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, assets, r.PathValue("name")) })
	all.Handle("/", s.guard.demandToken(s.presence.note(private)))
	return s.guard.demandOwnSite(all)
}

func (s *Server) current() *Session {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.session
}

func (s *Server) ofRun(serve func(*Session, http.ResponseWriter, *http.Request) error) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if session := s.current(); session != nil {
			return serve(session, w, r)
		}
		return errNotYet
	}
}

// handler answers an error in plain text, as the user's fault unless it is a refusal.
type handler func(http.ResponseWriter, *http.Request) error

// refusal is an error with a status of its own.
type refusal struct {
	status int
	error
}

var (
	errNotYet = refusal{http.StatusConflict, errors.New("the run has not begun")}
	errEnded  = refusal{http.StatusConflict, errors.New("the run has ended")}
)

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := h(w, r)
	if err == nil {
		return
	}
	status := http.StatusBadRequest
	if refused, ok := errors.AsType[refusal](err); ok {
		status = refused.status
	} else if _, large := errors.AsType[*http.MaxBytesError](err); large {
		status = http.StatusRequestEntityTooLarge
	}
	http.Error(w, strings.TrimSpace(err.Error()), status)
}

func answer(w http.ResponseWriter, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return refusal{http.StatusInternalServerError, err}
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(data) // it fails only if the browser has gone
	return nil
}

func receive(w http.ResponseWriter, r *http.Request, value any) error {
	decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, 64<<10))
	decoder.DisallowUnknownFields()
	return decoder.Decode(value)
}
