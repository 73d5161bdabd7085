// Package etcd keeps a run's membership, leadership and record in etcd:
//
//	/atoll/RUN/control/leader/LEASE   candidates; the oldest key leads
//	/atoll/RUN/control/ended          why the run ended, if it has
//	/atoll/RUN/islands/ID             an island, under its lease
//	/atoll/RUN/record/head            the record's version, checksum and size
//	/atoll/RUN/record/chunks/SUM/I    the record
package etcd

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-hclog"
	"go.etcd.io/etcd/api/v3/v3rpc/rpctypes"
	clientv3 "go.etcd.io/etcd/client/v3"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/peer"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/logging"
)

const (
	root = "/atoll/"
	// requestTimeout bounds every call, since the client waits for a connection for ever.
	requestTimeout = 3 * time.Second
)

// Config says how to reach etcd.
type Config struct {
	Endpoints      []string
	TLS            *tls.Config
	User, Password string
	// Embedded says that etcd lives and dies with the one coordinator.
	Embedded bool
	Log      hclog.Logger
}

// Etcd is a connection, made on first use so that processes can start in any order.
type Etcd struct {
	config Config

	mu     sync.Mutex
	client *clientv3.Client
	// etcd's client retries a failing request, and in the end reports only a timeout. lastFault is
	// the error of the latest attempt, which says more.
	lastFault atomic.Pointer[error]
	// abandoned has as its keys the leases that could not be revoked yet.
	abandoned sync.Map
}

// New returns a connection that Close ends.
func New(config Config) *Etcd { return &Etcd{config: config} }

// Close frees the connection.
func (e *Etcd) Close() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.client != nil {
		_ = e.client.Close()
	}
}

func (e *Etcd) connect() (*clientv3.Client, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.client != nil {
		return e.client, nil
	}
	options := append(wire.DialOptions(), grpc.WithTransportCredentials(wire.ClientTransport(e.config.TLS)),
		grpc.WithChainUnaryInterceptor(e.noteFault, e.dropSilentMember))
	if config := e.config.TLS; config != nil && config.ServerName != "" {
		// The client would look for each endpoint's host in the certificate instead.
		options = append(options, grpc.WithAuthority(config.ServerName))
	}
	var err error
	e.client, err = clientv3.New(clientv3.Config{
		Endpoints: e.config.Endpoints, TLS: e.config.TLS, Username: e.config.User, Password: e.config.Password,
		DialTimeout: requestTimeout, DialKeepAliveTime: wire.PingInterval, DialKeepAliveTimeout: wire.PingTimeout,
		DialOptions: options,
		Logger:      logging.Zap(e.config.Log.Named("etcd")),
	})
	return e.client, err
}

func (e *Etcd) noteFault(ctx context.Context, method string, request, reply any, conn *grpc.ClientConn,
	invoke grpc.UnaryInvoker, options ...grpc.CallOption,
) error {
	err := invoke(ctx, method, request, reply, conn, options...)
	e.lastFault.Store(&err)
	return err
}

// dropSilentMember disconnects from a member that let a request time out. Requests go to the
// connected members in turn. A frozen one would go on getting some of them, and its watches would
// stay silent, until gRPC's pings gave up on it. The member is used again once it completes a
// handshake.
func (e *Etcd) dropSilentMember(ctx context.Context, method string, request, reply any, conn *grpc.ClientConn,
	invoke grpc.UnaryInvoker, options ...grpc.CallOption,
) error {
	var member peer.Peer
	err := invoke(ctx, method, request, reply, conn, append(options, grpc.Peer(&member))...)
	if status.Code(err) == codes.DeadlineExceeded && len(e.config.Endpoints) > 1 {
		wire.Disconnect(&member)
	}
	return err
}

// call makes one request with a timeout. An error that retrying cannot fix, such as a wrong
// password, comes back as a run.Misuse.
func call[R any](ctx context.Context, e *Etcd, do func(context.Context, *clientv3.Client) (R, error)) (response R, err error) {
	client, err := e.connect()
	if err == nil {
		ctx, cancel := context.WithTimeout(clientv3.WithRequireLeader(ctx), requestTimeout)
		defer cancel()
		response, err = do(ctx, client)
	}
	if fault := e.lastFault.Load(); errors.Is(err, context.DeadlineExceeded) && fault != nil && *fault != nil {
		err = *fault
	}
	denied := errors.Is(err, rpctypes.ErrAuthFailed) || errors.Is(err, rpctypes.ErrPermissionDenied) || errors.Is(err, rpctypes.ErrUserEmpty)
	if denied || err != nil && wire.Untrusted(err) {
		err = run.Misuse{Err: fmt.Errorf("no access to etcd at %v: %s", e.config.Endpoints, wire.Describe(err))}
	}
	return response, err
}

func (e *Etcd) list(ctx context.Context, prefix string, options ...clientv3.OpOption) (*clientv3.GetResponse, error) {
	return call(ctx, e, func(ctx context.Context, client *clientv3.Client) (*clientv3.GetResponse, error) {
		return client.Get(ctx, prefix, append(options, clientv3.WithPrefix())...)
	})
}

// keys is a run's prefix.
type keys string

func keysOf(run string) keys { return keys(root + run + "/") }

func (k keys) control() string    { return string(k) + "control/" }
func (k keys) candidates() string { return k.control() + "leader/" }
func (k keys) ended() string      { return k.control() + "ended" }
func (k keys) islands() string    { return string(k) + "islands/" }
func (k keys) record() string     { return string(k) + "record/" }
func (k keys) head() string       { return k.record() + "head" }
func (k keys) chunks() string     { return k.record() + "chunks/" }
