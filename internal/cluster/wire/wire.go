// Package wire has what both ends of Atoll's gRPC connections agree on.
package wire

import (
	"cmp"
	"crypto/tls"
	"math"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/keepalive"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Protocol changes only when islands and coordinators of two releases cannot work together.
const Protocol = 1

// A revision adds to the protocol in a way that lets releases still work together. An island names
// the latest revision that it knows, so that a coordinator can adapt to an older island, or refuse
// it where it must.
const (
	RevisionOfShares = 1 // shares and tasks, in place of Extraction
	RevisionOfLists  = 1 // lists in the Job, and not in the graph's bytes
	RevisionOfBits   = 2 // a large dense graph travels as bits
	Revision         = 2
)

// Limits on what an island may send, beyond one coloring.
const (
	MaxBulk     = 32 << 20 // bytes in a snapshot or a group of migrants
	MaxMigrants = run.MaxMigrants
)

// A dead peer is noticed within the sum of these. gRPC allows no shorter interval.
const (
	PingInterval = 10 * time.Second
	PingTimeout  = 3 * time.Second
)

// NewServer returns a server for a graph of n vertices, in plain text if config is nil.
func NewServer(config *tls.Config, n int) *grpc.Server {
	return grpc.NewServer(
		grpc.Creds(transport(config)),
		grpc.MaxRecvMsgSize(MaxBulk+4*n+1<<16),
		grpc.MaxConcurrentStreams(64),
		grpc.ConnectionTimeout(10*time.Second),
		grpc.WaitForHandlers(true),
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: PingInterval, Timeout: PingTimeout}),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: PingInterval / 2, PermitWithoutStream: true}),
	)
}

// DialOptions make a connection retry every second at most, where gRPC would wait
// up to two minutes, and keep it away from proxies meant for the web.
func DialOptions() []grpc.DialOption {
	retry := backoff.DefaultConfig
	retry.BaseDelay, retry.MaxDelay = 50*time.Millisecond, time.Second
	return []grpc.DialOption{
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: retry, MinConnectTimeout: 5 * time.Second}),
		grpc.WithNoProxy(),
	}
}

// Dial returns a client for HOST:PORT or unix://PATH. It connects on first use.
func Dial(address string, config *tls.Config) (client atollv1.CoordinatorServiceClient, hangUp func(), err error) {
	if !strings.HasPrefix(address, "unix:") {
		// The name is then looked up at each attempt, and a moved host is found at once.
		address = "passthrough:///" + address
	}
	conn, err := grpc.NewClient(address, append(DialOptions(),
		grpc.WithTransportCredentials(ClientTransport(config)),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: PingInterval, Timeout: PingTimeout}),
	)...)
	if err != nil {
		return nil, nil, err
	}
	return atollv1.NewCoordinatorServiceClient(conn), func() { _ = conn.Close() }, nil
}

// Pack wraps colorings for a message, without copying them.
func Pack(all []graph.Coloring) []*atollv1.Coloring {
	packed := make([]*atollv1.Coloring, len(all))
	for i, colors := range all {
		packed[i] = &atollv1.Coloring{Colors: colors}
	}
	return packed
}

// Unpack is the inverse of Pack. It returns false unless each coloring has n
// vertices and colors below n.
func Unpack(packed []*atollv1.Coloring, n int) ([]graph.Coloring, bool) {
	all := make([]graph.Coloring, len(packed))
	for i, c := range packed {
		all[i] = c.GetColors()
		if !all[i].Fits(n, n) {
			return nil, false
		}
	}
	return all, true
}

// AddSteps merges two Study messages, of which the older was never acted on. The result has the
// newer one's settings, and the single steps that both ask for.
func AddSteps(older, newer *atollv1.Study) *atollv1.Study {
	return &atollv1.Study{
		Paused: newer.GetPaused(), DelayMs: newer.GetDelayMs(), WantsDiversity: newer.GetWantsDiversity(),
		Steps: older.GetSteps() + newer.GetSteps(),
	}
}

// Supersede merges two orders, of which the older was never acted on. The newer one inherits the
// saved search and the incumbent coloring if it has none, because those are sent only once.
func Supersede(older, newer *atollv1.Order) *atollv1.Order {
	newer.ResumeFrom = cmp.Or(newer.GetResumeFrom(), older.GetResumeFrom())
	newer.Incumbent = cmp.Or(newer.GetIncumbent(), older.GetIncumbent())
	return newer
}
