package embedded

import (
	"context"
	"sync/atomic"

	"go.etcd.io/etcd/api/v3/etcdserverpb"
	"go.etcd.io/etcd/server/v3/etcdserver"
	"google.golang.org/protobuf/proto"
)

// historyBytes is how much may be written between two compactions.
const historyBytes = 8 << 20

// compactingKV drops old revisions as new ones are written. etcd itself compacts only by
// the clock, and a large graph's record, stored at each improvement, can fill the quota
// between two of its rounds. A full store refuses all writes from then on.
type compactingKV struct {
	etcdserverpb.KVServer
	server  *etcdserver.EtcdServer
	written atomic.Int64 // bytes since the last compaction
}

func (kv *compactingKV) Put(ctx context.Context, request *etcdserverpb.PutRequest) (*etcdserverpb.PutResponse, error) {
	kv.makeRoom(ctx, request)
	return kv.KVServer.Put(ctx, request)
}

func (kv *compactingKV) Txn(ctx context.Context, request *etcdserverpb.TxnRequest) (*etcdserverpb.TxnResponse, error) {
	kv.makeRoom(ctx, request)
	return kv.KVServer.Txn(ctx, request)
}

// makeRoom compacts the store when enough has been written. It blocks the write until the space is
// free, so that writes cannot outrun the compaction. A watcher that still needed the dropped
// revisions is told so, and lists the keys again.
func (kv *compactingKV) makeRoom(ctx context.Context, request proto.Message) {
	if kv.written.Add(int64(proto.Size(request))) < historyBytes {
		return
	}
	// After a failure the count stands, and the next write tries again.
	_, err := kv.server.Compact(ctx, &etcdserverpb.CompactionRequest{Revision: kv.server.KV().Rev(), Physical: true})
	if err == nil {
		kv.written.Store(0)
	}
}
