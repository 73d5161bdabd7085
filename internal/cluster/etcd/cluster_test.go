package etcd

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"
	clientv3 "go.etcd.io/etcd/client/v3"

	"github.com/atoll-solver/atoll/internal/cluster/etcdtest"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func connect(t *testing.T) (*Etcd, *clientv3.Client) {
	e := New(Config{Endpoints: []string{etcdtest.Start(t)}, Log: hclog.NewNullLogger()})
	t.Cleanup(e.Close)
	return e, must(e.connect())
}

func lead(t *testing.T, r run.Cluster) run.Term {
	term := must(r.AwaitTerm(t.Context(), func(l run.Leader) { t.Errorf("standing behind %+v", l) }))
	t.Cleanup(term.Resign)
	return term
}

func await[T any](t *testing.T, c <-chan T) T {
	t.Helper()
	select {
	case value := <-c:
		return value
	case <-time.After(time.Minute):
		t.Fatal("nothing came")
		panic("unreachable")
	}
}

type outcome struct {
	term run.Term
	err  error
}

// standBy returns once the cluster's coordinator stands behind a leader.
func standBy(t *testing.T, r run.Cluster) <-chan outcome {
	behind, result := make(chan run.Leader, 100), make(chan outcome, 1)
	go func() {
		term, err := r.AwaitTerm(t.Context(), func(l run.Leader) { behind <- l })
		result <- outcome{term, err}
	}()
	await(t, behind)
	return result
}

func recordOf(n int) *run.Record {
	return &run.Record{Best: run.Best{Colors: 1, Coloring: make(graph.Coloring, n)}}
}

func TestADeposedLeaderCannotWrite(t *testing.T) {
	e, client := connect(t)
	old := lead(t, e.Cluster("r", "old:1"))
	next := standBy(t, e.Cluster("r", "next:1"))
	must(client.Delete(t.Context(), old.(*term).key)) // as its lease's expiry would
	heir := await(t, next).term
	defer heir.Resign()
	await(t, old.Lost())
	if err := heir.Store(t.Context(), recordOf(1)); err != nil || heir.Epoch() <= old.Epoch() {
		t.Fatalf("the heir has epoch %d after %d, and %v", heir.Epoch(), old.Epoch(), err)
	}
	for _, err := range []error{old.Store(t.Context(), recordOf(2)), old.End(t.Context(), "time")} {
		if !errors.Is(err, errDeposed) {
			t.Errorf("the old leader's write gave %v", err)
		}
	}
	if got := must(e.Cluster("r", "").Load(t.Context())); len(got.Best.Coloring) != 1 {
		t.Error("the old leader's record went through")
	}
}

func TestRunsDoNotMeet(t *testing.T) {
	e, _ := connect(t)
	_ = lead(t, e.Cluster("a", "a:1")).Store(t.Context(), recordOf(1))
	lead(t, e.Cluster("ab", "ab:1"))
	leaders := must(e.Leaders(t.Context(), ""))
	if must(e.Cluster("ab", "").Load(t.Context())) != nil || len(leaders) != 2 || leaders["ab"].Address != "ab:1" {
		t.Fatalf("a record leaked, or the leaders are %v", leaders)
	}
}

func TestALargeRecordGoesInChunksAndLeavesNoneBehind(t *testing.T) {
	e, client := connect(t)
	r := e.Cluster("r", "")
	term := lead(t, r)
	for _, c := range [][2]int{{2_000_000, 4}, {600_000, 2}, {5, 1}, {5, 1}} {
		if err := term.Store(t.Context(), recordOf(c[0])); err != nil {
			t.Fatal(err)
		}
		chunks := must(client.Get(t.Context(), keysOf("r").chunks(), clientv3.WithPrefix(), clientv3.WithCountOnly())).Count
		if !reflect.DeepEqual(must(r.Load(t.Context())), recordOf(c[0])) || chunks != int64(c[1]) {
			t.Fatalf("%d vertices: another record came back, or there are %d chunks", c[0], chunks)
		}
	}
	must(client.Delete(t.Context(), keysOf("r").chunks(), clientv3.WithPrefix()))
	if _, err := r.Load(t.Context()); !errors.Is(err, run.ErrDamaged) {
		t.Errorf("without its chunks: %v", err)
	}
	must(client.Put(t.Context(), keysOf("r").head(), `{"version":2}`))
	if _, err := r.Load(t.Context()); errors.Is(err, run.ErrDamaged) || err == nil || !strings.Contains(err.Error(), "upgrade") {
		t.Errorf("a later version: %v", err)
	}
}

// The fixture is what a release stored. It must never be changed or removed.
func TestVersion1RecordOpens(t *testing.T) {
	e, client := connect(t)
	var stored map[string]string
	if err := json.Unmarshal(must(os.ReadFile("testdata/record-v1.json")), &stored); err != nil {
		t.Fatal(err)
	}
	for key, value := range stored {
		must(client.Put(t.Context(), key, value))
	}
	if got := must(e.Cluster("weekend", "").Load(t.Context())); !reflect.DeepEqual(got, version1) {
		t.Fatalf("got %+v", got)
	}
}

var version1 = &run.Record{
	Identity: run.Identity{Graph: run.GraphID{Name: "pentagon.col", Hash: "36fceb7115ff4742fa737b36dfb1c9a5ea48ec753e62bc52e4a0bd835df1ffd2", Vertices: 5, Edges: 5}},
	Best:     run.Best{Colors: 3, FoundBy: "auto", Coloring: graph.Coloring{0, 1, 0, 1, 2}},
	Policy:   policy.Memory{Stride: 2, Settled: true, Probes: 7}, Suspension: run.Suspension{Suspended: true, Held: []string{"node7"}}, Work: 123456789012,
}

func TestTheEndReachesStandbysAndIslandsButNotTheNextLaunch(t *testing.T) {
	e, _ := connect(t)
	attend := func(id string) (views chan run.ClusterState, leave func()) {
		ctx, cancel := context.WithCancel(t.Context())
		views, left := make(chan run.ClusterState, 100), make(chan error)
		go func() { left <- e.Register(ctx, "r", id, "name", func(v run.ClusterState) { views <- v }) }()
		return views, func() {
			cancel()
			if err := await(t, left); err != nil {
				t.Error(err)
			}
		}
	}
	views, leave := attend("early")
	vacant := await(t, views)
	term := lead(t, e.Cluster("r", "leader:1"))
	if led := await(t, views).Leader; vacant.Leader.ID != "" || led.Address != "leader:1" || led.Epoch != term.Epoch() || led.Epoch < vacant.Leader.Epoch {
		t.Fatalf("the island saw %+v and then %+v", vacant, led)
	}
	if members := await(t, term.Members()); !members["early"] {
		t.Fatalf("the members are %v", members)
	}
	standby := standBy(t, e.Cluster("r", "standby:1"))
	if err := term.End(t.Context(), "time"); err != nil {
		t.Fatal(err)
	}
	if err := await(t, standby).err; !errors.Is(err, run.Over("time")) {
		t.Errorf("the standby got %v", err)
	}
	for await(t, views).Over != "time" {
		continue
	}
	leave()
	if members := await(t, term.Members()); len(members) > 0 {
		t.Errorf("the members are still %v", members)
	}
	term.Resign()

	views, leave = attend("late")
	defer leave()
	if view := await(t, views); view.Over != "" || view.EndedBefore != "time" {
		t.Errorf("an island of the next launch saw %+v", view)
	}
	lead(t, e.Cluster("r", "again:1"))
	for await(t, views).EndedBefore != "" {
		continue
	}
}
