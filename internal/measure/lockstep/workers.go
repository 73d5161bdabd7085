package lockstep

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

// workers does an island's jobs one after another, since the cores are taken by other islands. Each
// job still has the tables of its own worker.
type workers []search.Worker

func newWorkers(g *graph.Graph, isa kernel.ISA, size int) workers {
	all := make(workers, size)
	for i := range all {
		all[i].Tabu = kernel.NewTabu(g, isa)
	}
	return all
}

func (all workers) Size() int { return len(all) }

func (all workers) Run(jobs int, do func(job int, w *search.Worker)) {
	for job := range jobs {
		do(job, &all[job%len(all)])
	}
}

func (all workers) Race(do func(job int, w *search.Worker), _ func(int, *search.Worker) bool) {
	all.Run(len(all), do)
}
