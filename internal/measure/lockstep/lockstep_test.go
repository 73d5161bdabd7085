package lockstep

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/registry"
)

func configure(t *testing.T, spec run.Spec, g *graph.Graph, islands int) Config {
	t.Helper()
	plan, err := spec.Plan()
	if err != nil {
		t.Fatal(err)
	}
	plan.Problem = problem.Plain(g)
	return Config{Plan: plan, Layout: run.Layout{Islands: islands, Workers: 1}}
}

func simulate(t *testing.T, config Config) Outcome {
	t.Helper()
	o, err := Run(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestEveryAlgorithmRepeatsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	g := generate.GNP(90, 0.5, 1)
	for _, a := range registry.All {
		spec := run.Spec{Algorithm: a.Name, Seed: 1, Limits: run.Limits{Time: 150 * time.Millisecond}, Migration: run.Migration{Interval: 20 * time.Millisecond}}
		config := configure(t, spec, g, 3)
		config.Layout.Workers, config.Rates = 2, Rates{a.Name + " " + a.Unit.Name: 100 * float64(a.Unit.Nominal)}
		var outcomes []Outcome
		for _, cores := range []int{1, 4} {
			runtime.GOMAXPROCS(cores)
			o := simulate(t, config)
			o.Usage = nil
			outcomes = append(outcomes, o)
		}
		o := outcomes[0]
		if !reflect.DeepEqual(o, outcomes[1]) {
			t.Errorf("%s: on one core\n%+v\nand on four\n%+v", a.Name, o, outcomes[1])
		}
		if colors, err := check.Coloring(g, o.Best.Coloring); err != nil || colors != o.Best.Colors || (o.Iterations > 0) != (a.New != nil) {
			t.Errorf("%s: %d colors after %d iterations: %v", a.Name, colors, o.Iterations, err)
		}
	}
}

func TestASeedDecidesTheWayToATarget(t *testing.T) {
	var times []time.Duration
	for seed := range uint64(3) {
		o := simulate(t, configure(t, run.Spec{Seed: seed, Limits: run.Limits{StopAt: 18, Time: time.Second}}, generate.GNP(125, 0.5, 1), 2))
		if o.StopReason != run.Reached || o.Best.Colors > 18 || !o.Improved || o.TimeToBest > o.Elapsed {
			t.Fatalf("seed %d: %+v", seed, o)
		}
		times = append(times, o.TimeToBest)
	}
	if slices.Min(times) == slices.Max(times) {
		t.Errorf("all seeds took %v", times[0])
	}
}

// scripted is a search whose work is known exactly. It holds one class of all vertices, until its
// advance gives it a coloring.
type scripted struct {
	search.Search
	env     search.Env
	k       int
	best    search.Individual
	work    int64
	advance func(s *scripted, work int64)
	accept  func()
}

func (s *scripted) Start(k int, _ []graph.Coloring) {
	s.k, s.best = k, search.Individual{Colors: make(graph.Coloring, s.env.Graph.N()), Conflicts: s.env.Graph.M()}
}

func (s *scripted) Advance(work int64) int64 {
	s.work += work
	s.advance(s, work)
	return work
}

func (s *scripted) Best() search.Individual      { return s.best }
func (s *scripted) Ended() bool                  { return false }
func (s *scripted) Population() []graph.Coloring { return []graph.Coloring{s.best.Colors} }
func (s *scripted) Accept(graph.Coloring)        { s.accept() }

// script registers a scripted search, and plans a run of it on a path of four vertices that starts
// with three colors. A step takes a millisecond.
func script(t *testing.T, islands int, limit time.Duration, model scripted, hubs search.Hubs) Config {
	t.Helper()
	all := registry.All
	t.Cleanup(func() { registry.All = all })
	registry.All = append(slices.Clone(all), &search.Algorithm{
		Name: "scripted", Unit: search.Unit{Name: "step", Nominal: time.Millisecond}, NoProbes: true, Hubs: hubs,
		Construct: func(search.Construction) graph.Coloring { return graph.Coloring{0, 1, 2, 0} },
		New: func(env search.Env) search.Search {
			s := model
			s.env = env
			return &s
		},
	})
	var b graph.Builder
	for v := range 3 {
		b.Add(v, v+1)
	}
	path, _ := b.Build(4)
	config := configure(t, run.Spec{Algorithm: "scripted", Limits: run.Limits{Time: limit}}, path, islands)
	config.Rates = Rates{"scripted step": 1e6}
	return config
}

func (s *scripted) solve() { s.best = search.Individual{Colors: graph.Coloring{0, 1, 0, 1}} }

func near(got, want time.Duration) bool { return got >= want && got <= want+want/20 }

func TestTheClockCountsEachKindOfWorkAtItsRate(t *testing.T) {
	config := script(t, 1, time.Hour, scripted{advance: func(s *scripted, _ int64) {
		if s.work > 1000 {
			s.env.Describe(search.Progress{Phase: "packing 7"})
		}
		if s.work >= 2000 {
			s.solve()
		}
	}}, nil)
	config.Rates = Rates{firstColoring: 1e9, "scripted first start": 2e9, "scripted step": 1e6, "scripted step, packing": 4e6}
	if o := simulate(t, config); !near(o.TimeToBest, 7950*time.Millisecond) || o.StopReason != run.Optimal {
		t.Errorf("1 s + 2 s + 1,000 × 1 ms + 1,000 × 4 ms took %v: %s", o.TimeToBest, o.StopReason)
	}
	config.Layout.Workers = 2
	if o := simulate(t, config); !near(o.TimeToBest, 5450*time.Millisecond) || !near(o.Counted, 7900*time.Millisecond) {
		t.Errorf("two workers share only the steps, but took %v and counted %v", o.TimeToBest, o.Counted)
	}
}

// pieces deals tasks, and once 64 are finished, the word that all is done.
type pieces struct{ finished int }

func (*pieces) Merge(string, []byte, []string) []search.Delivery { return nil }
func (p *pieces) Finish(_, _ []byte)                             { p.finished++ }

func (p *pieces) Deal() []byte {
	if p.finished >= 64 {
		return []byte("done")
	}
	return []byte("piece")
}

func TestTasksDivideTheTimeAmongIslands(t *testing.T) {
	model := scripted{advance: func(s *scripted, _ int64) {
		switch channel := s.env.Channel("scripted"); {
		case channel.Task() == nil:
			s.work = 0
		case string(channel.Task()) == "done":
			s.solve()
		case s.work >= 1000:
			channel.Finish(nil)
		}
	}}
	config := script(t, 1, time.Hour, model, search.Hubs{"scripted": func() search.Hub { return &pieces{} }})
	config.Plan.Migration.Topology, config.Plan.Colors = run.NoMigration, 2
	for _, islands := range []int{1, 8, 64} {
		config.Layout.Islands = islands
		if o := simulate(t, config); !near(o.TimeToBest, 63*time.Second/time.Duration(islands)) {
			t.Errorf("%d islands took %v for 64 tasks of a second", islands, o.TimeToBest)
		}
	}
}

// echo sends each share to all members.
type echo struct{}

func (echo) Merge(_ string, share []byte, members []string) []search.Delivery {
	return []search.Delivery{{To: members, Body: share}}
}

func TestSharesMigrantsAndTheHorizonGoByTheSimulatedClock(t *testing.T) {
	var shares, migrants, horizon atomic.Int64
	config := script(t, 2, 100*time.Second, scripted{accept: func() { migrants.Add(1) }, advance: func(s *scripted, work int64) {
		channel := s.env.Channel("scripted")
		if channel.Due() {
			channel.Send([]byte("news"))
		}
		shares.Add(int64(len(channel.Receive())))
		if s.work >= 50_000 && s.work-work < 50_000 {
			horizon.Store(s.env.Left())
		}
	}}, search.Hubs{"scripted": func() search.Hub { return echo{} }})
	config.Plan.Colors = 2
	if o := simulate(t, config); o.StopReason != run.OutOfTime || o.Elapsed != 100*time.Second || o.Improved {
		t.Errorf("got %+v", o)
	}
	// Each island may send 40 shares a second, and hears those of both.
	if n := shares.Load(); n < 10_000 || n > 16_000 {
		t.Errorf("%d shares arrived", n)
	}
	if migrants.Load() != 6 {
		t.Errorf("two islands got %d migrants in 100 s, with one every 30 s", migrants.Load())
	}
	if left := horizon.Load(); left < 45_000 || left > 50_000 {
		t.Errorf("%d steps were left halfway through 100,000", left)
	}
}

func TestAWrongColoringIsAnError(t *testing.T) {
	config := script(t, 2, time.Second, scripted{advance: func(s *scripted, _ int64) {
		s.best = search.Individual{Colors: graph.Coloring{0, 1, 1, 0}}
	}}, nil)
	if _, err := Run(t.Context(), config); err == nil || !strings.Contains(err.Error(), "the coloring is wrong") {
		t.Errorf("got %v", err)
	}
}

func TestPinsThatAllowNoColoringAreAnError(t *testing.T) {
	config := configure(t, run.Spec{Limits: run.Limits{Time: time.Second}}, generate.GNP(10, 0.5, 1), 1)
	config.Plan.Problem.Hopeless = errors.New("a vertex has no color left")
	if _, err := Run(t.Context(), config); !errors.Is(err, config.Plan.Problem.Hopeless) {
		t.Errorf("got %v", err)
	}
}

func TestABudgetOrACancellationEndsARun(t *testing.T) {
	config := script(t, 4, 0, scripted{advance: func(*scripted, int64) {}}, nil)
	config.Plan.Colors, config.Budget = 2, 8*time.Second
	if o := simulate(t, config); o.StopReason != OverBudget || !near(o.Elapsed, 1950*time.Millisecond) {
		t.Errorf("four islands used up 8 s in %v: %s", o.Elapsed, o.StopReason)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if o, err := Run(ctx, config); err != nil || o.StopReason != run.Interrupted {
		t.Errorf("got %s, %v", o.StopReason, err)
	}
}

func TestRatesFallBackOnTheMeanOfAllPhases(t *testing.T) {
	rates := Usage{"a step, one": {30, 300}, "a step, two": {10, 500}}.Rates()
	for kind, want := range map[string]float64{"a step, one": 10, "a step, two": 50, "a step, three": 20, "b step, one": 7} {
		if got := rates.of(kind, 7); got != want {
			t.Errorf("%s takes %g, want %g", kind, got, want)
		}
	}
}

func TestCalibrationMeasuresEachKindOfWork(t *testing.T) {
	config := configure(t, run.Spec{Algorithm: "tabucol", Limits: run.Limits{Time: time.Hour}}, generate.GNP(125, 0.5, 1), 1)
	rates, err := Calibrate(t.Context(), config, firstPilot)
	for _, kind := range []string{firstColoring, "tabucol first start", "tabucol start", "tabucol step"} {
		if _, measured := rates[kind]; !measured || err != nil {
			t.Errorf("%s is not among %v: %v", kind, rates, err)
		}
	}
}
