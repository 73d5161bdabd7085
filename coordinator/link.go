package coordinator

import (
	"context"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run/policy"
	"github.com/atoll-solver/atoll/internal/run/roster"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// link is the stream of one island. The coordinator's lock guards what changes.
type link struct {
	id, name      string
	impliedTopics []string // of an island that is too old to name its own
	outbox        *wire.Outbox[*atollv1.AttachResponse]
	drop          context.CancelCauseFunc
	logged        *policy.Assignment
	watchers      []chan *atollv1.Sight // they wait for its next Sight
}

func newLink(hello *atollv1.Hello, drop context.CancelCauseFunc) *link {
	return &link{
		id: hello.GetId(), name: printable(hello.GetName()), impliedTopics: impliedTopics(hello),
		outbox: wire.NewOutbox[*atollv1.AttachResponse](), drop: drop,
	}
}

// send queues a message in place of an unsent one in the same slot. What is sent only once is
// carried over: an order's coloring and population, and a watcher's single steps.
func (l *link) send(m roster.Message, log hclog.Logger) {
	if order := m.GetOrder(); order != nil {
		l.logOrder(order, m.GetEpoch(), log)
	}
	l.outbox.Merge(m.Slot, func(unsent *atollv1.AttachResponse) *atollv1.AttachResponse {
		switch body := m.GetBody().(type) {
		case *atollv1.AttachResponse_Order:
			body.Order = wire.Supersede(unsent.GetOrder(), body.Order)
		case *atollv1.AttachResponse_Study:
			body.Study = wire.AddSteps(unsent.GetStudy(), body.Study)
		}
		return toLegacy(m.AttachResponse)
	})
}

func (l *link) logOrder(o *atollv1.Order, epoch int64, log hclog.Logger) {
	if from := o.GetResumeFrom(); from != nil {
		log.Debug("population handed on", "island", l.name, "k", from.GetK())
	}
	next := policy.Assignment{K: int(o.GetK()), Probe: o.GetProbe()}
	if l.logged == nil || *l.logged != next {
		l.logged = &next
		log.Debug("order", "island", l.name, "k", next.K, "probe", next.Probe, "epoch", epoch)
	}
}

func (l *link) show(s *atollv1.Sight) {
	for _, watcher := range l.watchers {
		watcher <- s
	}
	l.watchers = nil
}
