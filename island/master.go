package island

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	"github.com/atoll-solver/atoll/internal/search/registry"
	"github.com/atoll-solver/atoll/internal/sys/random"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
	"github.com/atoll-solver/atoll/worker"
)

const (
	// sliceTime is how long the search runs between two looks at the mailbox.
	sliceTime = 10 * time.Millisecond
	// orderPatience is how long an island waits for orders that are due before it acts alone.
	orderPatience = 3 * time.Second
)

// master runs the island's search on its workers, in slices, and obeys the orders
// that it finds in the mailbox between them.
type master struct {
	g       *graph.Graph
	job     *atollv1.Job
	mailbox *mailbox
	log     hclog.Logger
	env     search.Env
	rand    random.Source

	home, probe attempt // a probe leaves the population at home untouched
	order       *atollv1.Order
	incumbent   graph.Coloring
	work        int64
	horizon     horizon
	channels    channels
	study       study

	orderedAt, reportedAt, migratedAt time.Time
	reportedOrder                     int64 // the last that was reported as finished

	cancel  context.CancelFunc
	running sync.WaitGroup
	stopped bool
	waiting atomic.Bool // only an order can give it more to do
}

// newMaster starts a master that waits for orders. It takes over the best coloring and
// the population of a stopped predecessor on the same graph.
func newMaster(config run.IslandConfig, job *atollv1.Job, g *graph.Graph, predecessor *master) (*master, error) {
	m := &master{g: g, job: job, mailbox: newMailbox(), log: config.Log, migratedAt: time.Now()}
	algorithm, err := registry.Lookup(job.GetAlgorithm())
	if err != nil {
		return nil, err
	}
	allowed, err := decodeLists(job, g)
	if err != nil {
		return nil, err
	}
	m.home, m.probe, err = newAttempts(algorithm, job.GetParams(), allowed)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", algorithm.Name, err)
	}
	if predecessor != nil {
		m.work, m.mailbox.best = predecessor.work, predecessor.mailbox.best
		m.home.inherited = predecessor.home.snapshot()
		m.mailbox.note(int(m.home.inherited.GetK()), m.work)
	}
	ctx, cancel := context.WithCancel(context.Background())
	pool, operator := worker.NewPool(g, config.ISA, config.Workers, job.GetCounted()), gm.New(g)
	m.cancel, m.env = cancel, search.Env{Graph: g, ISA: config.ISA, Workers: pool, Generator: operator}
	m.horizon.nominal = m.home.algorithm.Unit.Nominal / time.Duration(config.Workers)
	m.env.Hurry = func() bool { return ctx.Err() != nil }
	m.env.Horizon = func() int64 { return m.horizon.left(m.work) }
	if !job.GetCounted() {
		beside := &generator{ordered: wire.NewBell()}
		m.env.Generator = beside
		m.running.Go(func() { beside.run(ctx, operator) })
	}
	m.running.Go(func() {
		defer pool.Close()
		m.run(ctx)
	})
	return m, nil
}

// stop ends the search and leaves its last report, and perhaps a snapshot, in the mailbox.
func (m *master) stop(snapshot bool) {
	m.cancel()
	m.running.Wait()
	m.stopped = true
	m.report(false)
	if snapshot {
		m.sendSnapshot()
	}
}

func (m *master) run(ctx context.Context) {
	for ctx.Err() == nil {
		m.read(m.mailbox.take())
		switch a := m.active(); {
		case a == nil || a.solved || a.ended:
			m.show()
			m.idle(ctx)
		case m.allowance() <= 0: // the next grant is on its way
			m.showIfDue()
			m.idle(ctx)
		case m.study.holds():
			m.show()
			m.rest(ctx)
		default:
			m.showIfDue()
			m.advance(a)
		}
	}
}

// active is the attempt that the order asks for, or nil while the island is suspended.
func (m *master) active() *attempt {
	switch {
	case m.order.GetK() == 0:
		return nil
	case m.order.GetProbe():
		return &m.probe
	}
	return &m.home
}

func (m *master) allowance() int64 {
	if m.job.GetCounted() {
		return m.order.GetWorkLimit() - m.work
	}
	return math.MaxInt64
}

func (m *master) read(in inbox) {
	m.study.read(in)
	if in.order != nil {
		m.obey(in.order)
	}
	if migrants, ok := wire.Unpack(in.migrants, m.g.N()); ok && m.home.search != nil {
		for _, colors := range migrants {
			m.home.search.Accept(colors)
		}
	}
	m.channels.read(in)
	if in.checkpoint {
		m.sendSnapshot()
	}
}

func (m *master) obey(o *atollv1.Order) {
	k, n := int(o.GetK()), m.g.N()
	if k < 0 || k > n {
		m.log.Warn("ignored an order with an impossible k", "k", k)
		return
	}
	m.rand = cmp.Or(m.rand, random.Source(o.GetSeed()))
	if colors := graph.Coloring(o.GetIncumbent().GetColors()); colors.Fits(n, n) {
		m.incumbent = colors
	}
	if o.GetResumeFrom() != nil && m.home.search == nil {
		m.home.inherited = o.GetResumeFrom()
	}
	if k != int(m.order.GetK()) {
		m.log.Debug("new task", "k", k, "probe", o.GetProbe())
	}
	m.order, m.orderedAt, m.reportedOrder = o, time.Now(), 0
	m.horizon.read(o, m.work)
	m.channels.interval = time.Duration(o.GetReportIntervalMs()) * time.Millisecond / sharesPerReport
	switch {
	case k == 0:
		m.study.steps = 0
	case !o.GetProbe():
		m.probe.search, m.probe.k = nil, 0
		m.aim(k)
	case k != m.probe.k:
		m.probe.create(m.env, m.rand.Split())
		m.probe.start(k, nil)
		m.inspect(&m.probe)
	}
}

// aim moves the population to k colors, if it is not there.
func (m *master) aim(k int) {
	a := &m.home
	var founders []graph.Coloring
	if a.search == nil {
		env := m.env
		env.Connect = m.channels.connect // a probe is too short to cooperate
		a.create(env, m.rand.Split())
		founders = a.resume(m.g.N(), m.log)
	}
	if a.k != k {
		if a.k > 0 {
			founders = a.search.Population()
		}
		if m.incumbent != nil && (!a.solved || m.incumbent.Span() < a.k) {
			founders = append([]graph.Coloring{m.incumbent}, founders...)
		}
		m.incumbent = nil
		a.start(k, founders)
	}
	m.inspect(a)
}

func (m *master) advance(a *attempt) {
	began := time.Now()
	done := m.study.advance(a, min(a.slice, m.allowance()))
	m.work += done
	now := time.Now()
	m.inspect(a)
	if a == &m.home {
		m.horizon.note(done, now.Sub(began))
		m.exchange(now.Sub(began))
	}
	// On a huge graph, looking at the best individual takes longer than a usual slice.
	m.resize(a, now.Sub(began), min(max(sliceTime, 10*time.Since(now)), 30*sliceTime))
	if now.Sub(m.reportedAt).Milliseconds() >= m.order.GetReportIntervalMs() {
		m.report(false)
	}
	if interval := m.job.GetMigrationIntervalMs(); interval > 0 && now.Sub(m.migratedAt).Milliseconds() >= interval && a == &m.home {
		m.migratedAt = now
		emigrants := &atollv1.Migrants{Individuals: a.fittest(int(m.job.GetMigrants()), wire.MaxBulk)}
		m.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Emigrants{Emigrants: emigrants}})
	}
	// A probe whose coordinator is gone would never be called off.
	if a == &m.probe && !a.solved && m.home.k > 0 && !m.job.GetCounted() && now.Sub(m.orderedAt) > orderPatience {
		m.goAlone(m.home.k)
	}
}

// exchange sends what the search has left on its channels during a slice. The coordinator must
// know of a new topic before it gets a share on it.
func (m *master) exchange(slice time.Duration) {
	messages, newTopic := m.channels.flush(slice)
	if newTopic {
		m.report(false)
	}
	for slot, message := range messages {
		m.mailbox.sendIn(slot, message)
	}
}

// resize keeps slices near a target length. In a counted job that goes by the nominal
// time, so that the search is inspected at the same points on every machine.
func (m *master) resize(a *attempt, took, target time.Duration) {
	nominal := time.Duration(a.slice) * a.algorithm.Unit.Nominal / time.Duration(m.env.Workers.Size())
	if m.job.GetCounted() {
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

// inspect hands in a legal coloring, and restarts an attempt that has ended.
func (m *master) inspect(a *attempt) {
	m.mailbox.note(m.home.k, m.work)
	if !a.solved && !a.search.Best().Legal() && a.search.Ended() {
		if a.ended = !m.job.GetRestart() && a == &m.home; !a.ended {
			a.start(a.k, nil)
		}
	}
	if best := a.search.Best(); best.Legal() && !a.solved {
		a.solved = true
		colors := best.Colors.Compact()
		m.mailbox.found(run.Best{Colors: colors.Span(), FoundBy: a.foundBy(), Coloring: colors})
	}
}

// idle sleeps, using no CPU, until there is something in the mailbox.
func (m *master) idle(ctx context.Context) {
	if m.reportedOrder != m.order.GetSerial() {
		m.reportedOrder = m.order.GetSerial()
		m.report(true)
	}
	var alone <-chan time.Time
	best, _ := m.mailbox.unconfirmed()
	if a := m.active(); a != nil && !m.job.GetCounted() && (a.solved && best.Colors > int(m.job.GetLowestK())) {
		alone = time.After(orderPatience)
	}
	m.waiting.Store(alone == nil)
	defer m.waiting.Store(false)
	select {
	case <-m.mailbox.bell:
	case <-ctx.Done():
	case <-alone:
		m.log.Info("no new orders; stepping down alone", "k", best.Colors-1)
		if m.home.algorithm.Outside.BestColoring {
			m.incumbent = best.Coloring
		}
		m.goAlone(best.Colors - 1)
	}
}

func (m *master) goAlone(k int) {
	m.obey(&atollv1.Order{Serial: -1, K: int32(k), ReportIntervalMs: m.order.GetReportIntervalMs()})
}

func (m *master) report(finished bool) {
	m.reportedAt = time.Now()
	r := &atollv1.Report{Work: m.work, Topics: m.channels.topics()}
	if a := m.active(); a != nil {
		r.Algorithm = a.foundBy()
		r.K, r.Conflicts, r.Ended = int32(a.k), int64(a.search.Best().Conflicts), a.ended
		r.Diversity = m.diversity()
	}
	if finished {
		r.FinishedOrder = m.order.GetSerial()
	}
	m.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Report{Report: r}})
}

func (m *master) sendSnapshot() {
	if s := m.home.snapshot(); s != nil {
		m.mailbox.send(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Snapshot{Snapshot: s}})
	}
}
