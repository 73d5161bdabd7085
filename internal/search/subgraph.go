package search

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
)

// On returns the Env for a search on another graph, such as a part of this one. It has the same
// workers, with tables for that graph. It has no Generator, so the caller adds one if the search
// needs it.
func (e Env) On(g *graph.Graph) Env {
	lent := &lentWorkers{Workers: e.Workers}
	for range lent.Size() {
		lent.workers = append(lent.workers, &Worker{Tabu: kernel.NewTabu(g, e.ISA)})
	}
	e.Graph, e.Workers, e.Generator = g, lent, nil
	return e
}

// lentWorkers runs jobs on the island's workers, but hands them the scratch memory for another
// graph.
type lentWorkers struct {
	Workers
	workers []*Worker
}

func (c *lentWorkers) Run(jobs int, do func(int, *Worker)) {
	c.Workers.Run(jobs, func(job int, _ *Worker) { do(job, c.workers[job%len(c.workers)]) })
}

func (c *lentWorkers) Race(do func(int, *Worker), overtime func(int, *Worker) bool) {
	c.Workers.Race(func(job int, _ *Worker) { do(job, c.workers[job]) },
		func(job int, _ *Worker) bool { return overtime(job, c.workers[job]) })
}
