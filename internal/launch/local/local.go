// Package local runs a coordinator and its islands as goroutines of one process, with no
// etcd and no socket between them.
package local

import (
	"context"
	"fmt"
	"sync"

	"github.com/atoll-solver/atoll/coordinator"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/island"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Run carries out a plan on islands with the given numbers of workers. It sets env.Listen itself.
// No goroutine outlasts it.
func Run(ctx context.Context, plan run.Plan, env run.Env, sizes []int) (run.Result, error) {
	isa, err := kernel.Select("")
	if err != nil {
		return run.Result{}, err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	// The islands outlast ctx, so that the coordinator gets their last work.
	islands, dismiss := context.WithCancel(context.Background())
	var running sync.WaitGroup
	defer running.Wait()
	defer dismiss()
	env.Listen = func(service atollv1.CoordinatorServiceServer) (run.Cluster, error) {
		members := &cluster{members: make(chan map[string]bool, 1)}
		dial := func(string) (atollv1.CoordinatorServiceClient, func(), error) {
			return &client{service: service, handlers: &running}, func() {}, nil
		}
		obtain := func(context.Context, string, int, func() (*graph.Graph, error)) (*graph.Graph, error) {
			return plan.Problem.Search, nil
		}
		for i, workers := range sizes {
			config := run.IslandConfig{
				Run: plan.Name, Name: fmt.Sprintf("island-%d", i+1), Workers: workers,
				ISA: isa, Log: env.Log, Register: members.register, Dial: dial, Obtain: obtain,
			}
			running.Go(func() {
				if err := island.Run(islands, config); err != nil {
					fail(err)
				}
			})
		}
		return members, nil
	}
	return coordinator.RunAndWait(ctx, plan, env)
}
