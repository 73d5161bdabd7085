package embedded

import (
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"
	"go.etcd.io/etcd/api/v3/etcdserverpb"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// serve runs a store behind a gRPC server. The test's end shows that both can be stopped.
func serve(t *testing.T) (*Etcd, etcdserverpb.KVClient) {
	store, err := Start(t.TempDir(), hclog.NewNullLogger())
	check(t, err)
	t.Cleanup(store.Close)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	server := wire.NewServer(nil, 0)
	store.Register(server)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	conn, err := grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithNoProxy())
	check(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	return store, etcdserverpb.NewKVClient(conn)
}

// etcd opens its database in a goroutine of its own, and panics there.
func TestADatabaseThatCannotBeOpenedIsAnError(t *testing.T) {
	dir := t.TempDir()
	check(t, os.MkdirAll(filepath.Join(dir, "member", "snap", "db"), 0o700))
	_, err := Start(dir, hclog.NewNullLogger())
	if err == nil || !strings.Contains(err.Error(), "failed to open database") || !strings.Contains(err.Error(), "is a directory") {
		t.Fatalf("got %v", err)
	}
}

func TestAFatalErrorIsReportedAndBlocksNobody(t *testing.T) {
	store, kv := serve(t)
	failure := make(chan error, 1)
	store.OnFailure(func(err error) { failure <- err })
	// The next segment of the log cannot be put in place.
	check(t, os.RemoveAll(filepath.Join(store.dir, "member", "wal")))
	var err error
	for i := 0; i < 20 && err == nil; i++ {
		_, err = kv.Put(t.Context(), &etcdserverpb.PutRequest{Key: []byte("k"), Value: make([]byte, 1<<20)})
	}
	if err == nil {
		t.Fatal("all writes went through")
	}
	if err := <-failure; !strings.Contains(err.Error(), "no such file") {
		t.Errorf("the report was %v", err)
	}
}

func TestTheStoreDoesNotGrowWithTheNumberOfWrites(t *testing.T) {
	store, kv := serve(t)
	const writes, size = 400, 512 << 10
	put := &etcdserverpb.PutRequest{Key: []byte("record"), Value: make([]byte, size)}
	txn := &etcdserverpb.TxnRequest{Success: []*etcdserverpb.RequestOp{{Request: &etcdserverpb.RequestOp_RequestPut{RequestPut: put}}}}
	for i := range writes {
		var err error
		if i < writes/2 {
			_, err = kv.Put(t.Context(), put)
		} else {
			_, err = kv.Txn(t.Context(), txn)
		}
		check(t, err)
	}
	// This is the size that etcd holds against its quota.
	if got := store.etcd.Server.Backend().Size(); got > writes*size/4 {
		t.Errorf("the store has %d MiB after writes of %d MiB to one key", got>>20, writes*size>>20)
	}
	found, err := kv.Range(t.Context(), &etcdserverpb.RangeRequest{Key: put.Key})
	check(t, err)
	if kvs := found.GetKvs(); len(kvs) != 1 || kvs[0].GetVersion() != writes || len(kvs[0].GetValue()) != size {
		t.Error("the last write is lost")
	}
}
