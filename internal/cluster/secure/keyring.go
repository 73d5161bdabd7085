package secure

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
)

// contents are the bytes of Files. Those of a file that is not named are empty.
type contents struct{ ca, cert, key []byte }

func (c contents) equal(other contents) bool {
	return bytes.Equal(c.ca, other.ca) && bytes.Equal(c.cert, other.cert) && bytes.Equal(c.key, other.key)
}

// read loads the files. For one that can be read only once, such as a pipe, it keeps the earlier
// bytes.
func (f Files) read(earlier contents) (contents, error) {
	c := earlier
	for _, file := range []struct {
		path string
		data *[]byte
	}{{f.CA, &c.ca}, {f.Cert, &c.cert}, {f.Key, &c.key}} {
		info, err := os.Stat(file.path)
		if file.path == "" || err == nil && !info.Mode().IsRegular() && *file.data != nil {
			continue
		}
		if *file.data, err = os.ReadFile(file.path); err != nil {
			return contents{}, err
		}
	}
	return c, nil
}

func (f Files) parse(c contents) (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if f.CA != "" {
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(c.ca) {
			return nil, fmt.Errorf("%s holds no certificate in PEM form", f.CA)
		}
	}
	if f.Cert != "" || f.Key != "" {
		pair, err := tls.X509KeyPair(c.cert, c.key)
		if err != nil {
			return nil, fmt.Errorf("certificate %q with key %q: %w", f.Cert, f.Key, err)
		}
		// Go would send nothing to a server of another CA, which then cannot say what is wrong.
		config.Certificates = []tls.Certificate{pair}
		config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return &pair, nil }
	}
	return config, nil
}

// certificates returns those in a PEM file, and skips all else.
func certificates(data []byte) (all []*x509.Certificate) {
	for block, rest := pem.Decode(data); block != nil; block, rest = pem.Decode(rest) {
		if cert, err := x509.ParseCertificate(block.Bytes); err == nil {
			all = append(all, cert)
		}
	}
	return all
}

// Keyring follows a set of files for the life of the process. It reads them again for each
// new connection, so a renewal needs no restart, and it logs their expiry.
type Keyring struct {
	files Files
	log   hclog.Logger

	mu       sync.Mutex
	contents contents // the last that were valid
	config   *tls.Config
	fault    string // why the files cannot be used, if that has been logged
	expiries []expiry
}

// Follow returns a keyring, or an error unless the files are valid now.
func (f Files) Follow(log hclog.Logger) (*Keyring, error) {
	k := &Keyring{files: f, log: log}
	if _, err := k.load(); err != nil {
		return nil, err
	}
	k.warn(time.Now())
	// A process may go for days without a new connection.
	go func() {
		for range time.Tick(time.Minute) {
			k.current()
		}
	}()
	return k, nil
}

// Config returns settings that follow the files, for a server or for wire.ClientTransport.
// Without a CA, the system's are trusted.
func (k *Keyring) Config() *tls.Config { return k.adjusted(func(*tls.Config) {}) }

func (k *Keyring) adjusted(adjust func(*tls.Config)) *tls.Config {
	latest := func() *tls.Config {
		config := k.current().Clone()
		adjust(config)
		return config
	}
	config := latest()
	config.GetConfigForClient = func(*tls.ClientHelloInfo) (*tls.Config, error) { return latest(), nil }
	return config
}

// current returns the last valid settings. In the middle of a renewal a file may be missing, or a
// certificate may not match its key yet.
func (k *Keyring) current() *tls.Config {
	k.mu.Lock()
	defer k.mu.Unlock()
	changed, err := k.load()
	switch {
	case err == nil:
		k.fault = ""
	case err.Error() != k.fault:
		k.fault = err.Error()
		k.log.Warn("cannot read the certificates again; the earlier ones stay in use", "cause", err)
	}
	if changed {
		k.log.Info("read renewed certificates", "certificate", k.files.Cert, "ca", k.files.CA)
	}
	k.warn(time.Now())
	return k.config
}

func (k *Keyring) load() (changed bool, err error) {
	c, err := k.files.read(k.contents)
	if err != nil || k.config != nil && c.equal(k.contents) {
		return false, err
	}
	config, err := k.files.parse(c)
	if err != nil {
		return false, err
	}
	k.contents, k.config, k.expiries = c, config, k.files.expiries(c)
	return true, nil
}

func (k *Keyring) warn(now time.Time) {
	for i := range k.expiries {
		k.expiries[i].warn(k.log, now)
	}
}

// notice is how long before a certificate expires the warnings begin.
const notice = 14 * 24 * time.Hour

// expiry is the moment from which peers refuse what a file holds.
type expiry struct {
	file   string
	at     time.Time
	warned time.Time
}

func (f Files) expiries(c contents) (all []expiry) {
	byEnd := func(a, b *x509.Certificate) int { return a.NotAfter.Compare(b.NotAfter) }
	chain, authorities := certificates(c.cert), certificates(c.ca)
	if len(chain) > 0 {
		all = append(all, expiry{file: f.Cert, at: slices.MinFunc(chain, byEnd).NotAfter})
		// In a bundle of CAs, the one that signed this certificate matters.
		issuers := slices.DeleteFunc(slices.Clone(authorities), func(ca *x509.Certificate) bool {
			return chain[len(chain)-1].CheckSignatureFrom(ca) != nil
		})
		if len(issuers) > 0 {
			authorities = issuers
		}
	}
	if len(authorities) > 0 {
		all = append(all, expiry{file: f.CA, at: slices.MaxFunc(authorities, byEnd).NotAfter})
	}
	return all
}

// warn logs once a day, and also as soon as the moment has passed.
func (e *expiry) warn(log hclog.Logger, now time.Time) {
	due, end := now.Sub(e.warned) >= 24*time.Hour, e.at.UTC().Format(time.RFC3339)
	switch {
	case now.After(e.at) && (due || !e.warned.After(e.at)):
		log.Error("a certificate has expired, and new connections fail until it is renewed", "file", e.file, "expired", end)
	case e.at.Sub(now) < notice && due:
		log.Warn("a certificate expires soon", "file", e.file, "expires", end)
	default:
		return
	}
	e.warned = now
}
