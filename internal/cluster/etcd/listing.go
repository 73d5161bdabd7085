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

// listing is a copy of the keys under a prefix, as of one revision.
type listing struct {
	keys     map[string]*mvccpb.KeyValue
	revision int64
}

func (e *Etcd) readPrefix(ctx context.Context, prefix string) (listing, error) {
	listed, err := e.list(ctx, prefix)
	if err != nil {
		return listing{}, err
	}
	p := listing{map[string]*mvccpb.KeyValue{}, listed.Header.GetRevision()}
	for _, kv := range listed.Kvs {
		p.keys[string(kv.Key)] = kv
	}
	return p, nil
}

// relistInterval is how often a watch is replaced by a new listing. A watch goes silent without an error if
// its member is lost or etcd is replaced, and this bounds how long that can hide a change.
const relistInterval = 15 * time.Second

// follow calls show with the keys under a prefix, now and after each change, until ctx ends. It
// retries for ever, so callers pass the context of a lease, which ends if etcd stays unreachable.
func (e *Etcd) follow(ctx context.Context, prefix string, show func(listing)) {
	for ctx.Err() == nil {
		if p, err := e.readPrefix(ctx, prefix); err == nil {
			show(p)
			e.watch(ctx, prefix, p, show)
		}
		select {
		case <-time.After(100 * time.Millisecond):
		case <-ctx.Done():
		}
	}
}

func (e *Etcd) watch(ctx context.Context, prefix string, p listing, show func(listing)) {
	ctx, cancel := context.WithTimeout(clientv3.WithRequireLeader(ctx), relistInterval)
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

// leader returns the winner of the election: the candidate with the oldest key, whose revision is
// its epoch. If there is no candidate, the result has no ID, and the lowest epoch that a later
// leader can have.
func (p listing) leader(k keys) run.Leader {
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
func (p listing) endedAfter(k keys, revision int64) run.Over {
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
		p, err := e.readPrefix(ctx, keysOf(name).control())
		if err != nil {
			return nil, err
		}
		if leader := p.leader(keysOf(name)); leader.ID != "" {
			leaders[name] = leader
		}
	}
	return leaders, nil
}
