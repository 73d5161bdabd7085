package main

import (
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// fleet is the simulated islands. They skip the download of the graph.
type fleet struct {
	address, hash string
	found         chan graph.Coloring // whichever island takes it hands it in
	news          chan int            // from each island: it has an order for this new best
}

// awaitOrders waits until every island has been told of a new best, and returns that.
func (f *fleet) awaitOrders(ctx context.Context, islands int) (best int, err error) {
	for range islands {
		select {
		case best = <-f.news:
		case <-ctx.Done():
			return 0, fmt.Errorf("an island got no order: %w", ctx.Err())
		}
	}
	return best, nil
}

func (f *fleet) simulate(ctx context.Context, i int) {
	id := fmt.Sprint("island-", i)
	etcd := etcd.New(etcd.Config{Endpoints: []string{f.address}, Embedded: true, Log: hclog.NewNullLogger()})
	defer etcd.Close()
	var attending sync.WaitGroup
	defer attending.Wait()
	attending.Go(func() { _ = etcd.Register(ctx, "default", id, id, func(run.ClusterState) {}) })
	if err := f.converse(ctx, id); ctx.Err() == nil {
		fmt.Fprintln(os.Stderr, "scale:", id, err)
	}
}

func (f *fleet) converse(ctx context.Context, id string) error {
	client, hangUp, err := wire.Dial(f.address, nil)
	if err != nil {
		return err
	}
	defer hangUp()
	stream, err := client.Attach(ctx)
	if err != nil {
		return err
	}
	orders := make(chan *atollv1.Order, 100)
	go func() {
		best := int32(0)
		for message, err := stream.Recv(); err == nil; message, err = stream.Recv() {
			if o := message.GetOrder(); o != nil {
				if o.GetStoredColors() != best {
					best = o.GetStoredColors()
					f.news <- int(best)
				}
				orders <- o
			}
		}
	}()
	message := &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Hello{
		Hello: &atollv1.Hello{Protocol: wire.Protocol, Revision: wire.Revision, Id: id, Name: id, GraphHash: f.hash},
	}}
	reports, migrations := time.NewTicker(time.Hour), time.NewTicker(20*time.Second)
	defer reports.Stop()
	defer migrations.Stop()
	for k, work := int32(0), int64(0); ; {
		if message != nil {
			if err := stream.Send(message); err != nil {
				return err
			}
		}
		select {
		case o := <-orders:
			k, message = o.GetK(), nil
			reports.Reset(time.Duration(o.GetReportIntervalMs()) * time.Millisecond)
		case <-reports.C:
			work += 1e6
			message = &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Report{Report: &atollv1.Report{K: k, Conflicts: 1000 - int64(k), Work: work}}}
		case <-migrations.C:
			emigrants := &atollv1.Migrants{Individuals: wire.Pack([]graph.Coloring{coloring(hidden)})}
			message = &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Emigrants{Emigrants: emigrants}}
		case colors := <-f.found:
			solution := &atollv1.Solution{Coloring: &atollv1.Coloring{Colors: colors}, FoundBy: "auto", Work: work}
			message = &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Solution{Solution: solution}}
		case <-ctx.Done():
			return nil
		}
	}
}
