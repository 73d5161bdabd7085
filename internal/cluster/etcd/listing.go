package etcd

import (
	"context"
	"encoding/json"
	"strings"
	"time"

	"go.etcd.io/etcd/api/v3/mvccpb"
	clientv3 "go.etcd.io/etcd/client/v3"

	"github.com/atoll-solver/atoll/internal/run"
)

// picture is the keys under a prefix, as of a revision.
type picture struct {
	keys     map[string]*mvccpb.KeyValue
	revision int64
}

func (e *Etcd) look(ctx context.Context, prefix string) (picture, error) {
	listed, err := e.list(ctx, prefix)
	if err != nil {
		return picture{}, err
	}
	p := picture{map[string]*mvccpb.KeyValue{}, listed.Header.GetRevision()}
	for _, kv := range listed.Kvs {
		p.keys[string(kv.Key)] = kv
	}
	return p, nil
}

// relist bounds the harm of a watch that has gone quiet, as one does on a lost
// member or a replaced etcd.
const relist = 15 * time.Second

// mirror shows the keys under a prefix now and after each change, until ctx ends.
// Callers tie ctx to a lease, which is what ends when etcd stays away.
func (e *Etcd) mirror(ctx context.Context, prefix string, show func(picture)) {
	for ctx.Err() == nil {
		if p, err := e.look(ctx, prefix); err == nil {
			show(p)
			e.watch(ctx, prefix, p, show)
		}
		select {
		case <-time.After(100 * time.Millisecond):
		case <-ctx.Done():
		}
	}
}

func (e *Etcd) watch(ctx context.Context, prefix string, p picture, show func(picture)) {
	ctx, cancel := context.WithTimeout(clientv3.WithRequireLeader(ctx), relist)
	defer cancel()
	for news := range e.client.Watch(ctx, prefix, clientv3.WithPrefix(), clientv3.WithRev(p.revision+1)) {
		if len(news.Events) == 0 {
			continue
		}
		for _, event := range news.Events {
			if event.Type == clientv3.EventTypeDelete {
				delete(p.keys, string(event.Kv.Key))
			} else {
				p.keys[string(event.Kv.Key)] = event.Kv
			}
			p.revision = event.Kv.ModRevision
		}
		show(p)
	}
}

// leader reads the election: the candidate with the oldest key leads, and that key's
// revision is its epoch. Any later leader's will be above the picture's revision.
func (p picture) leader(k keys) run.Leader {
	leader := run.Leader{Epoch: p.revision + 1}
	for key, kv := range p.keys {
		var candidate run.Leader
		if strings.HasPrefix(key, k.candidates()) && kv.CreateRevision < leader.Epoch && json.Unmarshal(kv.Value, &candidate) == nil {
			leader, leader.Epoch = candidate, kv.CreateRevision
		}
	}
	return leader
}

// endedAfter returns why the run ended, if it did so after a revision.
func (p picture) endedAfter(k keys, revision int64) run.Over {
	if kv := p.keys[k.ended()]; kv != nil && kv.ModRevision > revision {
		return run.Over(kv.Value)
	}
	return ""
}

// Leaders returns the leader of each run that has one.
func (e *Etcd) Leaders(ctx context.Context, only string) (map[string]run.Leader, error) {
	names := map[string]bool{only: true}
	if only == "" {
		listed, err := e.list(ctx, root, clientv3.WithKeysOnly())
		if err != nil {
			return nil, err
		}
		clear(names)
		for _, kv := range listed.Kvs {
			name, _, _ := strings.Cut(strings.TrimPrefix(string(kv.Key), root), "/")
			names[name] = true
		}
	}
	leaders := map[string]run.Leader{}
	for name := range names {
		p, err := e.look(ctx, keysOf(name).control())
		if err != nil {
			return nil, err
		}
		if leader := p.leader(keysOf(name)); leader.ID != "" {
			leaders[name] = leader
		}
	}
	return leaders, nil
}
