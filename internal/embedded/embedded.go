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
	"go.etcd.io/etcd/server/v3/storage/wal"
	"go.etcd.io/raft/v3/raftpb"
	"google.golang.org/grpc"

	"github.com/atoll-solver/atoll/internal/logging"
)

// Etcd is a running server. Its data is throwaway; --state is what lasts.
type Etcd struct{ etcd *embed.Etcd }

func init() {
	// Two segments are allocated at once, and 64 MB each would fill a small tmpfs.
	wal.SegmentSizeBytes = 2 << 20
}

// Start returns once the server takes requests. dir must be empty and private.
func Start(dir string, log hclog.Logger) (_ *Etcd, err error) {
	config := embed.NewConfig()
	config.Dir = dir
	config.ListenClientUrls, config.ListenPeerUrls = nil, nil
	config.ZapLoggerBuilder = embed.NewZapLoggerBuilder(logging.Zap(log))
	config.UnsafeNoFsync = true
	// A lone member has no use for heartbeats, and each one interrupts a worker.
	config.TickMs, config.ElectionMs = 500, 2500
	// History, in memory and on disk, stays bounded over a run of days.
	config.AutoCompactionMode, config.AutoCompactionRetention = embed.CompactorModePeriodic, "1m"
	config.SnapshotCount, config.SnapshotCatchUpEntries = 1000, 10
	defer func() {
		// etcd panics when it cannot create its files.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("cannot start the embedded etcd in %s: %w", dir, err)
		}
	}()
	etcd, err := embed.StartEtcd(config)
	if err != nil {
		return nil, err
	}
	if err := elect(etcd.Server); err != nil {
		etcd.Close()
		return nil, err
	}
	return &Etcd{etcd}, nil
}

// elect has the member stand for election now, as a departing leader would, instead
// of waiting out a timeout that would be most of a run's start-up.
func elect(server *etcdserver.EtcdServer) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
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
	etcdserverpb.RegisterKVServer(server, v3rpc.NewQuotaKVServer(e.etcd.Server))
	etcdserverpb.RegisterWatchServer(server, v3rpc.NewWatchServer(e.etcd.Server))
	etcdserverpb.RegisterLeaseServer(server, v3rpc.NewQuotaLeaseServer(e.etcd.Server))
}

// Close stops the server. Stop the gRPC servers first.
func (e *Etcd) Close() { e.etcd.Close() }
