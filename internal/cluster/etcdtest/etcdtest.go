// Package etcdtest gives tests a real etcd on loopback.
package etcdtest

import (
	"net"
	"testing"

	"github.com/hashicorp/go-hclog"
	"google.golang.org/grpc"

	"github.com/atoll-solver/atoll/internal/cluster/embedded"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
)

// Serve runs a gRPC server with the services that register adds, until the test ends,
// and returns its address.
func Serve(t testing.TB, register func(*grpc.Server)) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := wire.NewServer(nil, 0)
	register(server)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	return listener.Addr().String()
}

// Start runs an etcd until the test ends, and returns its address.
func Start(t testing.TB) string {
	t.Helper()
	etcd, err := embedded.Start(t.TempDir(), hclog.NewNullLogger())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(etcd.Close)
	return Serve(t, etcd.Register)
}
