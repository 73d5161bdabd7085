package secure

import (
	"bytes"
	"crypto/x509"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
)

const day = 24 * time.Hour

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func issued(t *testing.T, validity time.Duration) (dir string, island Files) {
	dir = t.TempDir()
	must(Issue(dir, []string{"etcd1", "192.0.2.1"}, validity))
	return dir, Files{}.In(dir, Island)
}

func follow(f Files) (*Keyring, *bytes.Buffer) {
	var log bytes.Buffer
	return must(f.Follow(hclog.New(&hclog.LoggerOptions{Output: &log}))), &log
}

func leaf(k *Keyring) *x509.Certificate { return k.current().Certificates[0].Leaf }

func TestHalfARenewalKeepsTheEarlierCertificate(t *testing.T) {
	_, files := issued(t, 100*day)
	_, next := issued(t, 100*day)
	k, log := follow(files)
	first := leaf(k)
	for _, step := range []func() error{
		func() error { return os.Remove(files.Cert) },
		func() error { return os.WriteFile(files.Cert, nil, 0o600) },
		func() error { return os.Rename(next.Cert, files.Cert) },
	} {
		log.Reset()
		check(t, step())
		k.current()
		if !leaf(k).Equal(first) || strings.Count(log.String(), "the earlier ones stay in use") != 1 {
			t.Fatalf("the certificate changed, or the log is %q", log)
		}
	}
	check(t, os.Rename(next.Key, files.Key))
	if leaf(k).Equal(first) || !strings.Contains(log.String(), "read renewed certificates") {
		t.Errorf("the new certificate is not in use; the log is %q", log)
	}
}

func TestAKeyFromAPipeIsReadOnce(t *testing.T) {
	dir, files := issued(t, 100*day)
	key := must(os.ReadFile(files.Key))
	files.Key = filepath.Join(dir, "pipe")
	check(t, syscall.Mkfifo(files.Key, 0o600))
	go func() { _ = os.WriteFile(files.Key, key, 0o600) }()
	k, log := follow(files)
	first := leaf(k)
	must(Renew(dir, nil, 200*day))
	if leaf(k).Equal(first) {
		t.Errorf("the new certificate is not in use; the log is %q", log)
	}
}

func TestExpiryIsLoggedDailyAndWhenItComes(t *testing.T) {
	_, files := issued(t, 20*day)
	// An expired CA in the bundle is of no concern, since it signed nothing here.
	_, other := issued(t, -time.Hour)
	check(t, os.WriteFile(files.CA, append(must(os.ReadFile(other.CA)), must(os.ReadFile(files.CA))...), 0o600))
	k, log := follow(files)
	for _, c := range []struct {
		after time.Duration
		want  string
	}{
		{0, ""},
		{7 * day, "expires soon"},
		{7*day + time.Hour, ""},
		{20*day - time.Hour, "expires soon"},
		{20*day + time.Minute, "has expired"},
		{20*day + time.Hour, ""},
		{22 * day, "has expired"},
	} {
		k.warn(time.Now().Add(c.after))
		text := log.String()
		bothFiles := strings.Count(text, c.want) == 2 && strings.Contains(text, files.CA) && strings.Contains(text, files.Cert)
		if c.want == "" && text != "" || c.want != "" && !bothFiles {
			t.Errorf("after %v: got %q, want %q", c.after, text, c.want)
		}
		log.Reset()
	}
	if _, log := follow(other); !strings.Contains(log.String(), "has expired") {
		t.Errorf("at the start with an expired certificate, the log is %q", log)
	}
}

func TestRenewedAndOldCertificatesTrustEachOther(t *testing.T) {
	dir, _ := issued(t, day)
	files := Files{}.In(dir, Etcd)
	old := must(files.Load())
	must(Renew(dir, []string{"etcd2"}, 100*day))
	renewed := must(files.Load())
	oldCert, newCert := old.Certificates[0].Leaf, renewed.Certificates[0].Leaf
	must(oldCert.Verify(x509.VerifyOptions{Roots: renewed.RootCAs}))
	must(newCert.Verify(x509.VerifyOptions{Roots: old.RootCAs}))
	for _, host := range []string{"etcd1", "etcd2", "192.0.2.1", "localhost"} {
		must(newCert.Verify(x509.VerifyOptions{Roots: renewed.RootCAs, DNSName: host, CurrentTime: time.Now().Add(99 * day)}))
	}
}

func TestRenewChangesNothingAmongForeignCertificates(t *testing.T) {
	dir, files := issued(t, day)
	_, foreign := issued(t, day)
	check(t, os.Rename(foreign.Cert, files.Cert))
	before := must(os.ReadFile(files.CA))
	_, err := Renew(dir, nil, day)
	if err == nil || !strings.Contains(err.Error(), files.Cert) || !bytes.Equal(before, must(os.ReadFile(files.CA))) {
		t.Errorf("got %v, or the CA changed", err)
	}
}
