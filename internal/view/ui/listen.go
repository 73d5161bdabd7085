package ui

import (
	"cmp"
	"crypto/tls"
	"errors"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/launch"
)

// Listen takes the port at once, so that a wrong address is refused before any work. A port alone is
// on loopback. The caller completes the Config and passes it to Serve.
func Listen(address string, security secure.Policy) (config Config, err error) {
	if _, notPort := strconv.Atoi(address); notPort == nil {
		address = ":" + address
	}
	if address, err = launch.HostPort(address, "0"); err != nil || strings.HasPrefix(address, "unix:") {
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
	// A machine can resolve "localhost" to any address, so the real one is checked too.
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

// pageTLS returns nil on loopback, so that a browser on this machine needs no certificate.
func pageTLS(address string, security secure.Policy) (*tls.Config, error) {
	if (secure.Policy{}).AllowPlain(address) == nil {
		return nil, nil
	}
	return security.For(address)
}
