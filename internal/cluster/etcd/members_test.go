package etcd

import (
	"context"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
	"go.etcd.io/etcd/api/v3/etcdserverpb"
	clientv3 "go.etcd.io/etcd/client/v3"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/etcdtest"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
)

// member is one of several ways to the same etcd. Frozen, it is like a process after
// SIGSTOP: it accepts connections and keeps them open, but passes nothing on.
type member struct {
	address string
	frozen  atomic.Bool
}

func newMember(t *testing.T, etcd string) *member {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() { _ = listener.Close() })
	m := &member{address: listener.Addr().String()}
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			server, err := net.Dial("tcp", etcd)
			if err != nil {
				return
			}
			go m.relay(t.Context(), client, server)
			go m.relay(t.Context(), server, client)
		}
	}()
	return m
}

func (m *member) relay(ctx context.Context, from io.Reader, to io.WriteCloser) {
	defer to.Close()
	for buffer := make([]byte, 4096); ; {
		n, err := from.Read(buffer)
		if m.frozen.Load() {
			<-ctx.Done()
			return
		}
		if _, failed := to.Write(buffer[:n]); err != nil || failed != nil {
			return
		}
	}
}

// Each member is frozen for a leader of its own, so one of them loses the member that it
// relies on most, whichever that is.
func TestAFrozenMemberDeposesNobody(t *testing.T) {
	t.Parallel()
	etcd := etcdtest.Start(t)
	var leaders sync.WaitGroup
	for i, name := range []string{"a", "b", "c", "d", "e", "f", "g", "h", "i"} {
		members := []*member{newMember(t, etcd), newMember(t, etcd), newMember(t, etcd)}
		e := New(Config{Endpoints: []string{members[0].address, members[1].address, members[2].address}, Log: hclog.NewNullLogger()})
		t.Cleanup(e.Close)
		term := lead(t, e.Cluster(name, ""))
		await(t, term.Members())
		members[i%3].frozen.Store(true)
		leaders.Go(func() {
			select {
			case <-term.Lost():
				t.Errorf("the leader of %s was deposed", name)
				return
			case <-time.After((leaseSeconds + 2) * time.Second):
			}
			// By now no request goes to the frozen member.
			for range members {
				if err := term.Store(t.Context(), recordOf(1)); err != nil {
					t.Errorf("the leader of %s cannot write: %v", name, err)
				}
			}
		})
	}
	leaders.Wait()
}

// intercepted connects to a new etcd through a function that sees each request.
func intercepted(t *testing.T, intercept func(request any) error) (e *Etcd, direct *clientv3.Client) {
	e, direct = connect(t)
	config := clientv3.Config{Endpoints: e.config.Endpoints, Logger: direct.GetLogger()}
	config.DialOptions = append(wire.DialOptions(), grpc.WithChainUnaryInterceptor(
		func(ctx context.Context, method string, request, reply any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker, options ...grpc.CallOption) error {
			if err := intercept(request); err != nil {
				return err
			}
			return invoke(ctx, method, request, reply, conn, options...)
		}))
	e = &Etcd{config: e.config, client: must(clientv3.New(config))}
	t.Cleanup(e.Close)
	return e, direct
}

var errNoAnswer = status.Error(codes.Aborted, "no answer")

func TestALeaderDoesNotWaitBehindItsOwnLostLease(t *testing.T) {
	var away atomic.Bool
	e, _ := intercepted(t, func(any) error {
		if away.Load() {
			return errNoAnswer
		}
		return nil
	})
	r := e.Cluster("r", "")
	first := lead(t, r)
	away.Store(true)
	first.Resign()
	away.Store(false)
	lead(t, r) // it fails the test if another key is ahead
}

// A member that thaws passes on the requests that it was sent before.
func TestALateWriteDoesNotReplaceANewerRecord(t *testing.T) {
	var holding atomic.Bool
	held := make(chan *etcdserverpb.TxnRequest, 1)
	e, direct := intercepted(t, func(request any) error {
		if txn, ok := request.(*etcdserverpb.TxnRequest); ok && holding.Load() {
			held <- txn
			return errNoAnswer
		}
		return nil
	})
	r := e.Cluster("r", "")
	term := lead(t, r)
	storeLate := func(n int) (deliver func()) {
		holding.Store(true)
		defer holding.Store(false)
		if term.Store(t.Context(), recordOf(n)) == nil {
			t.Fatal("the write was not held")
		}
		txn := await(t, held)
		return func() { must(etcdserverpb.NewKVClient(direct.ActiveConnection()).Txn(t.Context(), txn)) }
	}
	store := func(n int) {
		if err := term.Store(t.Context(), recordOf(n)); err != nil {
			t.Fatal(err)
		}
	}
	expect := func(n int) {
		if got := len(must(r.Load(t.Context())).Best.Coloring); got != n {
			t.Fatalf("record %d is stored, want %d", got, n)
		}
	}
	deliver := storeLate(1)
	store(2)
	deliver()
	expect(2)
	// One that arrives before the next write does not stand in its way.
	storeLate(3)()
	store(4)
	expect(4)
}
