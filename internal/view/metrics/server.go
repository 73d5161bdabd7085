package metrics

import (
	"crypto/tls"
	"net"
	"net/http"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Server serves a process's metrics. A nil one does nothing.
type Server struct {
	listener net.Listener
	server   *http.Server
	profiles bool
}

// Listen takes the port at once, so that a wrong address is refused before any work. With profiles,
// the server also answers at /debug/pprof/.
func Listen(address string, profiles bool, security secure.Policy, log hclog.Logger) (*Server, error) {
	// A scraper on this machine needs no certificate.
	var config *tls.Config
	err := secure.Policy{}.AllowPlain(address)
	if err != nil {
		config, err = security.For(address)
	}
	var listener net.Listener
	if _, _, malformed := net.SplitHostPort(address); malformed != nil {
		err = malformed
	} else if err == nil {
		listener, err = net.Listen("tcp", address)
	}
	if err != nil {
		return nil, err
	}
	log.Info("serving metrics", "address", listener.Addr().String(), "tls", config != nil)
	if config != nil {
		listener = tls.NewListener(listener, config)
		if !secure.CanServe(config) {
			log.Warn("no scraper can verify this certificate, which is not made for a server; 'atoll certs --renew' mends one that atoll made")
		}
	}
	return &Server{listener, &http.Server{
		ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 5 * time.Minute,
		ErrorLog: log.Named("metrics").StandardLogger(&hclog.StandardLoggerOptions{ForceLevel: hclog.Debug}),
	}, profiles}, nil
}

// Serve answers in the background until the process ends. status is nil on an island, whose search
// is measured at the coordinator.
func (s *Server) Serve(status func() *atollv1.StatusResponse) {
	if s != nil {
		s.server.Handler = handler(status, s.profiles)
		go func() { _ = s.server.Serve(s.listener) }()
	}
}
