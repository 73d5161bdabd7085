package cli

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"

	"github.com/atoll-solver/atoll/coordinator"
	"github.com/atoll-solver/atoll/internal/cluster/embedded"
	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/launch/rundir"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/checkpoint"
	"github.com/atoll-solver/atoll/internal/view/ui"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// stage is all that stands around a coordinator: its sockets, its etcd and, under
// solve, its islands.
type stage struct {
	*app
	plan *planFlags

	// Without these, the run is private to this user on this machine.
	public    net.Listener
	publicTLS *tls.Config
	advertise string
	etcd      etcd.Config // no endpoints for an embedded one

	// populate, if set, keeps islands at an address until ctx ends.
	populate func(ctx context.Context, address string) error

	env      run.Env
	monitor  *monitor
	session  *ui.Session // nil without a page
	end      context.CancelCauseFunc
	cleanups []func()
}

// afterwards registers a step of tearing down. They run last first.
func (s *stage) afterwards(do func()) { s.cleanups = append(s.cleanups, do) }

func (s *stage) tearDown() {
	for _, do := range slices.Backward(s.cleanups) {
		do()
	}
	s.cleanups = nil
}

// background runs a function until tearDown.
func (s *stage) background(do func(context.Context)) {
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { do(ctx) })
	s.afterwards(func() {
		cancel()
		running.Wait()
	})
}

// lead reads the graph, runs the coordinator and returns its result.
func (s *stage) lead(graphPath string) (result run.Result, err error) {
	if s.session != nil {
		defer func() { s.session.End(result, err) }()
	}
	defer s.tearDown()
	p := s.plan
	if p.Time > 0 {
		p.input.given.Deadline = s.started.Add(p.Time)
	}
	in, err := s.readGraph(graphPath, p.input)
	if err == nil {
		err = s.pose(p, in)
	}
	if err != nil {
		return run.Result{}, err
	}
	if p.state != "" {
		dir, err := checkpoint.Open(p.state, s.log)
		if err != nil {
			return run.Result{}, misusef("cannot use --state: %w", err)
		}
		p.State = dir
		s.afterwards(dir.Close)
	}
	var ctx context.Context
	ctx, s.end = untilSignal()
	return s.conduct(ctx, in)
}

// conduct runs the coordinator on a graph that the plan was completed for.
func (s *stage) conduct(ctx context.Context, in *format.Input) (run.Result, error) {
	p := s.plan
	p.GraphName, p.Started = filepath.Base(in.Name), s.started
	if s.showsTable() {
		s.log.SetLevel(hclog.Warn)
	}
	s.log.Info("graph read", "vertices", in.Graph.N(), "edges", in.Graph.M(), "algorithm", p.Algorithm.Name, "seed", p.Seed)
	s.env = run.Env{Log: s.log, Listen: s.open, State: p.State}
	if s.session != nil {
		s.env.Log, s.env.Observer = s.session.Attach(p.Plan, p.Files, s.log), s.session
	}
	if p.Out != "" && !isStream(p.Out) { // a stream gets its coloring at the end
		s.env.Out = p.Files.OutFile(p.Out)
	}
	return coordinator.Run(ctx, p.Plan, s.env)
}

// open is the run's venue.
func (s *stage) open(service atollv1.CoordinatorServiceServer) (run.Cluster, error) {
	dir, err := rundir.ForSocket()
	if err != nil {
		return nil, err
	}
	s.afterwards(dir.Remove)
	private, err := net.Listen("unix", dir.Socket())
	if err != nil {
		return nil, err
	}
	s.afterwards(func() { _ = private.Close() })
	address := "unix://" + dir.Socket()
	// The islands start up while etcd does: their calls wait in the socket's queue.
	islands, dismiss := context.WithCancel(context.Background())
	var supervisor sync.WaitGroup
	if s.populate != nil {
		supervisor.Go(func() { s.end(cmp.Or[error](s.populate(islands, address), run.Over(run.Stopped))) })
	}
	defer s.afterwards(func() {
		dismiss()
		supervisor.Wait()
	})
	var store *embedded.Etcd
	if len(s.etcd.Endpoints) == 0 {
		if store, err = s.embedEtcd(); err != nil {
			return nil, err
		}
		s.etcd = etcd.Config{Endpoints: []string{address}, Embedded: true, Log: s.log}
	}
	s.serve(private, nil, service, store)
	if s.public != nil {
		s.serve(s.public, s.publicTLS, service, store)
		s.env.Log.Info("listening", "address", s.public.Addr().String(), "tls", s.publicTLS != nil, "run", s.plan.Name)
	}
	s.show(service)
	etcd := etcd.New(s.etcd)
	s.afterwards(etcd.Close)
	return etcd.Cluster(s.plan.Name, s.advertise), nil
}

func (s *stage) embedEtcd() (*embedded.Etcd, error) {
	dir, err := rundir.ForData()
	if err != nil {
		return nil, err
	}
	s.afterwards(dir.Remove)
	store, err := embedded.Start(dir.Path, s.log.Named("etcd"))
	if err == nil {
		s.afterwards(store.Close)
		store.OnFailure(s.end)
	}
	return store, err
}

func (s *stage) serve(listener net.Listener, config *tls.Config, service atollv1.CoordinatorServiceServer, store *embedded.Etcd) {
	server := wire.NewServer(config, s.plan.Problem.Search.N())
	atollv1.RegisterCoordinatorServiceServer(server, service)
	checks := health.NewServer()
	checks.SetServingStatus(atollv1.CoordinatorService_ServiceDesc.ServiceName, grpc_health_v1.HealthCheckResponse_SERVING)
	grpc_health_v1.RegisterHealthServer(server, checks)
	if store != nil {
		store.Register(server)
	}
	go func() {
		if err := server.Serve(listener); err != nil && !errors.Is(err, grpc.ErrServerStopped) {
			s.end(fmt.Errorf("cannot serve on %s: %w", listener.Addr(), err))
		}
	}()
	s.afterwards(func() {
		// The answer to "atoll stop" gets a moment. Standing streams would never end.
		defer time.AfterFunc(50*time.Millisecond, server.Stop).Stop()
		server.GracefulStop()
	})
}

// show feeds the metrics and the live table.
func (s *stage) show(service atollv1.CoordinatorServiceServer) {
	status := func() *atollv1.StatusResponse {
		answer, _ := service.Status(context.Background(), nil) // it cannot fail in-process
		return answer
	}
	s.monitor.serve(status)
	if !s.showsTable() {
		return
	}
	s.background(func(ctx context.Context) {
		defer s.stderr.Show("")
		for ticks := time.Tick(200 * time.Millisecond); ; {
			s.stderr.Show(renderStatus(status(), s.plan.Shared))
			select {
			case <-ticks:
			case <-ctx.Done():
				return
			}
		}
	})
}
