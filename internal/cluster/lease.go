package cluster

import (
	"context"
	"errors"
	"time"

	clientv3 "go.etcd.io/etcd/client/v3"
)

// leaseSeconds is most of the time that a failover takes. Much less would depose
// leaders whose machines are merely busy.
const leaseSeconds = 8

var errLeaseLost = errors.New("the lease in etcd was lost")

// lease is a key that stays in etcd for as long as this process does.
type lease struct {
	key     string
	created int64 // the revision
	// alive ends when the lease is lost, or may be.
	alive   context.Context
	release func()
}

func (e *Etcd) hold(ctx context.Context, key func(clientv3.LeaseID) string, value string) (*lease, error) {
	grant, err := call(ctx, e, func(ctx context.Context, client *clientv3.Client) (*clientv3.LeaseGrantResponse, error) {
		return client.Grant(ctx, leaseSeconds)
	})
	if err != nil {
		return nil, err
	}
	alive, lose := context.WithCancelCause(ctx)
	l := &lease{key: key(grant.ID), alive: alive, release: func() {
		lose(errLeaseLost)
		// If this fails, the lease expires instead.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
		defer cancel()
		_, _ = e.client.Revoke(ctx, grant.ID)
	}}
	put, err := call(ctx, e, func(ctx context.Context, client *clientv3.Client) (*clientv3.PutResponse, error) {
		return client.Put(ctx, l.key, value, clientv3.WithLease(grant.ID))
	})
	var renewals <-chan *clientv3.LeaseKeepAliveResponse
	if err == nil {
		l.created = put.Header.GetRevision()
		renewals, err = e.client.KeepAlive(alive, grant.ID)
	}
	if err != nil {
		l.release()
		return nil, err
	}
	go func() {
		for range renewals {
			continue // only the closing matters
		}
		lose(errLeaseLost)
	}()
	return l, nil
}
