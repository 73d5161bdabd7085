package cli

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/view/metrics"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// watchFlags open a process to Prometheus and pprof.
type watchFlags struct {
	address  string
	profiles bool
}

func (w *watchFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&w.address, "metrics", "", "serve /metrics and /healthz at `HOST:PORT`")
	flags.BoolVar(&w.profiles, "pprof", false, "also serve /debug/pprof/ there")
}

// monitor is the metrics server. A nil one does nothing.
type monitor struct {
	listener net.Listener
	server   *http.Server
	profiles bool
}

// listen takes the port at once, so that a wrong address is refused before any work.
func (w watchFlags) listen(security secure.Policy, log hclog.Logger) (*monitor, error) {
	if w.address == "" {
		if w.profiles {
			return nil, errors.New("--pprof needs --metrics HOST:PORT, which is where it is served")
		}
		return nil, nil
	}
	// A scraper on this machine needs no certificate.
	var config *tls.Config
	err := secure.Policy{}.AllowPlain(w.address)
	if err != nil {
		config, err = security.For(w.address)
	}
	var listener net.Listener
	if _, _, malformed := net.SplitHostPort(w.address); malformed != nil {
		err = malformed
	} else if err == nil {
		listener, err = net.Listen("tcp", w.address)
	}
	if err != nil {
		return nil, fmt.Errorf("--metrics: %w", err)
	}
	log.Info("serving metrics", "address", listener.Addr().String(), "tls", config != nil)
	if config != nil {
		listener = tls.NewListener(listener, config)
		if !secure.CanServe(config) {
			log.Warn("no scraper can verify this certificate, which is not made for a server; 'atoll certs --renew' mends one that atoll made")
		}
	}
	return &monitor{listener, &http.Server{
		ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 5 * time.Minute,
		ErrorLog: log.Named("metrics").StandardLogger(&hclog.StandardLoggerOptions{ForceLevel: hclog.Debug}),
	}, w.profiles}, nil
}

// serve answers until the process ends.
func (m *monitor) serve(status func() *atollv1.StatusResponse) {
	if m != nil {
		m.server.Handler = metrics.Handler(status, m.profiles)
		go func() { _ = m.server.Serve(m.listener) }()
	}
}
