package cli

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/view/ui"
)

const uiUsage = "serve a page that shows and steers the run at `ADDR`: a port on loopback, 0 for any, or HOST:PORT"

// pageFlags are those of a command that has no other use for certificates.
type pageFlags struct {
	address, certs string
	insecure       bool
}

func (p *pageFlags) add(flags *pflag.FlagSet, address, alsoAllowed string) {
	flags.StringVar(&p.address, "ui", address, uiUsage)
	flags.StringVar(&p.certs, "certs", "", "serve "+alsoAllowed+" beyond this machine under mutual TLS, with the `DIR` that 'atoll certs' made")
	flags.BoolVar(&p.insecure, "insecure", false, "allow "+alsoAllowed+" beyond this machine in plain text")
}

// security reads no certificate unless something is served: ATOLL_CERTS may be set for a cluster's sake.
func (p *pageFlags) security(serving bool, log hclog.Logger) (secure.Policy, error) {
	if !serving {
		return secure.Policy{}, nil
	}
	return secure.NewPolicy(secure.Files{}.In(p.certs, secure.Coordinator), "", p.insecure, log)
}

// listenForPage takes the port at once, so that a wrong address is refused before any work.
func listenForPage(address string, security secure.Policy) (config ui.Config, err error) {
	if _, notPort := strconv.Atoi(address); notPort == nil {
		address = ":" + address
	}
	if address, err = hostPort(address, "0"); err != nil || strings.HasPrefix(address, "unix:") {
		return config, cmp.Or(err, errors.New("it takes PORT or HOST:PORT"))
	}
	host, port, _ := net.SplitHostPort(address)
	address = net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port)
	if _, err = pageTLS(address, security); err != nil {
		return config, err
	}
	if config.Listener, err = net.Listen("tcp", address); err != nil {
		return config, err
	}
	// "localhost" is whatever the machine says it is.
	if config.TLS, err = pageTLS(config.Listener.Addr().String(), security); err != nil {
		_ = config.Listener.Close()
		return config, err
	}
	if host != "" && net.ParseIP(host) == nil {
		config.Names = append(config.Names, host)
	}
	if name, err := os.Hostname(); err == nil {
		config.Names = append(config.Names, name)
	}
	if config.TLS != nil && config.TLS.Certificates[0].Leaf != nil {
		isRole := func(name string) bool { return name == secure.CoordinatorName }
		config.Names = slices.DeleteFunc(slices.Concat(config.Names, config.TLS.Certificates[0].Leaf.DNSNames), isRole)
	}
	return config, nil
}

// pageTLS spares a browser on this machine the certificate.
func pageTLS(address string, security secure.Policy) (*tls.Config, error) {
	if (secure.Policy{}).AllowPlain(address) == nil {
		return nil, nil
	}
	return security.For(address)
}

// openPage serves the page and prints its link, which no log level hides: there is no other way in.
func (a *app) openPage(address string, security secure.Policy, launcher *ui.Launcher, out io.Writer) (*ui.Server, error) {
	config, err := listenForPage(address, security)
	if err != nil {
		return nil, misusef("--ui: %w", err)
	}
	config.Log, config.Launcher = a.log, launcher
	server := ui.Serve(config)
	if a.logJSON {
		hclog.New(&hclog.LoggerOptions{Output: out, JSONFormat: true}).Info("serving the page", "link", server.Link())
	} else {
		fmt.Fprintln(out, "The page is at", server.Link())
	}
	return server, nil
}

// showPage puts the coming run on a page, if there is an address for one.
func (s *stage) showPage(address string, security secure.Policy) (closePage func(), err error) {
	if address == "" {
		return func() {}, nil
	}
	server, err := s.openPage(address, security, nil, s.stderr)
	if err != nil {
		return nil, err
	}
	s.session = server.Begin()
	return server.Close, nil
}
