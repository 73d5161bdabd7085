package coordinator

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/registry"
	"github.com/atoll-solver/atoll/island"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// echo is an algorithm that colors nothing. Its islands greet each other, and answer each task
// with the task itself. The first task is one that they cannot finish until the test lets them.
var echo = &search.Algorithm{
	Name: "echo", Unit: search.NeighborStep,
	Construct: func(search.Construction) graph.Coloring { return coloring(vertices) },
	New:       func(env search.Env) search.Search { return &echoSearch{channel: env.Channel("echo")} },
	Hubs:      search.Hubs{"echo": func() search.Hub { return &echoHub{} }},
}

func init() { registry.All = append(registry.All, echo) }

const echoTasks = 20

// echoLog is what the hub and the searches of one test have seen.
type echoLog struct {
	released                      atomic.Bool
	stuck, greeted, right, faulty atomic.Int32
}

var echoed atomic.Pointer[echoLog]

type echoHub struct {
	dealt    int
	finished [echoTasks]bool
}

func (*echoHub) Merge(from string, share []byte, members []string) (all []search.Delivery) {
	for _, id := range members {
		if id != from {
			all = append(all, search.Delivery{To: []string{id}, Body: share})
		}
	}
	return all
}

func (h *echoHub) Deal() []byte {
	if h.dealt == echoTasks {
		return nil
	}
	h.dealt++
	return []byte{byte(h.dealt - 1)}
}

func (h *echoHub) Finish(task, result []byte) {
	if h.finished[task[0]] || string(task) != string(result) {
		echoed.Load().faulty.Add(1)
		return
	}
	h.finished[task[0]] = true
	echoed.Load().right.Add(1)
}

type echoSearch struct {
	search.Search
	channel        search.Channel
	stuck, greeted bool
}

func (*echoSearch) Start(int, []graph.Coloring)  {}
func (*echoSearch) Best() search.Individual      { return search.Individual{Conflicts: 1} }
func (*echoSearch) Ended() bool                  { return false }
func (*echoSearch) Population() []graph.Coloring { return nil }
func (*echoSearch) Save() ([]byte, error)        { return nil, nil }

func (s *echoSearch) Advance(work int64) int64 {
	log := echoed.Load()
	if s.channel.Due() {
		s.channel.Send([]byte("hello"))
	}
	if shares := s.channel.Receive(); len(shares) > 0 && string(shares[0]) == "hello" && !s.greeted {
		s.greeted = true
		log.greeted.Add(1)
	}
	switch task := s.channel.Task(); {
	case task == nil:
	case task[0] > 0 || log.released.Load():
		s.channel.Finish(task)
	case !s.stuck:
		s.stuck = true
		log.stuck.Add(1)
	}
	return work
}

// launch starts a real island, and returns a function that ends it.
func (s *harness) launch(name string) (end func()) {
	ctx, cancel := context.WithCancel(s.Context())
	var running sync.WaitGroup
	running.Go(func() {
		err := island.Run(ctx, run.IslandConfig{
			Run: "test", Name: name, Workers: 1, Log: hclog.NewNullLogger(),
			Dial: func(string) (atollv1.CoordinatorServiceClient, func(), error) { return s.client, func() {}, nil },
			Register: func(ctx context.Context, id string, publish func(run.ClusterState)) error {
				return s.etcd.Register(ctx, "test", id, name, publish)
			},
		})
		if err != nil {
			s.Error(err)
		}
	})
	end = func() {
		cancel()
		running.Wait()
	}
	s.Cleanup(end)
	return end
}

func TestADealersTasksOutliveTheirIslands(t *testing.T) {
	s, log := start(t, func(p *run.Plan) { p.Algorithm = echo }), &echoLog{}
	echoed.Store(log)
	reaches := func(what string, count *atomic.Int32, want int32) {
		t.Helper()
		eventually(t, fmt.Sprint(want, " ", what), func() bool { return count.Load() == want })
	}
	s.launch("a")
	reaches("island with the first task", &log.stuck, 1)
	endB := s.launch("b")
	reaches("tasks done by the other", &log.right, echoTasks-1)
	reaches("islands that have heard each other", &log.greeted, 2)

	must(s.client.Suspend(t.Context(), &atollv1.SuspendRequest{Island: "a"}))
	reaches("islands that have had the first task", &log.stuck, 2)
	endB()
	log.released.Store(true)
	must(s.client.Resume(t.Context(), &atollv1.ResumeRequest{Island: "a"}))
	reaches("tasks done", &log.right, echoTasks)
	if log.faulty.Load() > 0 || s.status().GetShares() < 2 {
		t.Errorf("%d results came twice or for another task; the status is %v", log.faulty.Load(), s.status())
	}
}
