package cores

import (
	"sync"
	"sync/atomic"
)

// Spread calls do with each number below jobs, on all usable cores, and returns when all calls
// have. The jobs begin in ascending order, each on the next core that is free.
func Spread(jobs int, do func(job int)) {
	var next atomic.Int64
	work := func() {
		for job := int(next.Add(1)) - 1; job < jobs; job = int(next.Add(1)) - 1 {
			do(job)
		}
	}
	var others sync.WaitGroup
	if jobs > 1 {
		for range min(jobs, Usable()) - 1 {
			others.Go(work)
		}
	}
	work()
	others.Wait()
}
