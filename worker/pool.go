// Package worker is an island's pool of slaves. They share the graph's memory, and
// each owns its search tables.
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
	slaves []*slave
	exact  bool
	exited sync.WaitGroup

	// The current round, set before the slaves are woken.
	jobs     int
	do       func(job int, w *search.Worker)
	overtime func(job int, w *search.Worker) bool
	onQuota  atomic.Int32 // workers that have not reached overtime
	working  atomic.Int32
	finished signal
}

type slave struct {
	search.Worker
	start signal
}

// maxOvertime ends the overtime when the slowest worker has lost its core altogether.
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
		s := &slave{Worker: search.Worker{Tabu: kernel.NewTabu(g, isa)}}
		s.start.init(spin)
		p.slaves = append(p.slaves, s)
	}
	for i := 1; i < size; i++ {
		p.exited.Go(func() { p.serve(i) })
	}
	return p
}

// Size is the number of workers.
func (p *Pool) Size() int { return len(p.slaves) }

// Run does the jobs 0 to jobs-1, job i on worker i modulo Size, and returns when all
// are done. Calls must not overlap.
func (p *Pool) Run(jobs int, do func(job int, w *search.Worker)) {
	p.jobs, p.do = jobs, do
	helpers := p.slaves[1:max(1, min(jobs, len(p.slaves)))]
	p.working.Store(int32(len(helpers)))
	for _, s := range helpers {
		s.start.raise()
	}
	p.work(0)
	if len(helpers) > 0 {
		p.finished.await()
	}
}

// Race is Run with one job a worker, and overtime for those that are done early.
func (p *Pool) Race(do func(job int, w *search.Worker), overtime func(job int, w *search.Worker) bool) {
	if !p.exact {
		p.overtime = overtime
		p.onQuota.Store(int32(len(p.slaves)))
	}
	p.Run(len(p.slaves), do)
	p.overtime = nil
}

// Close ends the workers.
func (p *Pool) Close() {
	p.do = nil
	for _, s := range p.slaves[1:] {
		s.start.raise()
	}
	p.exited.Wait()
}

func (p *Pool) serve(i int) {
	for {
		p.slaves[i].start.await()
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
	for job := i; job < p.jobs; job += len(p.slaves) {
		p.do(job, &p.slaves[i].Worker)
	}
	if p.overtime == nil {
		return
	}
	p.onQuota.Add(-1)
	for pieces := 0; pieces < maxOvertime && p.onQuota.Load() > 0; pieces++ {
		more := p.overtime(i, &p.slaves[i].Worker)
		if !more {
			return
		}
	}
}
