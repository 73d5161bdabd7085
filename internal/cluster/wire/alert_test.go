package wire_test

import (
	"crypto/tls"
	"net"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
)

func TestARejectedClientLearnsWhyEvenIfItWritesFirst(t *testing.T) {
	ours, theirs := t.TempDir(), t.TempDir()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, dir := range []string{ours, theirs} {
		_, err := secure.Issue(dir, nil, time.Hour)
		check(err)
	}
	files := secure.Files{}.In(ours, secure.Coordinator)
	server, err := files.Load()
	check(err)
	server.ClientCAs, server.ClientAuth = server.RootCAs, tls.RequireAndVerifyClientCert
	server.NextProtos = []string{"h2"} // gRPC insists on it
	client, err := secure.Files{CA: files.CA}.In(theirs, secure.Island).Load()
	check(err)

	listener, err := tls.Listen("tcp", "127.0.0.1:0", server)
	check(err)
	defer listener.Close()
	go func() {
		if conn, err := listener.Accept(); err == nil {
			_ = conn.(*tls.Conn).Handshake()
			_ = conn.Close()
		}
	}()
	socket, err := net.Dial("tcp", listener.Addr().String())
	check(err)
	defer socket.Close()
	check(socket.SetDeadline(time.Now().Add(time.Minute)))
	conn, _, err := wire.ClientTransport(client).ClientHandshake(t.Context(), secure.CoordinatorName, socket)
	check(err)
	for err == nil {
		_, err = conn.Write([]byte("hello"))
	}
	if !wire.Untrusted(err) {
		t.Fatalf("the write failed with %q", err)
	}
}
