package etcd

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	clientv3 "go.etcd.io/etcd/client/v3"

	"github.com/atoll-solver/atoll/internal/run"
)

// cluster is the run.Cluster of one coordinator: the election and the record of one run.
//
// The election is etcd's usual recipe, but not the client's Election type, which can
// hand the lead to an expired candidate and never tells a leader that it is deposed.
type cluster struct {
	*Etcd
	keys
	self    run.Leader
	arrival int64 // an end before this revision belongs to an earlier launch
}

// Cluster returns a run's election and record, for a coordinator that islands reach at address.
func (e *Etcd) Cluster(runName, address string) run.Cluster {
	return &cluster{Etcd: e, keys: keysOf(runName), self: run.Leader{ID: rand.Text(), Address: address}}
}

func (c *cluster) Endpoints() []string {
	if c.config.Embedded {
		return nil
	}
	return c.config.Endpoints
}

// term is one coordinator's entry in the election, first as a candidate and then as the leader. It
// implements run.Term.
type term struct {
	*cluster
	*lease
	members  chan map[string]bool
	watchers sync.WaitGroup
	revision atomic.Int64 // the latest that etcd has given in answer to a write
}

func (c *cluster) AwaitTerm(ctx context.Context, behind func(run.Leader)) (run.Term, error) {
	self, _ := json.Marshal(c.self)
	l, err := c.putLeased(ctx, func(id clientv3.LeaseID) string { return fmt.Sprintf("%s%x", c.candidates(), int64(id)) }, string(self))
	if err != nil {
		return nil, err
	}
	if c.arrival == 0 {
		c.arrival = l.created
	}
	t := &term{cluster: c, lease: l, members: make(chan map[string]bool, 1)}
	t.revision.Store(l.created)
	if err = t.win(behind); err == nil {
		err = t.write(l.alive, clientv3.OpDelete(c.ended()))
	}
	if err != nil {
		t.Resign()
		return nil, err
	}
	t.watchers.Go(func() { c.follow(l.alive, c.islands(), t.showMembers) })
	return t, nil
}

// win waits until the keys of all older candidates are gone. Its watch goes on afterwards, and ends
// the term if the term's own key disappears.
func (t *term) win(behind func(run.Leader)) error {
	outcome, decided := make(chan error, 1), false
	t.watchers.Go(func() {
		t.follow(t.alive, t.control(), func(p listing) {
			over, leader := p.endedAfter(t.keys, t.arrival), p.leader(t.keys)
			switch {
			case p.keys[t.key] == nil:
				t.release()
			case decided:
			case over != "":
				outcome <- over
				decided = true
			case leader.Epoch == t.created:
				outcome <- nil
				decided = true
			default:
				behind(leader)
			}
		})
	})
	select {
	case err := <-outcome:
		return err
	case <-t.alive.Done():
		return context.Cause(t.alive)
	}
}

func (t *term) showMembers(p listing) {
	members := make(map[string]bool, len(p.keys))
	for key := range p.keys {
		members[strings.TrimPrefix(key, t.islands())] = true
	}
	select {
	case <-t.members: // nobody needs the older list
	default:
	}
	t.members <- members
}

func (t *term) Epoch() int64                    { return t.created }
func (t *term) Lost() <-chan struct{}           { return t.alive.Done() }
func (t *term) Members() <-chan map[string]bool { return t.members }

func (t *term) Resign() {
	t.release()
	t.watchers.Wait()
}

func (t *term) End(ctx context.Context, reason string) error {
	return t.write(ctx, clientv3.OpPut(t.ended(), reason))
}

var errDeposed = errors.New("this coordinator no longer leads")

// write applies the operations only if the term's key still stands. It was the oldest
// when the term began, so while it stands no other coordinator leads.
//
// A write that timed out may still arrive, from a member that was frozen, and must not
// undo a later one. So a write also requires that the record has not changed since the
// last answer from etcd. If it has, the write is sent again with the newer revision.
func (t *term) write(ctx context.Context, ops ...clientv3.Op) error {
	for {
		txn, err := call(ctx, t.Etcd, func(ctx context.Context, client *clientv3.Client) (*clientv3.TxnResponse, error) {
			return client.Txn(ctx).If(
				clientv3.Compare(clientv3.CreateRevision(t.key), "=", t.created),
				clientv3.Compare(clientv3.ModRevision(t.head()), "<", t.revision.Load()+1),
			).Then(ops...).Else(clientv3.OpGet(t.key)).Commit()
		})
		if err != nil {
			return err
		}
		t.revision.Store(txn.Header.GetRevision())
		if txn.Succeeded {
			return nil
		}
		if own := txn.Responses[0].GetResponseRange().GetKvs(); len(own) == 0 || own[0].GetCreateRevision() != t.created {
			t.release()
			return errDeposed
		}
	}
}
