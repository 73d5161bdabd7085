// Package local runs a coordinator and its islands as goroutines of one process, with no
// etcd and no socket between them.
package local

import (
	"context"
	"fmt"
	"sync"

	"github.com/atoll-solver/atoll/coordinator"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/island"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Run is coordinator.Run with so many workers, two an island. It sets env.Listen. All have ended when it returns.
func Run(ctx context.Context, plan run.Plan, env run.Env, workers int) (run.Result, error) {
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
		r := &cluster{members: make(chan map[string]bool, 1)}
		dial := func(string) (atollv1.CoordinatorServiceClient, func(), error) {
			return &client{service: service, handlers: &running}, func() {}, nil
		}
		for i := 0; 2*i < workers; i++ {
			config := run.IslandConfig{
				Run: plan.Name, Name: fmt.Sprintf("island-%d", i+1), Workers: min(2, workers-2*i),
				ISA: isa, Log: env.Log, Register: r.register, Dial: dial,
			}
			running.Go(func() {
				if err := island.Run(islands, config); err != nil {
					fail(err)
				}
			})
		}
		return r, nil
	}
	return coordinator.RunAndWait(ctx, plan, env)
}
