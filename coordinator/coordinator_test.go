package coordinator

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
	clientv3 "go.etcd.io/etcd/client/v3"
	"go.uber.org/zap"
	"google.golang.org/grpc"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/etcdtest"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/registry"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// The tests play the islands, against a real coordinator, gRPC and etcd.

const vertices = 40

// A ring needs 2 colors, and the run starts from one color a vertex.
var ring = func() *graph.Graph {
	var b graph.Builder
	for v := range vertices {
		b.Add(v, (v+1)%vertices)
	}
	g, _ := b.Build(vertices)
	return g
}()

// coloring is a legal one of the ring, with k colors.
func coloring(k int) graph.Coloring {
	colors := make(graph.Coloring, vertices)
	for v := range colors {
		if colors[v] = int32(v); v >= k {
			colors[v] = int32(v % 2)
		}
	}
	return colors
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("never happened: %s", what)
		}
	}
}

type harness struct {
	*testing.T
	plan   run.Plan
	out    string
	etcd   *etcd.Etcd
	raw    *clientv3.Client
	client atollv1.CoordinatorServiceClient
	end    func() (run.Result, error)
}

func start(t *testing.T, adjust func(*run.Plan)) *harness {
	t.Parallel()
	wasteful := *registry.All[0]
	wasteful.Outside = search.OutsideHelp{} // or the exact search would color the ring at once
	wasteful.Construct = func(search.Construction) graph.Coloring { return coloring(vertices) }
	endpoints := []string{etcdtest.Start(t)}
	s := &harness{
		T: t, out: filepath.Join(t.TempDir(), "out"), etcd: etcd.New(etcd.Config{Endpoints: endpoints, Log: hclog.NewNullLogger()}),
		raw: must(clientv3.New(clientv3.Config{Endpoints: endpoints, Logger: zap.NewNop()})),
		plan: run.Plan{
			Name: "test", Problem: problem.Plain(ring), Algorithm: &wasteful, Policy: policy.Ladder, Shared: true, Started: time.Now(),
			Migration: run.Migration{Topology: run.Ring},
		},
	}
	t.Cleanup(func() { s.etcd.Close(); _ = s.raw.Close() })
	if adjust != nil {
		adjust(&s.plan)
	}
	ctx, cancel := context.WithCancel(t.Context())
	services := make(chan atollv1.CoordinatorServiceServer)
	var running sync.WaitGroup
	var result run.Result
	var err error
	running.Go(func() {
		result, err = Run(ctx, s.plan, run.Env{Log: hclog.NewNullLogger(), Out: answers.Numbered(s.plan.Problem.Question).OutFile(s.out), Listen: func(service atollv1.CoordinatorServiceServer) (run.Cluster, error) {
			services <- service
			return s.etcd.Cluster("test", "here"), nil
		}})
	})
	s.end = func() (run.Result, error) {
		cancel()
		running.Wait()
		return result, err
	}
	address := etcdtest.Serve(t, func(server *grpc.Server) { atollv1.RegisterCoordinatorServiceServer(server, <-services) })
	client, hangUp, _ := wire.Dial(address, nil)
	s.client = client
	t.Cleanup(func() { hangUp(); _, _ = s.end() })
	eventually(t, "the first announcement", func() bool { return s.status().GetColors() > 0 })
	return s
}

func (s *harness) status() *atollv1.StatusResponse {
	return must(s.client.Status(s.Context(), &atollv1.StatusRequest{}))
}

func (s *harness) colorsInOut() int { return must(format.ReadColoringFile(s.out, vertices)).Span() }

type fake struct {
	*harness
	stream atollv1.CoordinatorService_AttachClient
}

func hello(id string) *atollv1.Hello {
	return &atollv1.Hello{Protocol: wire.Protocol, Id: id, Name: id, GraphHash: run.Hash(ring.Encode())}
}

func (s *harness) attach(h *atollv1.Hello) fake {
	must(s.raw.Put(s.Context(), "/atoll/test/islands/"+h.GetId(), ""))
	ctx, cancel := context.WithTimeout(s.Context(), time.Minute)
	s.Cleanup(cancel)
	f := fake{s, must(s.client.Attach(ctx))}
	f.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Hello{Hello: h}})
	return f
}

func (f fake) send(message *atollv1.AttachRequest) { _ = f.stream.Send(message) }

func solution(colors graph.Coloring) *atollv1.AttachRequest {
	return &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Solution{
		Solution: &atollv1.Solution{Coloring: &atollv1.Coloring{Colors: colors}, FoundBy: "auto"},
	}}
}

func emigrants(all ...graph.Coloring) *atollv1.AttachRequest {
	return &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Emigrants{Emigrants: &atollv1.Migrants{Individuals: wire.Pack(all)}}}
}

// next returns the first message that fits, or the error that ends the stream.
func (f fake) next(fits func(*atollv1.AttachResponse) bool) (*atollv1.AttachResponse, error) {
	for {
		if message, err := f.stream.Recv(); err != nil || fits(message) {
			return message, err
		}
	}
}

func (f fake) orderFor(k int32) *atollv1.AttachResponse {
	f.Helper()
	message, err := f.next(func(m *atollv1.AttachResponse) bool { return m.GetOrder() != nil && m.GetOrder().GetK() == k })
	if err != nil {
		f.Fatalf("no order for k = %d: %v", k, err)
	}
	return message
}

func (f fake) ending() string {
	_, err := f.next(func(*atollv1.AttachResponse) bool { return false })
	return err.Error()
}

func TestNothingFromAnIslandIsBelieved(t *testing.T) {
	s := start(t, nil)
	clash, negative, huge := coloring(5), coloring(5), coloring(5)
	clash[8], negative[3], huge[3] = clash[9], -1, 1<<31-1
	foreign, future := hello("foreign"), hello("future")
	foreign.GraphHash, future.Protocol = "0123", wire.Protocol+1
	for want, h := range map[string]*atollv1.Hello{"another graph": foreign, "speaks protocol 2": future, "no usable id": hello("\x1b[2J")} {
		if got := s.attach(h).ending(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	for _, c := range []struct {
		want    string
		message *atollv1.AttachRequest
	}{
		{"its length is 39", solution(coloring(5)[1:])},
		{"its length is 0", solution(nil)},
		{"vertices 8 and 9 share an edge and a color", solution(clash)},
		{"a color below", solution(negative)},
		{"a color below", solution(huge)},
		{"wrong length or color", emigrants(huge)},
		{"too many migrants", emigrants(slices.Repeat([]graph.Coloring{clash}, wire.MaxMigrants+1)...)},
		{"wrong k", &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Snapshot{Snapshot: &atollv1.Snapshot{K: 41}}}},
		{"the sight has", &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Sight{Sight: &atollv1.Sight{Coloring: &atollv1.Coloring{Colors: huge}}}}},
		{"the sight has", &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Sight{Sight: &atollv1.Sight{Trails: []*atollv1.Trail{{V: vertices}}}}}},
		{"count of work", &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Report{Report: &atollv1.Report{Work: -1}}}},
	} {
		f := s.attach(hello("liar"))
		f.send(c.message)
		if got := f.ending(); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
	if status := s.status(); status.GetColors() != vertices || status.GetRefusals() != 14 || s.colorsInOut() != vertices {
		t.Errorf("afterwards: %v", status)
	}
}

func TestAColoringIsStoredBeforeItIsAnnounced(t *testing.T) {
	s := start(t, nil)
	f := s.attach(hello("a"))
	for k := 30; k > 20; k-- {
		f.send(solution(coloring(k)))
		must(f.next(func(m *atollv1.AttachResponse) bool { return int(m.GetOrder().GetStoredColors()) == k }))
		if record := must(s.etcd.Cluster("test", "").Load(t.Context())); record.Best.Colors != k || s.colorsInOut() != k {
			t.Fatalf("announced %d with %d in etcd and %d in the file", k, record.Best.Colors, s.colorsInOut())
		}
	}
	f.send(solution(coloring(2)))
	dismissal := must(f.next(func(m *atollv1.AttachResponse) bool { return m.GetDismissal() != nil })).GetDismissal()
	if dismissal.GetReason() != run.Optimal || dismissal.GetStoredColors() != 2 || s.colorsInOut() != 2 {
		t.Errorf("dismissed with %v, and %d colors in the file", dismissal, s.colorsInOut())
	}
	_ = f.stream.CloseSend()
	if result, err := s.end(); err != nil || !slices.Equal(result.Best.Coloring, coloring(2)) || s.colorsInOut() != 2 {
		t.Fatalf("got %+v, %v", result, err)
	}
}

func TestAFailingDiskHoldsBackTheNewsButNotTheSearch(t *testing.T) {
	s := start(t, nil)
	f, dir := s.attach(hello("a")), filepath.Dir(s.out)
	f.orderFor(39)
	_ = os.Rename(dir, dir+".away")
	f.send(solution(coloring(30)))
	f.orderFor(29)
	if status := s.status(); status.GetColors() != vertices || status.GetStorageError() == "" {
		t.Errorf("while the disk fails: %v", status)
	}
	_ = os.Rename(dir+".away", dir)
	eventually(t, "the announcement", func() bool { return s.status().GetColors() == 30 })
	if s.colorsInOut() != 30 {
		t.Error("the write was not made up for")
	}
}

func TestASlowIslandStallsNoOther(t *testing.T) {
	s := start(t, nil)
	quick := s.attach(hello("quick"))
	quick.orderFor(39)
	s.attach(hello("deaf")).orderFor(38) // and it never reads again
	// Far more than any window of flow control, all of it bound for the deaf island.
	for range 10_000 {
		quick.send(emigrants(slices.Repeat([]graph.Coloring{coloring(9)}, wire.MaxMigrants)...))
	}
	quick.send(solution(coloring(30)))
	quick.orderFor(29)
	if got := s.status().GetMigrations(); got != 10_000 {
		t.Errorf("%d migrations", got)
	}
}

func TestMigrantsFollowTheTopology(t *testing.T) {
	for topology, want := range map[string][]bool{run.Ring: {true, false}, run.Random: {true, true}, run.NoMigration: {false, false}} {
		t.Run(topology, func(t *testing.T) {
			s := start(t, func(p *run.Plan) { p.Migration.Topology = topology })
			var islands []fake
			for i, id := range []string{"a", "b", "c"} {
				islands = append(islands, s.attach(hello(id)))
				islands[i].orderFor(int32(39 - i))
			}
			for range 40 {
				islands[0].send(emigrants(coloring(9)))
			}
			islands[0].send(solution(coloring(30)))
			for i, f := range islands[1:] {
				first := must(f.next(func(m *atollv1.AttachResponse) bool {
					return m.GetImmigrants() != nil || m.GetOrder().GetStoredColors() == 30
				}))
				if got := first.GetImmigrants() != nil; got != want[i] {
					t.Errorf("island %d got migrants: %v", i+1, got)
				}
			}
		})
	}
}

func TestIslandsOfTheFirstReleaseStillFillOnePool(t *testing.T) {
	s := start(t, nil)
	var islands []fake
	for i, id := range []string{"a", "b", "c"} {
		islands = append(islands, s.attach(hello(id)))
		islands[i].orderFor(int32(39 - i))
	}
	// The size names the sender, who always claims to be the chief.
	passes := func(from int, fromChief bool, to ...int) {
		t.Helper()
		islands[from].send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Extraction{
			Extraction: &atollv1.Extraction{FromChief: true, Size: int32(from)},
		}})
		for _, i := range to {
			word := must(islands[i].next(func(m *atollv1.AttachResponse) bool { return m.GetExtraction() != nil })).GetExtraction()
			if int(word.GetSize()) != from || word.GetFromChief() != fromChief {
				t.Errorf("island %d waited for %d and heard %v", i, from, word)
			}
		}
	}
	passes(1, false, 0)
	passes(2, false, 0)
	passes(0, true, 1, 2)
	must(s.raw.Delete(t.Context(), "/atoll/test/islands/a"))
	islands[0].ending()
	passes(1, true, 2)
}

func TestALostLeaseHandsTheKOn(t *testing.T) {
	s := start(t, nil)
	a := s.attach(hello("a"))
	a.orderFor(39)
	b := s.attach(hello("b"))
	b.orderFor(38)
	must(s.raw.Delete(t.Context(), "/atoll/test/islands/a"))
	if b.orderFor(39); !strings.Contains(a.ending(), "lease") {
		t.Error("the island was not told why")
	}
}

func TestADeposedLeaderGivesNoOrdersButKeepsColorings(t *testing.T) {
	s := start(t, nil)
	f := s.attach(hello("a"))
	first := f.orderFor(39).GetEpoch()
	// A rival enters the election, and the leader's key goes.
	ours := must(s.raw.Get(t.Context(), "/atoll/test/control/leader/", clientv3.WithPrefix())).Kvs[0].Key
	must(s.raw.Put(t.Context(), "/atoll/test/control/leader/rival", `{"id":"rival"}`))
	must(s.raw.Delete(t.Context(), string(ours)))
	eventually(t, "standby", func() bool { return s.status().GetState() == "standby" })
	f.send(solution(coloring(30)))
	eventually(t, "the coloring in the file", func() bool { return s.colorsInOut() == 30 })
	if _, err := s.client.Stop(t.Context(), &atollv1.StopRequest{}); err == nil || s.status().GetColors() == 30 {
		t.Error("a standby steered or announced")
	}
	// The rival shares the file, and writes a better coloring to it so soon that its time stays the same.
	before := must(os.Stat(s.out))
	_ = os.WriteFile(s.out, format.Output{}.Encode("", nil, coloring(10)), 0o644)
	_ = os.Chtimes(s.out, time.Time{}, before.ModTime())
	f.send(solution(coloring(20)))
	must(s.raw.Delete(t.Context(), "/atoll/test/control/leader/rival"))
	if next := must(f.stream.Recv()); next.GetEpoch() <= first {
		t.Errorf("after its term the coordinator sent %v", next)
	}
	eventually(t, "the announcement", func() bool { return s.status().GetColors() == 10 })
	if s.colorsInOut() != 10 {
		t.Error("the rival's better coloring was replaced")
	}
}

func TestSuspensionReachesAnIslandFromAnEarlierTerm(t *testing.T) {
	s := start(t, nil)
	f := s.attach(hello("a"))
	first := f.orderFor(39).GetEpoch()
	// The roll call for an island that never comes keeps the new term from dealing.
	must(s.raw.Put(t.Context(), "/atoll/test/islands/absent", ""))
	must(s.raw.Delete(t.Context(), "/atoll/test/control/leader/", clientv3.WithPrefix()))
	eventually(t, "a new term", func() bool { return s.status().GetEpoch() > first })
	must(s.client.Suspend(t.Context(), &atollv1.SuspendRequest{}))
	f.orderFor(0)
}

func TestARunInEtcdRefusesAnotherGraph(t *testing.T) {
	s := start(t, func(p *run.Plan) { p.GraphName = "ring.col" })
	var b graph.Builder
	other := s.plan
	g, _ := b.Build(3)
	other.Problem, other.Algorithm = problem.Plain(g), registry.All[0]
	_, err := Run(t.Context(), other, run.Env{Log: hclog.NewNullLogger(), Listen: func(atollv1.CoordinatorServiceServer) (run.Cluster, error) { return s.etcd.Cluster("test", ""), nil }})
	if _, refused := errors.AsType[run.Misuse](err); !refused || !strings.Contains(err.Error(), `another graph, "ring.col"`) {
		t.Fatalf("got %v", err)
	}
}
