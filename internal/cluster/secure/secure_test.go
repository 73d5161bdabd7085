package secure

import (
	"crypto/x509"
	"os"
	"strings"
	"testing"
	"time"
)

func TestPlainTextStaysOnLoopback(t *testing.T) {
	for address, allowed := range map[string]bool{
		"127.0.0.1:1": true, "127.8.9.1:1": true, "[::1]:1": true, "LOCALHOST:1": true, "unix:///run/x": true,
		":1": false, "0.0.0.0:1": false, "[::]:1": false, "192.0.2.1:1": false, "localhost.example:1": false, "127.0.0.1.example:1": false,
	} {
		if _, err := (Policy{}).For(address); (err == nil) != allowed {
			t.Errorf("%s: %v", address, err)
		}
		if _, err := (Policy{insecure: true}).For(address); err != nil {
			t.Errorf("%s with consent: %v", address, err)
		}
	}
}

func TestIssue(t *testing.T) {
	dir := t.TempDir()
	paths, err := Issue(dir, []string{"etcd1"}, time.Hour)
	if err != nil || len(paths) != 8 {
		t.Fatalf("got %v, %v", paths, err)
	}
	for _, path := range paths {
		if info, _ := os.Stat(path); strings.Contains(info.Name(), "key") && info.Mode().Perm() != 0o600 {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
	}
	before, _ := os.ReadFile(paths[0])
	_, err = Issue(dir, nil, time.Hour)
	if after, _ := os.ReadFile(paths[0]); err == nil || string(before) != string(after) {
		t.Error("a second CA replaced the first")
	}
	for _, c := range []struct {
		role   Role
		name   string
		serves bool
	}{
		{Coordinator, CoordinatorName, true},
		{Etcd, "etcd1", true},
		{Etcd, CoordinatorName, false},
		{Island, IslandName, true},
		{Island, CoordinatorName, false},
		{Island, "etcd1", false},
		{Island, "localhost", false},
		{Island, "127.0.0.1", false},
	} {
		config, err := Files{}.In(dir, c.role).Load()
		if err != nil {
			t.Fatal(err)
		}
		if _, err := config.Certificates[0].Leaf.Verify(x509.VerifyOptions{Roots: config.RootCAs, DNSName: c.name}); (err == nil) != c.serves {
			t.Errorf("%s serving as %q: %v", c.role, c.name, err)
		}
	}
}
