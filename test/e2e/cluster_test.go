package e2e

import (
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"net/url"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
	"go.etcd.io/etcd/api/v3/etcdserverpb"
	"go.etcd.io/etcd/client/pkg/v3/transport"
	clientv3 "go.etcd.io/etcd/client/v3"
	"go.etcd.io/etcd/server/v3/embed"
	"go.etcd.io/etcd/server/v3/etcdserver/api/v3client"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/etcdtest"
	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/sys/logging"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// freeAddress picks a port below the range that the system hands out, so that it stays
// free while a coordinator is down.
func freeAddress(t *testing.T) string {
	for port := 20000 + time.Now().Nanosecond()%10000; port < 32000; port++ {
		if l, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)); err == nil {
			_ = l.Close()
			return l.Addr().String()
		}
	}
	t.Fatal("no free port")
	return ""
}

func (p *process) address() string { return p.logs(`listening: address=(\S+)`) }

func TestTheSmallWayOutlivesItsCoordinator(t *testing.T) {
	b, address := newBox(t), freeAddress(t)
	early := b.start("island --join %s --workers 1", address)
	early.logs("waiting for a coordinator.*connection refused")
	const command = "coordinator hard.col --listen %s --out out.txt --json"
	first := b.start(command, address)
	b.env = append(b.env, "ATOLL_KERNEL=go", "ATOLL_JOIN="+address)
	late := b.start("island --workers 2 --name late")
	b.searching("", 2)
	b.statusUntil("", "better than greedy", func(s runStatus) bool { return s.Colors < first.announced()[0] })

	// With no state at all, the islands are what remembers the best coloring.
	first.signal(syscall.SIGKILL).exits(killed)
	early.logs("lost the coordinator")
	second := b.start(command, address)
	b.searching("", 2)
	b.statusUntil("", "the best coloring's return", func(s runStatus) bool { return s.Colors > 0 && s.Colors <= slices.Min(first.announced()) })

	late.signal(syscall.SIGTERM).exits(0)
	b.searching("", 1)
	b.run(0, "stop")
	early.exits(0)
	if r := second.exits(0).result(); r.Colors != b.verified("out.txt") {
		t.Errorf("got %+v", r)
	}
	b.leftNothing(nil)

	// With the islands gone too, it is the file. A limit that has passed before the
	// election still ends the run for a waiting island.
	best := b.verified("out.txt")
	late = b.start("island")
	late.logs("waiting for a coordinator")
	if r := b.run(0, command+" --time 1ms", address).result(); r.Colors != best || b.verified("out.txt") != best {
		t.Errorf("got %+v after %d colors", r, best)
	}
	late.exits(0)
}

func TestAnIslandHearsOfARunThatNeededNoSearch(t *testing.T) {
	b, address := newBox(t), freeAddress(t)
	b.run(0, "generate gnp 9 1 --out clique.col")
	island := b.start("island --join %s", address)
	island.logs("waiting for a coordinator")
	b.run(0, "coordinator clique.col --listen %s", address)
	island.exits(0).logs("optimal")
}

func TestStandbysTakeOverAndRunsShareAnEtcd(t *testing.T) {
	b := newBox(t)
	etcd := "--etcd " + etcdtest.Start(t)
	coordinator := func(out string) *process {
		return b.start("coordinator hard.col --listen 127.0.0.1:0 %s --run main --out %s --json", etcd, out)
	}
	island := b.start("island %s --run main --workers 1 --name one", etcd)
	first := coordinator("first.txt")
	first.logs("leading")
	second := coordinator("second.txt")
	second.logs("standing by")
	third := coordinator("third.txt")
	third.logs("standing by")

	b.run(0, "generate queen 9 --out queen.col")
	neighbor := b.start("coordinator queen.col --listen 127.0.0.1:0 %s --run other --stop-at 11", etcd)
	neighbor.logs("leading")
	b.run(2, "status %s", etcd).logs("several runs.*main, other")
	b.run(0, "island --join %s --workers 1", neighbor.address())
	neighbor.exits(0)
	b.run(2, "coordinator queen.col --listen 127.0.0.1:0 %s --run main --out wrong.txt", etcd).logs(`another graph, "hard.col"`)
	if b.read("wrong.txt") != "" {
		t.Error("a refused coordinator wrote its output")
	}

	// A standby passes steering on. SIGTERM hands over at once, and suspension lasts.
	before := b.searching(etcd, 1)
	b.run(0, "suspend --join %s", third.address())
	first.signal(syscall.SIGTERM).exits(0)
	after := b.statusUntil(etcd, "the second's term", func(s runStatus) bool { return s.Epoch > before.Epoch && len(s.Islands) == 1 && s.Colors > 0 })
	if after.State != "suspended" || after.Colors > slices.Min(first.announced()) {
		t.Errorf("after %v: %+v", first.announced(), after)
	}
	b.run(0, "resume %s", etcd)
	b.searching(etcd, 1)

	// A frozen leader is replaced when its lease ends, and stands by after the thaw.
	second.signal(syscall.SIGSTOP)
	third.logs("leading")
	b.searching(etcd, 1)
	second.signal(syscall.SIGCONT).logs("(?s)no longer leading.*standing by")
	b.run(0, "stop %s", etcd)
	island.exits(0)
	best := third.exits(0).result()
	if r := second.exits(0).result(); r.StopReason != "stopped" || r.Colors != best.Colors || b.verified("second.txt") != best.Colors {
		t.Errorf("the standby ended with %+v, the leader with %+v", r, best)
	}
	if epochs := island.numbers(`taking orders: epoch=(\d+)`); len(epochs) < 3 || !slices.IsSorted(epochs) {
		t.Errorf("the island took orders in the epochs %v", epochs)
	}

	// The same command later takes the run up from etcd alone, whoever starts first.
	island = b.start("island %s --run main --workers 1", etcd)
	island.logs("the run ended earlier")
	again := coordinator("again.txt")
	b.searching(etcd, 1)
	if r := again.signal(syscall.SIGINT).exits(0).result(); !r.Resumed || r.Colors > best.Colors {
		t.Errorf("resumed with %+v, after %+v", r, best)
	}
	island.exits(0)
}

func TestOnlyTheRunsCertificatesGetIn(t *testing.T) {
	b := newBox(t)
	b.run(0, "certs ours")
	b.run(0, "certs theirs")
	// Where it can, the coordinator takes an address that is not in its certificate.
	host := "127.0.0.1"
	if runtime.GOOS == "linux" {
		host = "127.0.0.2"
	}
	p := b.start("coordinator hard.col --listen %s:0 --certs ours", host)
	address := p.address()
	for name, c := range map[string]struct {
		files secure.Files
		want  codes.Code
	}{
		"ours":           {secure.Files{}.In(b.path("ours"), secure.Island), codes.OK},
		"another CA":     {secure.Files{CA: b.path("ours/ca.pem")}.In(b.path("theirs"), secure.Island), codes.Unavailable},
		"no certificate": {secure.Files{CA: b.path("ours/ca.pem")}, codes.Unavailable},
		"plain text":     {want: codes.Unavailable},
	} {
		transport := insecure.NewCredentials()
		if c.files != (secure.Files{}) {
			config, err := c.files.Load()
			if err != nil {
				t.Fatal(err)
			}
			config.ServerName, config.MinVersion = secure.CoordinatorName, tls.VersionTLS12
			transport = credentials.NewTLS(config)
		}
		conn, _ := grpc.NewClient(address, grpc.WithTransportCredentials(transport), grpc.WithNoProxy())
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		job, graphErr := atollv1.NewCoordinatorServiceClient(conn).GetJob(ctx, &atollv1.GetJobRequest{Protocol: 1, Run: "default"})
		if graphErr == nil {
			_, graphErr = job.Recv()
		}
		_, readErr := etcdserverpb.NewKVClient(conn).Range(ctx, &etcdserverpb.RangeRequest{Key: []byte("/atoll/default/record/head")})
		_, leaseErr := etcdserverpb.NewLeaseClient(conn).LeaseGrant(ctx, &etcdserverpb.LeaseGrantRequest{TTL: 5})
		_, healthErr := grpc_health_v1.NewHealthClient(conn).Check(ctx, &grpc_health_v1.HealthCheckRequest{})
		for _, err := range []error{graphErr, readErr, leaseErr, healthErr} {
			if status.Code(err) != c.want {
				t.Errorf("%s: got %v, want %v", name, err, c.want)
			}
		}
		cancel()
		_ = conn.Close()
	}

	plain := b.start("island --join %s", address)
	plain.logs("if it uses TLS, pass --certs")
	b.run(2, "island --join %s --certs theirs", address).logs("do not trust")
	b.run(2, "island --join %s --certs theirs --tls-ca ours/ca.pem", address).logs("do not trust")
	island := b.start("island --join %s --certs ours --workers 1", address)
	b.searching("--certs ours --join "+address, 1)
	if strings.Contains(plain.signal(syscall.SIGTERM).exits(0).stderr.String(), "graph received") {
		t.Error("the island without a certificate got the graph")
	}
	b.run(0, "stop")
	p.exits(0)
	island.exits(0)
}

func TestAnExternalEtcdWithTLSAndUsers(t *testing.T) {
	b := newBox(t)
	b.run(0, "certs atoll")
	b.run(0, "certs etcd")
	config := embed.NewConfig()
	config.Dir, config.ListenPeerUrls, config.UnsafeNoFsync, config.BcryptCost = t.TempDir(), nil, true, 4
	config.ZapLoggerBuilder = embed.NewZapLoggerBuilder(logging.Zap(hclog.NewNullLogger()))
	config.ListenClientUrls, config.EnableGRPCGateway = []url.URL{{Scheme: "https", Host: "127.0.0.1:0"}}, false
	config.ClientTLSInfo = transport.TLSInfo{
		CertFile: b.path("etcd/etcd.pem"), KeyFile: b.path("etcd/etcd-key.pem"), TrustedCAFile: b.path("etcd/ca.pem"), ClientCertAuth: true,
	}
	server, err := embed.StartEtcd(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	<-server.Server.ReadyNotify()
	admin, ctx := v3client.New(server.Server), t.Context()
	check := func(_ any, err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"root", "atoll"} {
		check(admin.UserAdd(ctx, name, "secret"))
		check(admin.RoleAdd(ctx, name))
		check(admin.UserGrantRole(ctx, name, name))
	}
	check(admin.RoleGrantPermission(ctx, "atoll", "/atoll/", clientv3.GetPrefixRangeEnd("/atoll/"), clientv3.PermissionType(clientv3.PermReadWrite)))
	check(admin.AuthEnable(ctx))

	etcd := fmt.Sprintf("--certs atoll --etcd https://%s", server.Clients[0].Addr())
	b.run(2, "island %s", etcd).logs("no access to etcd.*x509")
	etcd += " --etcd-ca etcd/ca.pem --etcd-cert etcd/island.pem --etcd-key etcd/island-key.pem"
	b.run(2, "island %s --etcd-user atoll:wrong", etcd).logs("no access to etcd.*authentication failed")
	b.run(2, "coordinator hard.col --listen 127.0.0.1:0 %s", etcd).logs("no access to etcd.*permission denied")
	b.env = append(b.env, "ATOLL_ETCD_USER=atoll", "ATOLL_ETCD_PASSWORD=secret")
	island := b.start("island %s --workers 1", etcd)
	b.run(0, "coordinator hard.col --listen 127.0.0.1:0 %s --stop-at 38", etcd)
	island.exits(0)
}
