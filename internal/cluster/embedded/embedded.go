// Package embedded runs a one-member etcd inside the coordinator. It has no port of
// its own: its services share the coordinator's gRPC server, and so its TLS.
package embedded

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/hashicorp/go-hclog"
	"go.etcd.io/etcd/api/v3/etcdserverpb"
	"go.etcd.io/etcd/server/v3/embed"
	"go.etcd.io/etcd/server/v3/etcdserver"
	"go.etcd.io/etcd/server/v3/etcdserver/api/v3rpc"
	"go.etcd.io/etcd/server/v3/storage/backend"
	"go.etcd.io/etcd/server/v3/storage/wal"
	"go.etcd.io/raft/v3/raftpb"
	"go.uber.org/zap"
	"google.golang.org/grpc"

	"github.com/atoll-solver/atoll/internal/sys/logging"
)

// Etcd is a running server. Its data is temporary: only the run's state directory outlasts the
// process.
type Etcd struct {
	etcd    *embed.Etcd
	dir     string
	breaker breaker
}

func init() {
	// Two segments are allocated at once, and 64 MB each would fill a small tmpfs.
	wal.SegmentSizeBytes = 2 << 20
	// etcd would map 10 GiB at once, which batch systems forbid with "ulimit -v". The map
	// grows with the store.
	backend.InitialMmapSize = 32 << 20
}

// Start returns once the server takes requests. dir must be empty and private.
func Start(dir string, log hclog.Logger) (*Etcd, error) {
	b := newBreaker()
	config := configure(dir, logging.Zap(log).WithOptions(zap.WithPanicHook(b), zap.WithFatalHook(b)))
	etcd, err := guard(b, func() (*embed.Etcd, error) {
		etcd, err := embed.StartEtcd(config)
		if err != nil {
			return nil, err
		}
		if err := elect(b.tripped, etcd.Server); err != nil {
			etcd.Close()
			return nil, err
		}
		return etcd, nil
	})
	if err != nil {
		return nil, fmt.Errorf("cannot start the embedded etcd in %s (TMPDIR chooses the place): %w", dir, err)
	}
	return &Etcd{etcd, dir, b}, nil
}

func configure(dir string, log *zap.Logger) *embed.Config {
	config := embed.NewConfig()
	config.Dir = dir
	config.ListenClientUrls, config.ListenPeerUrls = nil, nil
	config.ZapLoggerBuilder = embed.NewZapLoggerBuilder(log)
	config.UnsafeNoFsync = true
	// A lone member has no use for heartbeats, and each one interrupts a worker.
	config.TickMs, config.ElectionMs = 500, 2500
	// This clears the history of small writes, and compactingKV that of large ones.
	config.AutoCompactionMode, config.AutoCompactionRetention = embed.CompactorModePeriodic, "1m"
	// The log of writes is kept back to the last snapshot, and each write may be 1 MiB.
	config.SnapshotCount, config.SnapshotCatchUpEntries = 100, 10
	return config
}

// elect makes the member stand for election at once, with the message by which a leader hands over.
// Waiting for the election timeout would be most of a run's start-up.
func elect(ctx context.Context, server *etcdserver.EtcdServer) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	for self := uint64(server.MemberID()); ctx.Err() == nil; {
		// Raft ignores this until the member has applied its own membership.
		_ = server.Process(ctx, &raftpb.Message{Type: raftpb.MsgTimeoutNow.Enum(), From: &self, To: &self})
		select {
		case <-server.ReadyNotify():
			return nil
		case <-server.StopNotify():
			return errors.New("it stopped by itself")
		case <-time.After(2 * time.Millisecond):
		}
	}
	return errors.New("it did not become ready")
}

// Register adds the services that a run needs. Those that administer etcd stay out.
func (e *Etcd) Register(server *grpc.Server) {
	store := e.etcd.Server
	kv := &compactingKV{KVServer: v3rpc.NewQuotaKVServer(store), server: store}
	server.RegisterService(guardService(e.breaker, etcdserverpb.KV_ServiceDesc), kv)
	server.RegisterService(guardService(e.breaker, etcdserverpb.Watch_ServiceDesc), v3rpc.NewWatchServer(store))
	server.RegisterService(guardService(e.breaker, etcdserverpb.Lease_ServiceDesc), v3rpc.NewQuotaLeaseServer(store))
}

// OnFailure calls report if the server meets an error that it cannot survive, such as a full disk.
func (e *Etcd) OnFailure(report func(error)) {
	context.AfterFunc(e.breaker.tripped, func() {
		report(fmt.Errorf("the embedded etcd in %s failed: %w", e.dir, context.Cause(e.breaker.tripped)))
	})
}

// Close stops the server, unless it has failed. Stop the gRPC servers first.
func (e *Etcd) Close() {
	_, _ = guard(e.breaker, func() (any, error) {
		e.etcd.Close()
		return nil, nil
	})
}
