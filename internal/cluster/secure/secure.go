// Package secure holds the rule that nothing travels beyond this machine without
// mutual TLS or the user's explicit consent, and makes the certificates for it.
package secure

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/go-hclog"
)

// Role names the files of a certificate and its key in a directory of certificates.
type Role string

// The roles. An island's certificate holds the name IslandName and no other, so a machine
// that has it can pose neither as a coordinator nor as a member of etcd.
const (
	Coordinator Role = "coordinator"
	Island      Role = "island"
	Etcd        Role = "etcd"
	authority   Role = "ca"
)

// CoordinatorName is in every coordinator's certificate. Clients check it instead of a
// host name, so that a coordinator can run on any machine.
const CoordinatorName = "atoll-coordinator"

// IslandName is what a scraper of an island's metrics checks, instead of a host name.
const IslandName = "atoll-island"

func (r Role) name() string               { return "atoll-" + string(r) }
func (r Role) certFile(dir string) string { return filepath.Join(dir, string(r)+".pem") }
func (r Role) keyFile(dir string) string  { return filepath.Join(dir, string(r)+"-key.pem") }

// Files are the paths of a CA's certificate, and of one's own certificate and key.
type Files struct{ CA, Cert, Key string }

// In fills the paths that are not set from a directory that Issue wrote, for the
// first of the roles whose key can be read there.
func (f Files) In(dir string, roles ...Role) Files {
	if dir == "" {
		return f
	}
	role := roles[0]
	for _, r := range roles {
		if key, err := os.Open(r.keyFile(dir)); err == nil {
			_ = key.Close()
			role = r
			break
		}
	}
	return Files{cmp.Or(f.CA, authority.certFile(dir)), cmp.Or(f.Cert, role.certFile(dir)), cmp.Or(f.Key, role.keyFile(dir))}
}

// Load reads those of the files that are named, once. Without a CA, the system's are trusted.
func (f Files) Load() (*tls.Config, error) {
	c, err := f.read(contents{})
	if err != nil {
		return nil, err
	}
	return f.parse(c)
}

// Policy decides how connections between Atoll's processes are protected.
type Policy struct {
	keyring    *Keyring // nil for plain text
	serverName string
	insecure   bool
}

// NewPolicy uses mutual TLS if any file is named, and then needs all three.
func NewPolicy(f Files, serverName string, insecure bool, log hclog.Logger) (Policy, error) {
	if f == (Files{}) {
		return Policy{insecure: insecure}, nil
	}
	if f.CA == "" || f.Cert == "" || f.Key == "" {
		return Policy{}, errors.New("mutual TLS needs --tls-ca, --tls-cert and --tls-key together, or --certs DIR")
	}
	keyring, err := f.Follow(log)
	if err != nil {
		return Policy{}, err
	}
	return Policy{keyring, serverName, insecure}, nil
}

// Keyring returns the policy's certificates, or nil if it has none.
func (p Policy) Keyring() *Keyring { return p.keyring }

func (p Policy) makeMutual(config *tls.Config) {
	config.MinVersion, config.ServerName = tls.VersionTLS13, p.serverName
	config.ClientCAs, config.ClientAuth = config.RootCAs, tls.RequireAndVerifyClientCert
}

// For returns the TLS settings for listening on or dialing an address: nil for plain
// text, or an error where that is not allowed.
func (p Policy) For(address string) (*tls.Config, error) {
	switch {
	case strings.HasPrefix(address, "unix:"):
		return nil, nil
	case p.keyring != nil:
		return p.keyring.adjusted(p.makeMutual), nil
	}
	return nil, p.AllowPlain(address)
}

// CanServe reports whether the certificate in settings from For has a name and is meant for
// a server. Islands' certificates from earlier releases are for a client only.
func CanServe(config *tls.Config) bool {
	cert := config.Certificates[0].Leaf
	forServer := len(cert.ExtKeyUsage) == 0 || slices.Contains(cert.ExtKeyUsage, x509.ExtKeyUsageServerAuth) ||
		slices.Contains(cert.ExtKeyUsage, x509.ExtKeyUsageAny)
	return forServer && len(cert.DNSNames)+len(cert.IPAddresses) > 0
}

// AllowPlain returns an error unless plain text may travel to or from HOST:PORT.
func (p Policy) AllowPlain(address string) error {
	host, _, _ := net.SplitHostPort(address)
	ip, _ := netip.ParseAddr(host)
	if p.insecure || strings.EqualFold(host, "localhost") || ip.Unmap().IsLoopback() {
		return nil
	}
	return fmt.Errorf("%s is not a loopback address, so it needs mutual TLS: make certificates with "+
		"\"atoll certs DIR\" and pass --certs DIR, or pass --insecure on a network that you trust", address)
}
