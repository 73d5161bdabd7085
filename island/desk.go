package island

import (
	"fmt"
	"sync"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// desk is where the master and the link leave things for each other. Neither ever
// waits for the other, and nothing piles up.
type desk struct {
	bell wire.Bell

	mu     sync.Mutex
	inbox  inbox
	outbox *wire.Outbox[*atollv1.AttachRequest] // of the newest link
	k      int
	work   int64
	best   run.Best // the island's own
	stored int      // the best that a coordinator is known to have, or 0
}

type inbox struct {
	order      *atollv1.Order
	migrants   []*atollv1.Coloring
	extraction []*atollv1.Extraction
	checkpoint bool
	study      *atollv1.Study
	look       *atollv1.Look
}

// mostWords bounds the sets from other islands that wait for a busy chief.
const mostWords = 4096

func newDesk() *desk {
	return &desk{bell: wire.NewBell(), outbox: wire.NewOutbox[*atollv1.AttachRequest]()}
}

// connect returns the outbox for a new link, with the hello in it. The island's best
// coloring follows, because a new coordinator may never have heard of it.
func (d *desk) connect(hello *atollv1.Hello) *wire.Outbox[*atollv1.AttachRequest] {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.outbox = wire.NewOutbox[*atollv1.AttachRequest]()
	hello.K, hello.Work = int32(d.k), d.work
	d.put(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Hello{Hello: hello}})
	if d.best.Coloring != nil {
		d.putBest()
	}
	return d.outbox
}

func (d *desk) put(message *atollv1.AttachRequest) {
	d.outbox.Put(fmt.Sprintf("%T", message.GetBody()), message)
}

func (d *desk) putBest() {
	solution := &atollv1.Solution{Coloring: &atollv1.Coloring{Colors: d.best.Coloring}, FoundBy: d.best.FoundBy, Work: d.work}
	d.put(&atollv1.AttachRequest{Body: &atollv1.AttachRequest_Solution{Solution: solution}})
}

func (d *desk) send(message *atollv1.AttachRequest) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.put(message)
}

// note records where the master stands, for the next hello.
func (d *desk) note(k int, work int64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.k, d.work = k, work
}

// found keeps and sends a legal coloring, unless the island has a better one.
func (d *desk) found(best run.Best) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.best.Coloring == nil || best.Colors < d.best.Colors {
		d.best = best
	}
	d.putBest()
}

// confirm notes that the coordinator has all that was sent.
func (d *desk) confirm() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.stored = d.best.Colors
}

func (d *desk) unconfirmed() (run.Best, bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.best, d.best.Coloring != nil && (d.stored == 0 || d.best.Colors < d.stored)
}

func (d *desk) deliver(message *atollv1.AttachResponse) {
	d.mu.Lock()
	defer d.mu.Unlock()
	switch body := message.GetBody().(type) {
	case *atollv1.AttachResponse_Order:
		d.inbox.order = wire.Supersede(d.inbox.order, body.Order)
		d.stored = int(body.Order.GetStoredColors())
	case *atollv1.AttachResponse_Immigrants:
		d.inbox.migrants = body.Immigrants.GetIndividuals()
	case *atollv1.AttachResponse_Extraction:
		if body.Extraction.GetFromChief() || len(d.inbox.extraction) >= mostWords {
			d.inbox.extraction = nil
		}
		d.inbox.extraction = append(d.inbox.extraction, body.Extraction)
	case *atollv1.AttachResponse_Checkpoint:
		d.inbox.checkpoint = true
	case *atollv1.AttachResponse_Study:
		d.inbox.study = wire.AddSteps(d.inbox.study, body.Study)
	case *atollv1.AttachResponse_Look:
		d.inbox.look = body.Look
	}
	d.bell.Ring()
}

func (d *desk) take() inbox {
	d.mu.Lock()
	defer d.mu.Unlock()
	taken := d.inbox
	d.inbox = inbox{}
	return taken
}
