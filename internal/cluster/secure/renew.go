package secure

import (
	"crypto"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// Renew signs the certificates that Issue wrote into dir again, for a new period and with
// further hosts, and returns their paths. All keys stay, so old and new certificates trust
// each other, and the files can reach the machines of a running cluster in any order.
func Renew(dir string, hosts []string, validity time.Duration) (paths []string, err error) {
	files, err := signAgain(dir, hosts, validity)
	if err != nil {
		return nil, err
	}
	for _, f := range files {
		if err := atomicfile.Write(f.path, func(w io.Writer) error { return pem.Encode(w, &f.block) }); err != nil {
			return nil, err
		}
		paths = append(paths, f.path)
	}
	return paths, nil
}

func signAgain(dir string, hosts []string, validity time.Duration) (files []pemFile, err error) {
	ca, err := tls.LoadX509KeyPair(authority.certFile(dir), authority.keyFile(dir))
	if err != nil {
		return nil, fmt.Errorf("renewing needs the CA's certificate and key in %s: %w", dir, err)
	}
	for _, role := range []Role{authority, Coordinator, Island, Etcd} {
		path := role.certFile(dir)
		data, err := os.ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue // a role that this cluster does not use
		}
		if err != nil {
			return nil, err
		}
		found := certificates(data)
		if len(found) != 1 || found[0].Subject.CommonName != role.name() || found[0].CheckSignatureFrom(ca.Leaf) != nil {
			return nil, fmt.Errorf("%s is not as \"atoll certs\" made it with this CA, so nothing was renewed", path)
		}
		old := found[0]
		der, err := x509.CreateCertificate(rand.Reader, renewal(role, old, hosts, validity), ca.Leaf, old.PublicKey, ca.PrivateKey.(crypto.Signer))
		if err != nil {
			return nil, err
		}
		files = append(files, pemFile{path: path, block: pem.Block{Type: "CERTIFICATE", Bytes: der}})
	}
	return files, nil
}

// renewal is the template for a certificate that takes the place of an old one.
func renewal(role Role, old *x509.Certificate, moreHosts []string, validity time.Duration) *x509.Certificate {
	hosts := slices.Concat(old.DNSNames, moreHosts)
	for _, ip := range old.IPAddresses {
		hosts = append(hosts, ip.String())
	}
	hosts = slices.DeleteFunc(hosts, func(host string) bool { return host == role.name() })
	slices.Sort(hosts)
	cert := template(role, slices.Compact(hosts), validity)
	cert.SubjectKeyId = old.SubjectKeyId
	return cert
}
