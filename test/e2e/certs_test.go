package e2e

import (
	"crypto/tls"
	"io"
	"net/http"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
)

// scrapeAs reads /metrics on loopback as Prometheus does with a tls_config.
func (b *box) scrapeAs(certs, port, serverName string) error {
	config, err := secure.Files{}.In(b.path(certs), secure.Island).Load()
	if err != nil {
		b.Fatal(err)
	}
	config.ServerName, config.MinVersion = serverName, tls.VersionTLS13
	client := http.Client{Transport: &http.Transport{TLSClientConfig: config, DisableKeepAlives: true}, Timeout: patience}
	request, _ := http.NewRequestWithContext(b.Context(), http.MethodGet, "https://127.0.0.1:"+port+"/metrics", nil)
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); !strings.Contains(string(body), "go_goroutines") {
		b.Fatalf("the metrics are %q", body)
	}
	return nil
}

func (b *box) copyCerts(from, to string) {
	if err := os.RemoveAll(b.path(to)); err != nil {
		b.Fatal(err)
	}
	if err := os.CopyFS(b.path(to), os.DirFS(from)); err != nil {
		b.Fatal(err)
	}
}

// Metrics on a loopback address are in plain text, so these islands listen on all addresses.
const metricsPort = `serving metrics: address=\S+:(\d+)`

func TestAnIslandsCertificateServesMetricsButNoRun(t *testing.T) {
	b := newBox(t)
	b.run(0, "certs --days 2")
	address := b.start("coordinator hard.col --listen 127.0.0.1:0 --certs certs --tls-cert certs/island.pem --tls-key certs/island-key.pem").address()
	b.run(2, "island --join %s --certs certs", address).logs("do not trust.*valid for atoll-island, not atoll-coordinator")
	b.run(2, "island --etcd https://%s --certs certs", address).logs("no access to etcd.*x509")

	address = b.start("coordinator hard.col --listen 127.0.0.1:0 --certs certs").address()
	island := b.start("island --join %s --certs certs --workers 1 --metrics :0", address)
	island.logs(`expires soon: file=certs/island.pem`)
	if err := b.scrapeAs("certs", island.logs(metricsPort), secure.IslandName); err != nil {
		t.Error(err)
	}
}

// The fixture is what a release made. It must never be changed or removed.
func TestVersion1CertificatesWorkAndCanBeRenewed(t *testing.T) {
	b := newBox(t)
	b.copyCerts("testdata/certs-v1", "old")
	b.copyCerts("testdata/certs-v1", "certs")
	address := b.start("coordinator hard.col --listen 127.0.0.1:0 --certs old").address()
	island := b.start("island --join %s --certs certs --workers 1 --metrics :0", address)
	island.logs("no scraper can verify this certificate")
	b.searching("--certs old --join "+address, 1)
	b.run(0, "certs --renew")
	if err := b.scrapeAs("old", island.logs(metricsPort), secure.IslandName); err != nil {
		t.Error(err)
	}
	b.searching("--certs certs --join "+address, 1)
}

func TestANewCAIsTakenUpWithoutARestart(t *testing.T) {
	b := newBox(t)
	b.run(0, "certs first")
	b.run(0, "certs second")
	b.copyCerts(b.path("first"), "live")
	coordinator := b.start("coordinator hard.col --listen %s --certs live", freeAddress(t))
	address := coordinator.address()
	island := b.start("island --join %s --certs live --workers 1", address)
	b.searching("--certs first --join "+address, 1)

	b.copyCerts(b.path("second"), "live")
	b.searching("--certs second --join "+address, 1)
	b.run(2, "status --certs first --tls-ca second/ca.pem --join %s", address).logs("do not trust")
	coordinator.logs("read renewed certificates")

	// The island must now connect again, to etcd and to the coordinator.
	coordinator.signal(syscall.SIGTERM).exits(0)
	b.start("coordinator hard.col --listen %s --certs second", address).address()
	b.searching("--certs second --join "+address, 1)
	island.logs("read renewed certificates")
}
