package coordinator

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/policy"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// link is an attached island. The coordinator's lock guards what changes.
type link struct {
	id, name, host, kernel string
	workers                int
	outbox                 *wire.Outbox[*atollv1.AttachResponse]
	drop                   context.CancelCauseFunc

	// What it was told.
	enrolled, dismissed    bool
	task                   policy.Task
	home                   int  // the k of its population
	owed                   bool // an order is due
	serial                 int64
	seed                   uint64
	workLimit              int64
	knowsBest, knowsStored int
	inheritance            *run.Snapshot
	knowsStudy             run.Study

	// What it has said.
	conflicts      int64
	algorithm      string
	ended          bool // its attempt at home
	spent          bool
	work, clocked  int64
	pace           pace
	snapshot       *run.Snapshot
	owesCheckpoint bool
	diversity      float64 // -1 if unknown
	onlookers      []chan *atollv1.Sight
}

// pace measures work a second over windows long enough to be steady.
type pace struct {
	since time.Time
	work  int64
	rate  float64
}

func (p *pace) note(work int64) {
	if elapsed := time.Since(p.since); elapsed >= time.Second || p.rate == 0 && elapsed >= 2*tick {
		*p = pace{time.Now(), work, float64(work-p.work) / elapsed.Seconds()}
	}
}

func (l *link) assign(task policy.Task) {
	if l.task.K == 0 {
		l.pace = pace{since: time.Now(), work: l.work}
	}
	if task.K > 0 && !task.Probe && task.K != l.home {
		l.home, l.ended = task.K, false
	}
	l.task, l.owed, l.conflicts, l.algorithm = task, true, -1, ""
}

// refusal is something that an island should not have sent.
func refusal(format string, args ...any) error {
	return status.Errorf(codes.InvalidArgument, format, args...)
}

// attach serves one island until its stream ends.
func (c *coordinator) attach(stream atollv1.CoordinatorService_AttachServer) error {
	first, err := stream.Recv()
	if err != nil {
		return err
	}
	ctx, drop := context.WithCancelCause(stream.Context())
	defer drop(nil)
	l, err := c.admit(first.GetHello(), drop)
	if err != nil {
		return c.refuse(first.GetHello().GetName(), err)
	}
	defer c.locked(func() { c.part(l) })
	// Both may be stuck on a frozen island. Returning from here frees them.
	go func() {
		// A broken stream also ends the reader, once it has read all that came before.
		_ = l.outbox.Drain(ctx, stream.Send)
	}()
	heard := make(chan error, 1)
	go func() { heard <- c.listen(l, stream) }()
	select {
	case err = <-heard:
	case <-ctx.Done():
		if stream.Context().Err() == nil {
			return status.Error(codes.Aborted, context.Cause(ctx).Error())
		}
		err = <-heard
	}
	if status.Code(err) == codes.InvalidArgument {
		return c.refuse(l.name, err)
	}
	return err
}

func (c *coordinator) refuse(name string, reason error) error {
	c.Log.Warn("refused an island", "island", printable(name), "reason", wire.Describe(reason))
	c.locked(func() { c.tallies.refusals++ })
	return reason
}

func (c *coordinator) listen(l *link, stream atollv1.CoordinatorService_AttachServer) error {
	for {
		message, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return c.farewell()
		}
		if err == nil {
			err = c.receive(l, message)
		}
		if err != nil {
			return err
		}
	}
}

// farewell ends a leaving island's stream. A clean end tells it that the run has its
// coloring, which only a leader can promise.
func (c *coordinator) farewell() (err error) {
	c.locked(func() {
		if c.term == nil {
			err = status.Error(codes.Unavailable, "this coordinator is not leading")
		}
	})
	return err
}

func checkProtocol(theirs uint32) error {
	if theirs != wire.Protocol {
		return status.Errorf(codes.FailedPrecondition,
			"the island speaks protocol %d and the coordinator %d: use the same release of atoll on both", theirs, wire.Protocol)
	}
	return nil
}

func (c *coordinator) admit(hello *atollv1.Hello, drop context.CancelCauseFunc) (*link, error) {
	if hello == nil {
		return nil, refusal("the stream must start with a hello")
	}
	if err := checkProtocol(hello.GetProtocol()); err != nil {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case hello.GetGraphHash() != c.record.Graph.Hash:
		return nil, refusal("the island has another graph: its hash is %.12q and the run's is %.12q", hello.GetGraphHash(), c.record.Graph.Hash)
	case hello.GetId() == "" || printable(hello.GetId()) != hello.GetId():
		return nil, refusal("the island has no usable id")
	case hello.GetK() < 0 || int(hello.GetK()) > c.Graph.N() || hello.GetWork() < 0 || hello.GetWork() > maxWork:
		return nil, refusal("the island's k or its count of work is out of range")
	}
	l := &link{
		id: hello.GetId(), name: printable(hello.GetName()), host: printable(hello.GetHost()),
		kernel: printable(hello.GetKernel()), workers: int(hello.GetWorkers()),
		outbox: wire.NewOutbox[*atollv1.AttachResponse](), drop: drop,
		home: int(hello.GetK()), conflicts: -1, diversity: -1, spent: true,
		work: hello.GetWork(), clocked: hello.GetWork(), workLimit: hello.GetWork(),
	}
	if old := c.byID[l.id]; old != nil {
		old.drop(errors.New("the island has attached again"))
		c.part(old)
	}
	c.reclaim(l)
	c.noteWork(l, 0)
	c.links, c.byID[l.id] = append(c.links, l), l
	c.tallies.mostIslands = max(c.tallies.mostIslands, len(c.links))
	if len(c.tallies.kernels) < 8 {
		c.tallies.kernels[l.kernel] = true
	}
	c.Log.Info("island joined", "island", l.name, "host", l.host, "workers", l.workers, "kernel", l.kernel)
	if c.stopReason != "" && c.endsRun() {
		c.dismiss(l, c.stopReason)
	}
	c.changed.Ring()
	return l, nil
}

func (c *coordinator) part(l *link) {
	if c.byID[l.id] != l {
		return
	}
	delete(c.byID, l.id)
	l.show(&atollv1.Sight{})
	c.links = slices.DeleteFunc(c.links, func(other *link) bool { return other == l })
	if c.policy != nil {
		c.policy.Leave(l.id)
	}
	if l.snapshot != nil {
		c.spares = append(c.spares, l.snapshot)
	}
	if c.stopReason == "" {
		c.Log.Info("island left", "island", l.name, "k", l.task.K)
	}
	c.changed.Ring()
}

// tell queues a message other than an order. Only a leader has anything to say.
func (c *coordinator) tell(l *link, message *atollv1.AttachResponse) {
	if c.term != nil {
		message.Epoch = c.term.Epoch()
		l.outbox.Put(fmt.Sprintf("%T", message.GetBody()), message)
	}
}

func (c *coordinator) dismiss(l *link, reason string) {
	l.dismissed = true
	dismissal := &atollv1.Dismissal{Reason: reason, WantsSnapshot: c.State != nil}
	c.tell(l, &atollv1.AttachResponse{Body: &atollv1.AttachResponse_Dismissal{Dismissal: dismissal}})
}

// printable makes another process's text short, and harmless on a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, fmt.Sprintf("%.100s", text))
}
