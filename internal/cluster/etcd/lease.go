package etcd

import (
	"context"
	"errors"
	"sync"
	"time"

	"go.etcd.io/etcd/api/v3/etcdserverpb"
	"go.etcd.io/etcd/api/v3/v3rpc/rpctypes"
	clientv3 "go.etcd.io/etcd/client/v3"
	"google.golang.org/grpc"
)

// leaseSeconds is most of the time that a failover takes. Much less would depose
// leaders whose machines are merely busy.
const leaseSeconds = 8

var errLeaseLost = errors.New("the lease in etcd was lost")

// lease is a key that stays in etcd for as long as this process does.
type lease struct {
	key     string
	created int64 // the revision at which the key was put
	// alive ends when the lease is lost, or has gone unrenewed for so long that it may be.
	alive   context.Context
	release func()
}

func (e *Etcd) putLeased(ctx context.Context, key func(clientv3.LeaseID) string, value string) (*lease, error) {
	if err := e.revokeAbandoned(ctx); err != nil {
		return nil, err
	}
	grant, err := call(ctx, e, func(ctx context.Context, client *clientv3.Client) (*clientv3.LeaseGrantResponse, error) {
		return client.Grant(ctx, leaseSeconds)
	})
	if err != nil {
		return nil, err
	}
	alive, lose := context.WithCancelCause(ctx)
	l := &lease{key: key(grant.ID), alive: alive, release: sync.OnceFunc(func() {
		lose(errLeaseLost)
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
		defer cancel()
		if e.revoke(ctx, grant.ID) != nil {
			e.abandoned.Store(grant.ID, nil)
		}
	})}
	go func() {
		e.keepAlive(alive, grant.ID)
		lose(errLeaseLost)
	}()
	put, err := call(ctx, e, func(ctx context.Context, client *clientv3.Client) (*clientv3.PutResponse, error) {
		return client.Put(ctx, l.key, value, clientv3.WithLease(grant.ID))
	})
	if err != nil {
		l.release()
		return nil, err
	}
	l.created = put.Header.GetRevision()
	return l, nil
}

// keepAlive renews a lease until ctx ends, etcd says that the lease is gone, or no renewal
// has succeeded for as long as a lease lasts.
//
// The client's own KeepAlive sends all renewals to one member, and stays with a frozen one
// for longer than a lease lasts. Here the members take turns, and no renewal waits for the
// one before it.
func (e *Etcd) keepAlive(ctx context.Context, id clientv3.LeaseID) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	interval := 2 * time.Second
	if len(e.config.Endpoints) > 1 {
		interval = time.Second // some turns may go to members that are silent
	}
	expiry := time.AfterFunc(leaseSeconds*time.Second, stop)
	defer expiry.Stop()
	for ticks := time.Tick(interval); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		go func() {
			answer, err := e.renew(ctx, id)
			switch {
			case err != nil:
			case answer.GetTTL() <= 0:
				stop()
			default:
				expiry.Reset(leaseSeconds * time.Second)
			}
		}()
	}
}

// renew sends one renewal. The method is a stream, but is called like any other request:
// for each stream that it opens, the client would have etcd check the password again.
func (e *Etcd) renew(ctx context.Context, id clientv3.LeaseID) (*etcdserverpb.LeaseKeepAliveResponse, error) {
	return call(ctx, e, func(ctx context.Context, client *clientv3.Client) (*etcdserverpb.LeaseKeepAliveResponse, error) {
		request, answer := &etcdserverpb.LeaseKeepAliveRequest{ID: int64(id)}, &etcdserverpb.LeaseKeepAliveResponse{}
		err := client.ActiveConnection().Invoke(ctx, etcdserverpb.Lease_LeaseKeepAlive_FullMethodName, request, answer, grpc.WaitForReady(true))
		return answer, err
	})
}

func (e *Etcd) revoke(ctx context.Context, id clientv3.LeaseID) error {
	_, err := call(ctx, e, func(ctx context.Context, client *clientv3.Client) (*clientv3.LeaseRevokeResponse, error) {
		return client.Revoke(ctx, id)
	})
	if errors.Is(err, rpctypes.ErrLeaseNotFound) {
		return nil
	}
	return err
}

// revokeAbandoned ends the leases that were given up while etcd was away. When etcd comes
// back it starts every lease anew, and a deposed leader's key would hold up the election.
func (e *Etcd) revokeAbandoned(ctx context.Context) error {
	for id := range e.abandoned.Range {
		if err := e.revoke(ctx, id.(clientv3.LeaseID)); err != nil {
			return err
		}
		e.abandoned.Delete(id)
	}
	return nil
}
