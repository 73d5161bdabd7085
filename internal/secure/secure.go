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
	"strings"
)

// Role names the files of a certificate and its key in a directory of certificates.
type Role string

// The roles. An island's certificate is good for a client only, so a machine that
// holds it cannot pose as a coordinator.
const (
	Coordinator Role = "coordinator"
	Island      Role = "island"
	Etcd        Role = "etcd"
	authority   Role = "ca"
)

// CoordinatorName is in every coordinator's certificate. Clients check it instead of a
// host name, so that a coordinator can run on any machine.
const CoordinatorName = "atoll-coordinator"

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

// Load reads those of the files that are named. Without a CA, the system's are trusted.
func (f Files) Load() (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if f.CA != "" {
		pem, err := os.ReadFile(f.CA)
		if err != nil {
			return nil, err
		}
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(pem) {
			return nil, fmt.Errorf("%s holds no certificate in PEM form", f.CA)
		}
	}
	if f.Cert != "" || f.Key != "" {
		pair, err := tls.LoadX509KeyPair(f.Cert, f.Key)
		if err != nil {
			return nil, fmt.Errorf("certificate %q with key %q: %w", f.Cert, f.Key, err)
		}
		// Go would send nothing to a server of another CA, which then cannot say what is wrong.
		config.Certificates = []tls.Certificate{pair}
		config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return &pair, nil }
	}
	return config, nil
}

// Policy decides how connections between Atoll's processes are protected.
type Policy struct {
	mutual   *tls.Config // nil for plain text
	insecure bool
}

// NewPolicy uses mutual TLS if any file is named, and then needs all three.
func NewPolicy(f Files, serverName string, insecure bool) (Policy, error) {
	if f == (Files{}) {
		return Policy{insecure: insecure}, nil
	}
	if f.CA == "" || f.Cert == "" || f.Key == "" {
		return Policy{}, errors.New("mutual TLS needs --tls-ca, --tls-cert and --tls-key together, or --certs DIR")
	}
	config, err := f.Load()
	if err != nil {
		return Policy{}, err
	}
	config.MinVersion, config.ServerName = tls.VersionTLS13, serverName
	config.ClientCAs, config.ClientAuth = config.RootCAs, tls.RequireAndVerifyClientCert
	return Policy{config, insecure}, nil
}

// For returns the TLS settings for listening on or dialing an address: nil for plain
// text, or an error where that is not allowed.
func (p Policy) For(address string) (*tls.Config, error) {
	switch {
	case strings.HasPrefix(address, "unix:"):
		return nil, nil
	case p.mutual != nil:
		return p.mutual.Clone(), nil
	}
	return nil, p.AllowPlain(address)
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
