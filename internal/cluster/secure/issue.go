package secure

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"slices"
	"time"
)

type pemFile struct {
	path  string
	mode  fs.FileMode
	block pem.Block
}

// Issue writes a new CA and a certificate for each role into dir, and returns the paths. It
// replaces no file. The hosts are named in the certificates of the coordinator and of etcd.
func Issue(dir string, hosts []string, validity time.Duration) (paths []string, err error) {
	files, err := newFiles(dir, slices.Concat(hosts, []string{"localhost", "127.0.0.1", "::1"}), validity)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	for _, f := range files {
		out, err := os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, f.mode)
		if err == nil {
			paths = append(paths, f.path)
			err = errors.Join(pem.Encode(out, &f.block), out.Close())
		}
		if err != nil {
			for _, path := range paths {
				_ = os.Remove(path)
			}
			if errors.Is(err, fs.ErrExist) {
				err = fmt.Errorf("%s exists already, and a new CA would lock out whoever uses the old one: choose another directory", f.path)
			}
			return nil, err
		}
	}
	return paths, nil
}

func newFiles(dir string, hosts []string, validity time.Duration) (files []pemFile, err error) {
	var ca *x509.Certificate
	var caKey *ecdsa.PrivateKey
	for _, role := range []Role{authority, Coordinator, Island, Etcd} {
		key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
		if err != nil {
			return nil, err
		}
		cert := template(role, hosts, validity)
		if role == authority {
			ca, caKey = cert, key
		}
		der, err := x509.CreateCertificate(rand.Reader, cert, ca, key.Public(), caKey)
		if err != nil {
			return nil, err
		}
		if role == authority {
			// Parsing adds the key identifier, which strict verifiers want in each certificate.
			if ca, err = x509.ParseCertificate(der); err != nil {
				return nil, err
			}
		}
		secret, err := x509.MarshalPKCS8PrivateKey(key)
		if err != nil {
			return nil, err
		}
		files = append(files,
			pemFile{role.certFile(dir), 0o644, pem.Block{Type: "CERTIFICATE", Bytes: der}},
			pemFile{role.keyFile(dir), 0o600, pem.Block{Type: "PRIVATE KEY", Bytes: secret}})
	}
	return files, nil
}

func template(role Role, hosts []string, validity time.Duration) *x509.Certificate {
	cert := &x509.Certificate{
		Subject: pkix.Name{CommonName: role.name()},
		// Clocks in a cluster differ.
		NotBefore: time.Now().Add(-24 * time.Hour), NotAfter: time.Now().Add(validity),
		KeyUsage: x509.KeyUsageDigitalSignature, BasicConstraintsValid: true,
	}
	if role == authority {
		cert.IsCA, cert.MaxPathLenZero, cert.KeyUsage = true, true, x509.KeyUsageCertSign
		return cert
	}
	cert.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth, x509.ExtKeyUsageServerAuth}
	cert.DNSNames = []string{role.name()}
	if role == Island {
		return cert // with a host's name, it would pass for the etcd on that host
	}
	for _, host := range hosts {
		if ip := net.ParseIP(host); ip != nil {
			cert.IPAddresses = append(cert.IPAddresses, ip)
		} else {
			cert.DNSNames = append(cert.DNSNames, host)
		}
	}
	return cert
}
