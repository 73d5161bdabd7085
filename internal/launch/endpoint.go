package launch

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
)

// Endpoint is the TCP address at which islands on other machines reach a coordinator.
type Endpoint struct {
	network  *Network
	address  string
	tls      *tls.Config // nil for plain text
	listener net.Listener

	// These are set only with an external etcd.
	etcd      etcd.Config
	advertise string // the address that the coordinator publishes there
}

// Endpoint checks that a coordinator may listen at an address. It opens nothing yet.
func (n *Network) Endpoint(listen string) (*Endpoint, error) {
	address, err := HostPort(listen, DefaultPort)
	if err != nil || strings.HasPrefix(address, "unix:") {
		return nil, fmt.Errorf("--listen: %w", cmp.Or(err, errors.New("it takes HOST:PORT")))
	}
	config, err := n.security.For(address)
	return &Endpoint{network: n, address: address, tls: config}, err
}

// Listen takes the port. Call it before the graph is read, so that a port in use is refused at
// once. If advertise is empty, the coordinator publishes the address that it listens at.
func (e *Endpoint) Listen(advertise string) (err error) {
	if e.listener, err = net.Listen("tcp", e.address); err != nil {
		return err
	}
	// A machine can resolve "localhost" to any address, so the real one is checked too.
	n, actual := e.network, e.listener.Addr().String()
	if _, err := n.security.For(actual); err != nil {
		return err
	}
	if len(n.Etcd) == 0 {
		return nil
	}
	host, port, _ := net.SplitHostPort(actual)
	if net.ParseIP(host).IsUnspecified() {
		if host, err = os.Hostname(); err != nil {
			return err
		}
	}
	if e.advertise, err = HostPort(cmp.Or(advertise, host), port); err != nil {
		return fmt.Errorf("--advertise: %w", err)
	}
	e.etcd, err = n.externalEtcd(n.Etcd)
	return err
}
