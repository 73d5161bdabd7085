package supervise

import (
	"io"
	"os"
	"sync/atomic"
	"time"
)

const (
	beatInterval = time.Second
	// silentBeats is how many beats a child may miss. It outlasts an island's lease in
	// etcd, so an island that is ended has already been dropped from its run.
	silentBeats = 10
)

// heartbeat is a child's standard output. Whatever the child writes shows that it still runs.
type heartbeat struct{ missed atomic.Int64 }

func (h *heartbeat) Write(beats []byte) (int, error) {
	h.missed.Store(0)
	return len(beats), nil
}

// Attach ties a child to its parent: the child sends heartbeats, and exits when the
// parent is gone.
func Attach() {
	go func() {
		for ticks := time.Tick(beatInterval); ; <-ticks {
			_, _ = os.Stdout.Write([]byte{'.'})
		}
	}()
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(0)
	}()
}
