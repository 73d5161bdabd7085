// Package worker runs an island's jobs on several cores. The workers are the slaves in the hierarchy
// of Abbasian and Mouhoub (2011). All read the same graph, and each has search tables of its own.
//
// It serves the atoll command; its signatures use that command's internal types.
package worker

import (
	"sync"
	"sync/atomic"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/cores"
)

// Pool runs jobs side by side. The goroutine that calls Run is its first worker.
type Pool struct {
	members []*member
	exact   bool
	exited  sync.WaitGroup

	// The current round, set before the workers are woken.
	jobs     int
	do       func(job int, w *search.Worker)
	overtime func(job int, w *search.Worker) bool
	onQuota  atomic.Int32 // workers that are still at their job, and so not yet in overtime
	working  atomic.Int32 // workers, other than the caller, that have not finished the round
	finished signal
}

// member is one worker: its scratch memory, and the signal that starts it on a round.
type member struct {
	search.Worker
	start signal
}

// maxOvertime is the most calls of overtime that a worker makes in a round. Without a limit, a round
// would grow for as long as the slowest worker is kept off its core. It was chosen by hand.
const maxOvertime = 1000

// NewPool starts size workers for g. Close ends them. An exact pool works no
// overtime, so that its results do not depend on the machine's speed.
func NewPool(g *graph.Graph, isa kernel.ISA, size int, exact bool) *Pool {
	p := &Pool{}
	// Spinning and overtime take a core from someone else when there are too few.
	spin := size <= cores.Usable()
	p.exact = exact || !spin
	p.finished.init(spin)
	for range size {
		s := &member{Worker: search.Worker{Tabu: kernel.NewTabu(g, isa)}}
		s.start.init(spin)
		p.members = append(p.members, s)
	}
	for i := 1; i < size; i++ {
		p.exited.Go(func() { p.serve(i) })
	}
	return p
}

// Size is the number of workers.
func (p *Pool) Size() int { return len(p.members) }

// Run does the jobs 0 to jobs-1, job i on worker i modulo Size, and returns when all
// are done. Calls must not overlap.
func (p *Pool) Run(jobs int, do func(job int, w *search.Worker)) {
	p.jobs, p.do = jobs, do
	helpers := p.members[1:max(1, min(jobs, len(p.members)))]
	p.working.Store(int32(len(helpers)))
	for _, s := range helpers {
		s.start.raise()
	}
	p.work(0)
	if len(helpers) > 0 {
		p.finished.await()
	}
}

// Race is Run with one job for each worker. A worker that is done early calls overtime until the
// others are done too. Cores differ in speed from moment to moment, and with equal portions two
// workers did only 1.4 times the work of one.
func (p *Pool) Race(do func(job int, w *search.Worker), overtime func(job int, w *search.Worker) bool) {
	if !p.exact {
		p.overtime = overtime
		p.onQuota.Store(int32(len(p.members)))
	}
	p.Run(len(p.members), do)
	p.overtime = nil
}

// Close ends the workers.
func (p *Pool) Close() {
	p.do = nil
	for _, s := range p.members[1:] {
		s.start.raise()
	}
	p.exited.Wait()
}

func (p *Pool) serve(i int) {
	for {
		p.members[i].start.await()
		if p.do == nil {
			return // the pool is closed
		}
		p.work(i)
		stillWorking := p.working.Add(-1)
		if stillWorking == 0 {
			p.finished.raise()
		}
	}
}

func (p *Pool) work(i int) {
	for job := i; job < p.jobs; job += len(p.members) {
		p.do(job, &p.members[i].Worker)
	}
	if p.overtime == nil {
		return
	}
	p.onQuota.Add(-1)
	for pieces := 0; pieces < maxOvertime && p.onQuota.Load() > 0; pieces++ {
		more := p.overtime(i, &p.members[i].Worker)
		if !more {
			return
		}
	}
}
