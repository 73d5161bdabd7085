package island

import (
	"context"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
	"go.uber.org/goleak"
	"google.golang.org/grpc"

	"github.com/atoll-solver/atoll/internal/cluster/etcdtest"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// The tests play the coordinators, over real gRPC, against a real island.

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// board needs 7 colors.
var board = generate.Queen(6, 6)

type puppet struct {
	atollv1.UnimplementedCoordinatorServiceServer
	*testing.T
	graph     *graph.Graph
	algorithm string
	leader    run.Leader
	heard     chan *atollv1.AttachRequest
	says      chan *atollv1.AttachResponse // closing it breaks the stream
	crashed   chan struct{}                // if set, the stream never ends cleanly, and this is closed instead
}

func newPuppet(t *testing.T, id string, epoch int64) *puppet {
	p := &puppet{T: t, graph: board, algorithm: "tabucol", heard: make(chan *atollv1.AttachRequest, 10_000), says: make(chan *atollv1.AttachResponse, 10)}
	address := etcdtest.Serve(t, func(s *grpc.Server) { atollv1.RegisterCoordinatorServiceServer(s, p) })
	p.leader = run.Leader{ID: id, Address: address, Epoch: epoch}
	return p
}

func (p *puppet) GetJob(r *atollv1.GetJobRequest, stream atollv1.CoordinatorService_GetJobServer) error {
	encoded := p.graph.Encode()
	job := &atollv1.Job{GraphHash: run.Hash(encoded), GraphBytes: int64(len(encoded)), Algorithm: p.algorithm, LowestK: 6}
	err := stream.Send(&atollv1.GetJobResponse{Part: &atollv1.GetJobResponse_Job{Job: job}})
	for chunk := range slices.Chunk(encoded, len(encoded)/100+1) {
		if err == nil && r.GetGraphHash() != job.GetGraphHash() {
			err = stream.Send(&atollv1.GetJobResponse{Part: &atollv1.GetJobResponse_GraphChunk{GraphChunk: chunk}})
		}
	}
	return err
}

func (p *puppet) Attach(stream atollv1.CoordinatorService_AttachServer) error {
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		for message, err := stream.Recv(); err == nil; message, err = stream.Recv() {
			p.heard <- message
		}
	}()
	for {
		select {
		case message := <-p.says:
			if message == nil {
				return context.Canceled
			}
			_ = stream.Send(message)
		case <-ended:
			if p.crashed != nil {
				close(p.crashed)
				return context.Canceled
			}
			return nil
		}
	}
}

func (p *puppet) order(epoch int64, o *atollv1.Order) {
	o.Seed, o.Serial, o.ReportIntervalMs = 1, time.Now().UnixNano(), 20
	p.says <- &atollv1.AttachResponse{Epoch: epoch, Body: &atollv1.AttachResponse_Order{Order: o}}
}

func (p *puppet) hear(fits func(*atollv1.AttachRequest) bool) *atollv1.AttachRequest {
	p.Helper()
	for timeout := time.After(patience); ; {
		select {
		case message := <-p.heard:
			if fits(message) {
				return message
			}
		case <-timeout:
			p.Fatal("the island never said it")
		}
	}
}

// patience only turns a hang into a failure. Under the race detector a search can need half a minute to speak.
const patience = 4 * time.Minute

func isSolution(m *atollv1.AttachRequest) bool { return m.GetSolution() != nil }

// launch starts an island. leave ends it, and returns what it had to rescue.
func launch(t *testing.T, first run.Leader) (views chan run.ClusterState, leave func() run.Best) {
	views = make(chan run.ClusterState, 10)
	views <- run.ClusterState{Leader: first}
	ctx, cancel := context.WithCancel(t.Context())
	var rescued run.Best
	var running sync.WaitGroup
	running.Go(func() {
		err := Run(ctx, run.IslandConfig{
			Workers: 1, Log: hclog.NewNullLogger(), Rescue: func(best run.Best) { rescued = best },
			Dial: func(address string) (atollv1.CoordinatorServiceClient, func(), error) { return wire.Dial(address, nil) },
			Register: func(ctx context.Context, _ string, publish func(run.ClusterState)) error {
				for {
					select {
					case view := <-views:
						publish(view)
					case <-ctx.Done():
						return nil
					}
				}
			},
		})
		if err != nil {
			t.Error(err)
		}
	})
	leave = func() run.Best {
		cancel()
		running.Wait()
		return rescued
	}
	t.Cleanup(func() { leave() })
	return views, leave
}

func TestOrdersFromAnEarlierEpochAreIgnored(t *testing.T) {
	p := newPuppet(t, "a", 10)
	launch(t, p.leader)
	p.order(10, &atollv1.Order{K: 5})
	p.order(9, &atollv1.Order{K: 4})
	p.says <- &atollv1.AttachResponse{Epoch: 9, Body: &atollv1.AttachResponse_Dismissal{Dismissal: &atollv1.Dismissal{Reason: "time"}}}
	p.says <- &atollv1.AttachResponse{Epoch: 10, Body: &atollv1.AttachResponse_Checkpoint{Checkpoint: &atollv1.Checkpoint{}}}
	if s := p.hear(func(m *atollv1.AttachRequest) bool { return m.GetSnapshot() != nil }).GetSnapshot(); s.GetK() != 5 {
		t.Fatalf("the island works on %d", s.GetK())
	}
	p.order(11, &atollv1.Order{K: 9})
	p.hear(isSolution)
}

func TestAPauseEndsWithTheStream(t *testing.T) {
	old, next := newPuppet(t, "old", 1), newPuppet(t, "next", 5)
	views, _ := launch(t, old.leader)
	old.says <- &atollv1.AttachResponse{Epoch: 1, Body: &atollv1.AttachResponse_Study{Study: &atollv1.Study{Paused: true}}}
	old.order(1, &atollv1.Order{K: 6})
	if r := old.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport().GetK() == 6 }).GetReport(); r.GetWork() != 0 || r.GetFinishedOrder() != 0 {
		t.Fatalf("a paused island reports %v", r)
	}
	views <- run.ClusterState{Leader: next.leader}
	next.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport().GetWork() > 0 })
}

func TestAnIslandSearchesOnAloneAndDeliversLater(t *testing.T) {
	old, next := newPuppet(t, "old", 1), newPuppet(t, "next", 5)
	views, _ := launch(t, old.leader)
	old.order(1, &atollv1.Order{K: 8})
	first, _ := check.Coloring(board, old.hear(isSolution).GetSolution().GetColoring().GetColors())
	// The old leader has no more to say, and nobody leads.
	views <- run.ClusterState{Leader: run.Leader{Epoch: 4}}
	old.hear(isSolution)
	views <- run.ClusterState{Leader: next.leader}
	hello := next.hear(func(m *atollv1.AttachRequest) bool { return m.GetHello() != nil }).GetHello()
	delivered, err := check.Coloring(board, next.hear(isSolution).GetSolution().GetColoring().GetColors())
	if err != nil || first != 8 || delivered != 7 || hello.GetK() > 7 || hello.GetWork() == 0 {
		t.Fatalf("found %d, delivered %d (%v), said %v", first, delivered, err, hello)
	}
}

func TestAColoringThatNobodyConfirmedIsRescued(t *testing.T) {
	for _, confirmed := range []bool{false, true} {
		p := newPuppet(t, "a", 1)
		_, leave := launch(t, p.leader)
		p.order(1, &atollv1.Order{K: 7})
		p.hear(isSolution)
		if !confirmed {
			close(p.says)
			p.hear(func(m *atollv1.AttachRequest) bool { return m.GetHello() != nil })
		}
		if rescued := leave(); (rescued.Colors == 7) == confirmed {
			t.Errorf("confirmed=%v: rescued %+v", confirmed, rescued)
		}
	}
}

func TestSuspensionAndProbesLeaveThePopulationAlone(t *testing.T) {
	p := newPuppet(t, "a", 1)
	launch(t, p.leader)
	snapshot := func() string {
		p.order(1, &atollv1.Order{})
		p.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport() != nil && m.GetReport().GetK() == 0 })
		p.says <- &atollv1.AttachResponse{Epoch: 1, Body: &atollv1.AttachResponse_Checkpoint{Checkpoint: &atollv1.Checkpoint{}}}
		return string(p.hear(func(m *atollv1.AttachRequest) bool { return m.GetSnapshot() != nil }).GetSnapshot().GetState())
	}
	p.order(1, &atollv1.Order{K: 6})
	p.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport().GetK() == 6 })
	before := snapshot()
	p.order(1, &atollv1.Order{K: 3, Probe: true})
	p.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport().GetK() == 3 })
	if before == "" || snapshot() != before {
		t.Fatal("the population changed")
	}
}

func TestAProbeWithoutACoordinatorEndsByItself(t *testing.T) {
	t.Parallel()
	p := newPuppet(t, "a", 1)
	launch(t, p.leader)
	for _, o := range []*atollv1.Order{{K: 6}, {K: 3, Probe: true}} {
		p.order(1, o)
		p.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport().GetK() == o.GetK() })
	}
	p.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport().GetK() == 6 })
}

func TestAnExtractionReportsItsProgressAndSpeaksOnItsTopic(t *testing.T) {
	p := newPuppet(t, "a", 1)
	p.graph, p.algorithm = generate.GNP(1500, 0.5, 1), "auto"
	launch(t, p.leader)
	p.order(1, &atollv1.Order{K: 100})
	report := p.hear(func(m *atollv1.AttachRequest) bool { return m.GetReport().GetProgress().GetPacking() > 0 }).GetReport()
	if progress := report.GetProgress(); progress.GetPhase() == "" || progress.GetPool() == 0 || len(report.GetTopics()) == 0 {
		t.Fatalf("got %v", report)
	}
	p.hear(func(m *atollv1.AttachRequest) bool {
		return slices.Contains(report.GetTopics(), m.GetShare().GetTopic())
	})
}

func TestTheMasterNeverWaitsForTheGenerator(t *testing.T) {
	g, batch := &generator{ordered: wire.NewBell()}, search.Batch{K: 7, Size: 3}
	if g.Collect(batch) != nil {
		t.Fatal("a batch came from a generator that is not running")
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	var running sync.WaitGroup
	running.Go(func() { g.run(ctx, gm.New(board)) })
	defer running.Wait()
	defer cancel()
	for len(g.Collect(batch)) != 3 {
		if time.Sleep(time.Millisecond); ctx.Err() != nil {
			t.Fatal("the batch never came")
		}
	}
}
