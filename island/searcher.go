package island

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/registry"
	"github.com/atoll-solver/atoll/internal/sys/random"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// sliceTime is how long the search runs between two reads of the mailbox. It was chosen by hand.
const sliceTime = 10 * time.Millisecond

// searcher turns orders into attempts, and runs them. Only the master's goroutine uses it.
type searcher struct {
	job     *atollv1.Job
	mailbox *mailbox // gets each legal coloring at once
	log     hclog.Logger
	now     func() time.Time
	env     search.Env
	rand    random.Source

	// home is the island's lasting search, which keeps its population from one k to the next.
	// probe is a short try at a much lower k, and leaves that population alone.
	home, probe attempt
	order       *atollv1.Order
	orderedAt   time.Time
	incumbent   graph.Coloring // the run's best coloring, until the next k starts from it
	work        int64
	horizon     horizon
	channels    channels
	progress    search.Progress // of the search at home, if it tells
}

// newSearcher returns a searcher that has no env yet, or an error if this release cannot do the job.
func newSearcher(config run.IslandConfig, job *atollv1.Job, g *graph.Graph, box *mailbox, now func() time.Time) (*searcher, error) {
	algorithm, err := registry.Lookup(job.GetAlgorithm())
	if err != nil {
		return nil, err
	}
	allowed, err := decodeLists(job, g)
	if err != nil {
		return nil, err
	}
	s := &searcher{job: job, mailbox: box, log: config.Log, now: now}
	s.horizon = horizon{now: now, nominal: algorithm.Unit.Nominal / time.Duration(config.Workers)}
	s.home, s.probe, err = newAttempts(algorithm, job.GetParams(), allowed)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", algorithm.Name, err)
	}
	return s, nil
}

// active is the attempt that the order asks for, or nil while the island is suspended.
func (s *searcher) active() *attempt {
	switch {
	case s.order.GetK() == 0:
		return nil
	case s.order.GetProbe():
		return &s.probe
	}
	return &s.home
}

// allowance is the work that the order still allows. Only a counted job, which is one with a
// limit on iterations, has its work handed out in this way.
func (s *searcher) allowance() int64 {
	if s.job.GetCounted() {
		return s.order.GetWorkLimit() - s.work
	}
	return math.MaxInt64
}

// obey starts what an order asks for, unless the island is doing that already.
func (s *searcher) obey(o *atollv1.Order) {
	k, n := int(o.GetK()), s.env.Graph.N()
	s.rand = cmp.Or(s.rand, random.Source(o.GetSeed()))
	if colors := graph.Coloring(o.GetIncumbent().GetColors()); colors.Fits(n, n) {
		s.incumbent = colors
	}
	if o.GetResumeFrom() != nil && s.home.search == nil {
		s.home.inherited = o.GetResumeFrom()
	}
	if k != int(s.order.GetK()) {
		s.log.Debug("new task", "k", k, "probe", o.GetProbe())
	}
	s.order, s.orderedAt = o, s.now()
	s.horizon.read(o, s.work)
	s.channels.interval = time.Duration(o.GetReportIntervalMs()) * time.Millisecond / sharesPerReport
	switch {
	case k == 0:
	case !o.GetProbe():
		s.probe.search, s.probe.k = nil, 0
		s.moveHome(k)
	case k != s.probe.k:
		s.probe.create(s.env, s.rand.Split())
		s.probe.start(k, nil)
		s.inspect(&s.probe)
	}
}

// moveHome moves the population to k colors, if it is not there.
func (s *searcher) moveHome(k int) {
	a := &s.home
	var founders []graph.Coloring
	if a.search == nil {
		env := s.env
		env.Connect = s.channels.connect // only here, since a probe is too short to cooperate
		env.Describe = func(p search.Progress) { s.progress = p }
		a.create(env, s.rand.Split())
		founders = a.resume(env.Graph.N(), s.log)
	}
	if a.k != k {
		if a.k > 0 {
			founders = a.search.Population()
		}
		// An island that has just solved its k needs the run's coloring only if that is better.
		if s.incumbent != nil && (!a.solved || s.incumbent.Span() < a.k) {
			founders = append([]graph.Coloring{s.incumbent}, founders...)
		}
		s.incumbent, s.progress = nil, search.Progress{}
		a.start(k, founders)
	}
	s.inspect(a)
}

// accept offers migrants to the population, if there is one and they fit the graph.
func (s *searcher) accept(packed []*atollv1.Coloring) {
	migrants, ok := wire.Unpack(packed, s.env.Graph.N())
	if !ok || s.home.search == nil {
		return
	}
	for _, colors := range migrants {
		s.home.search.Accept(colors)
	}
}

// runSlice has advance do one slice of an attempt's work.
func (s *searcher) runSlice(a *attempt, advance func(a *attempt, work int64) (done int64)) {
	began := s.now()
	done := advance(a, min(a.slice, s.allowance()))
	s.work += done
	ended := s.now()
	took := ended.Sub(began)
	s.inspect(a)
	if a == &s.home {
		s.horizon.note(done, took)
		s.channels.endSlice(took)
	}
	// On a huge graph inspect takes longer than a usual slice. Slices then grow, so that it costs
	// about a tenth of the time.
	s.resize(a, took, min(max(sliceTime, 10*s.now().Sub(ended)), 30*sliceTime))
}

// resize keeps slices near a target length. A counted job goes by the nominal time of the work
// instead of the clock, so that its search is inspected at the same points on every machine.
func (s *searcher) resize(a *attempt, took, target time.Duration) {
	nominal := time.Duration(a.slice) * a.algorithm.Unit.Nominal / time.Duration(s.env.Workers.Size())
	if s.job.GetCounted() {
		took, target = nominal, sliceTime
	}
	if took > 2*target {
		a.slice = max(a.slice/int64(took/target), 1)
	} else if took < target/2 && nominal < 10*target {
		a.slice *= 2
		if took < target/64 {
			a.slice *= 4
		}
	}
}

// inspect hands in a legal coloring. It also restarts an attempt that the algorithm's own rule
// has ended, if that is a probe or the job asks for restarts.
func (s *searcher) inspect(a *attempt) {
	s.mailbox.note(s.home.k, s.work)
	if !a.solved && !a.search.Best().Legal() && a.search.Ended() {
		if s.job.GetRestart() || a == &s.probe {
			a.start(a.k, nil)
		} else {
			a.ended = true
		}
	}
	if best := a.search.Best(); best.Legal() && !a.solved {
		a.solved = true
		colors := best.Colors.Compact()
		s.mailbox.found(run.Best{Colors: colors.Span(), FoundBy: a.foundBy(), Coloring: colors})
	}
}
