package search

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
)

// On returns the surroundings for a search on another graph: the same workers, with
// tables for that graph. It has no Generator.
func (e Env) On(g *graph.Graph) Env {
	crew := &lentWorkers{Workers: e.Workers}
	for range crew.Size() {
		crew.workers = append(crew.workers, &Worker{Tabu: kernel.NewTabu(g, e.ISA)})
	}
	e.Graph, e.Workers, e.Generator = g, crew, nil
	return e
}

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
