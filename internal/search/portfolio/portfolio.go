// Package portfolio is the algorithm auto. No one search wins on every family of graphs,
// so several take turns on the island's workers, and those that find colorings get
// more of the time, as in a bandit problem, whose word "arm" is used for them. The graph's structure
// decides which take part (arms.go). Their shares and the times of their steps were set by hand,
// from runs on the DIMACS families. The unit of work is a step of whichever arm has the turn.
package portfolio

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
)

// turnTime is the nominal length of a turn, in nanoseconds.
const turnTime = 20e6

type portfolio struct {
	env     search.Env
	arms    []arm
	started bool // all arms are, by Start or by Restore
	state
}

type state struct {
	Accounts map[string]*account `json:"accounts"`
	FirstK   int                 `json:"first_k"`
	Turn     string              `json:"turn"`
	Left     int64               `json:"left"`      // steps of the turn
	StepTime float64             `json:"step_time"` // in this turn
}

// account is an arm's record, in nominal nanoseconds.
type account struct {
	Spent  float64 `json:"spent"`  // at this k
	Credit float64 `json:"credit"` // what all arms spent on the values of k that this one solved
}

// New returns the search of one island.
func New(env search.Env) search.Search { return &portfolio{env: env} }

// equip makes the arms, once the first k is known.
func (p *portfolio) equip(k int) {
	p.arms, p.FirstK, p.Accounts = chooseArms(p.env.Graph, k), k, map[string]*account{}
	seed := p.env.Seed
	for i := range p.arms {
		a, env := &p.arms[i], p.env
		env.Seed, env.Horizon = seed.Split(), func() int64 { return p.horizon(*a) }
		a.create(env)
		p.Accounts[a.name()] = &account{}
	}
}

// horizon is an arm's part of the steps that are left.
func (p *portfolio) horizon(a arm) int64 {
	left, all := p.env.Left(), 0.0
	for _, other := range p.arms {
		all += p.claim(other) / other.stepTime
	}
	return max(int64(float64(left)*(p.claim(a)/a.stepTime/all)), min(left, 1))
}

func (p *portfolio) Start(k int, founders []graph.Coloring) {
	if p.arms == nil {
		p.equip(k)
	} else if p.started && p.Best().Legal() {
		winner := p.Accounts[p.FoundBy()]
		for _, a := range p.arms {
			winner.Credit += p.Accounts[a.name()].Spent
		}
	}
	for _, a := range p.arms {
		a.Start(k, founders)
		p.Accounts[a.name()].Spent = 0
	}
	p.Left, p.started = 0, true
}

// claim is an arm's right to time: its floor, or its part of the credit if that is more.
// Credit goes by effort, so the last hard values of k outweigh all the easy ones. The time
// spent in vain at this k counts for all arms alike, so an old winner that is stuck makes way.
func (p *portfolio) claim(a arm) float64 {
	credit, vain := 0.0, turnTime
	for _, other := range p.arms {
		credit, vain = credit+p.Accounts[other.name()].Credit, vain+p.Accounts[other.name()].Spent
	}
	return max(a.floor, (p.Accounts[a.name()].Credit+vain/float64(len(p.arms)))/(credit+vain)*a.trust)
}

func (p *portfolio) current() *arm {
	if p.Left <= 0 {
		next := slices.MinFunc(p.arms, func(a, b arm) int {
			if (p.Accounts[a.name()].Spent+turnTime)/p.claim(a) < (p.Accounts[b.name()].Spent+turnTime)/p.claim(b) {
				return -1
			}
			return 1
		})
		p.StepTime = next.stepTime + float64(next.conflictTime*float64(next.Best().Conflicts))
		p.Turn, p.Left = next.name(), int64(turnTime/p.StepTime+1)*int64(p.env.Workers.Size())
	}
	return &p.arms[slices.IndexFunc(p.arms, func(a arm) bool { return a.name() == p.Turn })]
}

func (p *portfolio) Advance(work int64) (done int64) {
	for solved := p.Best().Legal(); done < work && !solved; {
		a := p.current()
		wanted := min(work-done, p.Left)
		steps := a.Advance(wanted)
		done, p.Left = done+steps, p.Left-steps
		p.Accounts[a.name()].Spent += float64(float64(steps) * p.StepTime)
		solved = steps < wanted || p.Left <= 0 && a.Best().Legal()
	}
	return done
}

// ahead returns the arm that has the fewest conflicts.
func (p *portfolio) ahead() arm {
	return slices.MinFunc(p.arms, func(a, b arm) int { return search.ByConflicts(a.Best(), b.Best()) })
}

// FoundBy names the arm with the best individual.
func (p *portfolio) FoundBy() string { return p.ahead().name() }

func (p *portfolio) Best() search.Individual { return p.ahead().Best() }

func (p *portfolio) Ended() bool { return false }

// Population is that of the arm that is ahead, followed by the first arm's if that is another.
func (p *portfolio) Population() []graph.Coloring {
	ahead := p.ahead()
	if ahead.name() == p.arms[0].name() {
		return ahead.Population()
	}
	return append(ahead.Population(), p.arms[0].Population()...)
}

func (p *portfolio) Accept(migrant graph.Coloring) { p.arms[0].Accept(migrant) }

type saved struct {
	state
	Arms map[string]json.RawMessage `json:"arms"`
}

func (p *portfolio) Save() (_ []byte, err error) {
	s := saved{p.state, map[string]json.RawMessage{}}
	for _, a := range p.arms {
		if s.Arms[a.name()], err = a.Save(); err != nil {
			return nil, err
		}
	}
	return json.Marshal(s)
}

// Restore starts afresh any arm that was not saved, so that arms can be added.
func (p *portfolio) Restore(k int, data []byte) (err error) {
	var s saved
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	defer func(before portfolio) {
		if err != nil && (before.arms != nil || !errors.Is(err, search.ErrRestoredInPart)) {
			*p = before
		}
	}(*p)
	var founders []graph.Coloring
	p.equip(max(k, min(s.FirstK, p.env.Graph.N())))
	var faults []error
	for _, a := range p.arms {
		inner, known := s.Arms[a.name()]
		if !known || s.Accounts[a.name()] == nil {
			continue
		}
		if err := a.Restore(k, inner); err != nil {
			faults = append(faults, err) // a later arm may still have something to keep
		} else {
			p.Accounts[a.name()], founders = s.Accounts[a.name()], append(founders, a.Population()...)
		}
	}
	if faults != nil {
		return errors.Join(faults...)
	}
	if founders == nil {
		return search.ErrUnfit
	}
	for _, a := range p.arms {
		if p.Accounts[a.name()] != s.Accounts[a.name()] {
			a.Start(k, founders)
		}
	}
	p.Left = 0
	if p.Accounts[s.Turn] != nil {
		p.Turn, p.Left, p.StepTime = s.Turn, s.Left, s.StepTime
	}
	p.started = true
	return nil
}
