// Package lockstep simulates a run with more islands than the machine has cores.
//
// The coordinator and the islands are the real ones, with their searches, hubs, migrants, policy
// and checks. Only the clock and the network are not. Each island's time passes by the work that it
// counts, at given Rates. The islands advance in short rounds, side by side on the cores that there
// are, and between two rounds the coordinator gets their messages in the order of their times.
// So a plan and its rates decide the result, and neither the machine's speed nor its cores do.
//
// The simulation leaves out what a network and a busy coordinator cost, and the workers' waits for
// each other.
package lockstep

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/coordinator"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/island"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Config is one simulation.
type Config struct {
	Plan   run.Plan
	Layout run.Layout // both fields are at least 1
	ISA    kernel.ISA
	Rates  Rates
	// Budget, unless 0, ends the run once all its workers together have counted so much time.
	Budget time.Duration
}

// OverBudget is the reason to stop of a run that has used up its Budget.
const OverBudget = "budget"

// Outcome is how a simulated run ended. All its times are on the simulated clock.
type Outcome struct {
	run.Result
	Improved bool // on the first coloring
	Elapsed  time.Duration
	Counted  time.Duration // by all workers together
	// Usage is what the work really took. It is the only part that differs between two runs.
	Usage Usage
}

// A round is a small part of the time so far, so that waiting for its end delays the news of a
// coloring by little. It is at most about a slice, after which a real island reads its mail too.
const (
	shortestRound, longestRound = time.Millisecond, 10 * time.Millisecond
	roundsSoFar                 = 200
)

// letter is a message on its way to the coordinator.
type letter struct {
	from    int
	at      time.Duration
	message *atollv1.AttachRequest
}

// member is one simulated island.
type member struct {
	*island.Stepped
	clock *clock
	sent  []letter
}

type simulation struct {
	Config
	leader   *coordinator.Stepped
	members  []*member
	underway []letter // sent at the end of a slice that reaches past the last round
	first    *clock   // of the first coloring
	now      time.Duration
}

// Run simulates until a limit of the plan or the budget is reached, or ctx ends. A message that the
// coordinator refuses, such as a wrong coloring, is an error.
func Run(ctx context.Context, config Config) (Outcome, error) {
	s := &simulation{Config: config}
	if err := s.begin(ctx); err != nil {
		return Outcome{}, err
	}
	for s.leader.Step(ctx, s.now) {
		if s.Budget > 0 && s.counted() >= s.Budget {
			outcome, err := s.outcome()
			outcome.StopReason = OverBudget
			return outcome, err
		}
		s.now += min(max(s.now/roundsSoFar, shortestRound), longestRound)
		if s.Plan.Time > 0 {
			s.now = min(s.now, s.Plan.Time)
		}
		s.advance()
		if err := s.post(); err != nil {
			return Outcome{}, err
		}
	}
	return s.outcome()
}

func (s *simulation) begin(ctx context.Context) (err error) {
	ids := make([]string, s.Layout.Islands)
	for i := range ids {
		ids[i] = "island-" + strconv.Itoa(i+1)
	}
	log, g := hclog.NewNullLogger(), s.Plan.Problem.Search
	s.first = newClock(s.Rates, 1, 0)
	s.first.measure(func() {
		s.leader, err = coordinator.NewStepped(ctx, s.Plan, run.Env{Log: log}, ids)
		s.first.charge(firstColoring, 1, nominalStart, 1)
	})
	s.now = s.first.now
	if err != nil || s.Plan.Algorithm.New == nil {
		return err
	}
	config, job := run.IslandConfig{Workers: s.Layout.Workers, ISA: s.ISA, Log: log}, s.leader.Job()
	for range ids {
		m := &member{clock: newClock(s.Rates, s.Layout.Workers, s.now)}
		m.Stepped, err = island.NewStepped(config, job, g, newWorkers(g, s.ISA, s.Layout.Workers), m.clock)
		if err != nil {
			return err
		}
		s.members = append(s.members, m)
	}
	return nil
}

// advance brings every island up to the present. Islands share nothing that changes, so it does not
// matter which core takes which.
func (s *simulation) advance() {
	var behind []int
	for i, m := range s.members {
		for _, message := range s.leader.Sent(i) {
			m.Deliver(message)
		}
		if m.clock.now < s.now {
			behind = append(behind, i)
		}
	}
	var next atomic.Int64
	work := func() {
		for turn := next.Add(1); turn <= int64(len(behind)); turn = next.Add(1) {
			i := behind[turn-1]
			s.members[i].runUntil(s.now, i)
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(behind)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}

func (m *member) runUntil(end time.Duration, index int) {
	m.clock.measure(func() {
		for m.clock.now < end {
			sent, worked := m.Step()
			for _, message := range sent {
				m.sent = append(m.sent, letter{index, m.clock.now, message})
			}
			if !worked {
				m.clock.now = end
			}
		}
	})
}

// post gives the coordinator the messages whose time has come.
func (s *simulation) post() error {
	for _, m := range s.members {
		s.underway, m.sent = append(s.underway, m.sent...), m.sent[:0]
	}
	slices.SortStableFunc(s.underway, func(a, b letter) int { return cmp.Compare(a.at, b.at) })
	for len(s.underway) > 0 && s.underway[0].at <= s.now {
		l := s.underway[0]
		s.underway = s.underway[1:]
		if err := s.leader.Receive(l.from, l.message, l.at); err != nil {
			return fmt.Errorf("simulated island %d: %w", l.from+1, err)
		}
	}
	return nil
}

func (s *simulation) counted() time.Duration {
	total := s.first.counted
	for _, m := range s.members {
		total += m.clock.counted
	}
	return total
}

func (s *simulation) outcome() (Outcome, error) {
	result, err := s.leader.Result()
	result.TimeToBest = max(result.TimeToBest, s.first.now)
	o := Outcome{Result: result, Elapsed: s.now, Counted: s.counted(), Usage: s.first.usage}
	o.Improved = slices.ContainsFunc(result.History.Bests, func(m run.Milestone) bool { return m.Island != "" })
	for _, m := range s.members {
		o.Usage.Add(m.clock.usage)
	}
	return o, err
}
