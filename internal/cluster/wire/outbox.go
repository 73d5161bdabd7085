package wire

import (
	"context"
	"slices"
	"sync"
)

// Outbox holds at most one waiting message of each kind; a newer one drops the older
// and joins the end of the queue. So a sender never blocks, no message overtakes an
// earlier one, and a slow peer costs bounded memory.
type Outbox[M any] struct {
	mu      sync.Mutex
	waiting []queued[M]
	closed  bool
	ready   Bell
}

type queued[M any] struct {
	kind    string
	message M
}

// NewOutbox returns an empty outbox.
func NewOutbox[M any]() *Outbox[M] { return &Outbox[M]{ready: NewBell()} }

// Put queues a message, which must not be changed afterwards.
func (o *Outbox[M]) Put(kind string, message M) { o.Merge(kind, func(M) M { return message }) }

// Merge is Put for a message that depends on the one it replaces. compose gets the waiting message
// of that kind, or the zero value if there is none.
func (o *Outbox[M]) Merge(kind string, compose func(waiting M) M) {
	o.mu.Lock()
	defer o.mu.Unlock()
	var waiting M
	if i := slices.IndexFunc(o.waiting, func(l queued[M]) bool { return l.kind == kind }); i >= 0 {
		waiting = o.waiting[i].message
		o.waiting = slices.Delete(o.waiting, i, i+1)
	}
	o.waiting = append(o.waiting, queued[M]{kind, compose(waiting)})
	o.ready.Ring()
}

// Take empties the outbox, for a reader that must not wait.
func (o *Outbox[M]) Take() (messages []M) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, l := range o.waiting {
		messages = append(messages, l.message)
	}
	o.waiting = nil
	return messages
}

// Close makes Drain return once all is sent.
func (o *Outbox[M]) Close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.closed = true
	o.ready.Ring()
}

// Drain sends messages until the outbox is closed and empty, send fails or ctx ends.
// It is a stream's one writer.
func (o *Outbox[M]) Drain(ctx context.Context, send func(M) error) error {
	for {
		o.mu.Lock()
		batch, closed := o.waiting, o.closed
		o.waiting = nil
		o.mu.Unlock()
		for _, l := range batch {
			if err := send(l.message); err != nil {
				return err
			}
		}
		if closed {
			return nil
		}
		select {
		case <-o.ready:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// Bell wakes one goroutine, which receives from it. Several rings before it wakes count as one.
type Bell chan struct{}

// NewBell returns a bell that has not rung.
func NewBell() Bell { return make(Bell, 1) }

// Ring wakes the listener, and never blocks.
func (b Bell) Ring() {
	select {
	case b <- struct{}{}:
	default:
	}
}
