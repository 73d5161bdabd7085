package coordinator

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
)

// election stands for leader again and again, and tells the roster when terms begin and end.
// The coordinator's lock guards its fields.
type election struct {
	c       *coordinator
	cluster run.Cluster // nil until the coordinator listens
	entered time.Time
	term    run.Term   // nil on standby
	leader  run.Leader // on standby, if it is known
	hasLed  bool
}

// enter starts to stand for election. The function that it returns resigns and leaves the election.
func (e *election) enter(ctx context.Context, cluster run.Cluster) (retire func()) {
	e.c.locked(func() { e.cluster, e.entered = cluster, time.Now() })
	// Leadership outlasts ctx, since the last writes need it.
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var standing sync.WaitGroup
	standing.Go(func() { e.stand(ctx) })
	return func() {
		cancel()
		standing.Wait()
	}
}

func (e *election) stand(ctx context.Context) {
	c := e.c
	wait := wire.Wait{Log: c.env.Log, For: "etcd"}
	for ctx.Err() == nil {
		err := e.serveTerm(ctx)
		over, isOver := errors.AsType[run.Over](err)
		_, isMisuse := errors.AsType[run.Misuse](err)
		switch {
		case isOver:
			e.catchUp(ctx)
			c.locked(func() { c.ledger.Stop(printable(string(over))) })
			c.changed.Ring()
			return
		case isMisuse:
			c.locked(func() { c.fail(err) })
			return
		case err != nil:
			wait.Again(ctx, err)
		default:
			wait.Reset()
		}
	}
}

func (e *election) serveTerm(ctx context.Context) error {
	// A coordinator with the wrong graph must never win.
	if _, err := e.load(ctx); err != nil {
		return err
	}
	term, err := e.cluster.AwaitTerm(ctx, e.standBehind)
	if err != nil {
		return err
	}
	defer term.Resign()
	// The record is read again, because the last leader could change it until this one was elected.
	record, err := e.load(ctx)
	if err != nil {
		return err
	}
	e.c.locked(func() { e.lead(term, record) })
	for {
		select {
		case members := <-term.Members():
			e.c.locked(func() { e.setMembers(members) })
		case <-term.Lost():
			e.c.locked(e.stepDown)
			return nil
		case <-ctx.Done():
			return nil
		}
	}
}

// load returns the checked record in the cluster, or nil if there is no sound one.
func (e *election) load(ctx context.Context) (*run.Record, error) {
	record, err := e.cluster.Load(ctx)
	if record != nil {
		err = e.c.checkRecord(record, fmt.Sprintf("the run %q in etcd", e.c.plan.Name))
	}
	if errors.Is(err, run.ErrDamaged) {
		e.c.env.Log.Warn("ignoring the record in etcd", "cause", err)
		return nil, nil
	}
	return record, err
}

func (e *election) standBehind(leader run.Leader) {
	e.c.locked(func() {
		if leader != e.leader {
			e.leader = leader
			e.c.ledger.Retract()
			e.c.env.Log.Info("standing by", "leader", leader.Address, "epoch", leader.Epoch)
		}
	})
}

func (e *election) lead(term run.Term, record *run.Record) {
	c := e.c
	if record != nil {
		c.adopt(record)
	}
	standby := !c.scope.decides()
	e.term, e.leader, e.hasLed = term, run.Leader{}, true
	c.roster.Lead(term.Epoch(), c.plan.Algorithm.Probes(c.plan.Problem.Search, c.ledger.Upper()), c.now())
	if standby {
		c.env.Log.Info("leading", "run", c.plan.Name, "epoch", term.Epoch(), "suspended", c.roster.Suspended())
	}
	c.keeper.save()
	c.changed.Ring()
}

func (e *election) stepDown() {
	e.c.env.Log.Warn("no longer leading: the lease in etcd is lost", "epoch", e.term.Epoch())
	e.term = nil
	e.c.roster.StepDown()
}

func (e *election) setMembers(members map[string]bool) {
	for _, id := range e.c.roster.SetMembers(members) {
		e.c.streams.byID[id].drop(errors.New("the island's lease in etcd has ended"))
	}
	e.c.changed.Ring()
}

// catchUp lets a standby leave with the run's best coloring instead of its own.
func (e *election) catchUp(ctx context.Context) {
	record, err := e.load(ctx)
	if err != nil {
		e.c.env.Log.Warn("cannot read the run's best coloring from etcd", "cause", wire.Describe(err))
	} else if record != nil {
		e.c.locked(func() { e.c.adopt(record) })
	}
}

// recordEnd writes the end of the run to etcd. Without that, a standby would take the run up again.
func (e *election) recordEnd(term run.Term, reason string) {
	c := e.c
	ctx, cancel := context.WithTimeout(context.Background(), 3*electionGrace)
	defer cancel()
	wait := wire.Wait{Log: c.env.Log, For: "etcd"}
	for err := term.End(ctx, reason); err != nil; err = term.End(ctx, reason) {
		again := wait.Again(ctx, err)
		if !again {
			c.env.Log.Error("cannot record the end of the run in etcd; a standby may go on with it", "cause", wire.Describe(err))
			return
		}
	}
	// An embedded etcd ends with this process, and islands that are just starting need a moment to hear.
	if e.cluster.Endpoints() == nil {
		c.await(func() bool { return time.Since(e.entered) > 2*partingGrace && c.roster.Members() == 0 }, 2*partingGrace)
	}
}
