package local

import (
	"cmp"
	"context"
	"io"
	"sync"

	"google.golang.org/grpc"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// client has the two calls that an island makes. It hands messages over as they are,
// since neither side changes one that it has sent.
type client struct {
	atollv1.CoordinatorServiceClient
	service  atollv1.CoordinatorServiceServer
	handlers *sync.WaitGroup
}

func (c *client) GetJob(ctx context.Context, request *atollv1.GetJobRequest, _ ...grpc.CallOption) (atollv1.CoordinatorService_GetJobClient, error) {
	return call(ctx, c.handlers, func(s *serverEnd[atollv1.GetJobRequest, atollv1.GetJobResponse]) error {
		return c.service.GetJob(request, s)
	}), nil
}

func (c *client) Attach(ctx context.Context, _ ...grpc.CallOption) (atollv1.CoordinatorService_AttachClient, error) {
	return call(ctx, c.handlers, func(s *serverEnd[atollv1.AttachRequest, atollv1.AttachResponse]) error {
		return c.service.Attach(s)
	}), nil
}

// call starts a handler. As in gRPC, the stream ends when that returns or ctx ends.
func call[In, Out any](ctx context.Context, handlers *sync.WaitGroup, handle func(*serverEnd[In, Out]) error) *clientEnd[In, Out] {
	ctx, end := context.WithCancelCause(ctx)
	up, down := pipe[In]{ctx, make(chan *In)}, pipe[Out]{ctx, make(chan *Out)}
	handlers.Go(func() { end(cmp.Or(handle(&serverEnd[In, Out]{up: up, down: down}), io.EOF)) })
	return &clientEnd[In, Out]{up: up, down: down}
}

// pipe is one direction of a stream. It has no buffer, so the end loses nothing that was sent.
type pipe[M any] struct {
	ctx      context.Context
	messages chan *M
}

func (p pipe[M]) send(message *M) error {
	select {
	case p.messages <- message:
		return nil
	case <-p.ctx.Done():
		return context.Cause(p.ctx)
	}
}

func (p pipe[M]) receive() (*M, error) {
	select {
	case message, open := <-p.messages:
		if !open {
			return nil, io.EOF
		}
		return message, nil
	case <-p.ctx.Done():
		return nil, context.Cause(p.ctx)
	}
}

type clientEnd[In, Out any] struct {
	grpc.ClientStream
	up   pipe[In]
	down pipe[Out]
}

func (c *clientEnd[In, Out]) Send(message *In) error { return c.up.send(message) }
func (c *clientEnd[In, Out]) Recv() (*Out, error)    { return c.down.receive() }

func (c *clientEnd[In, Out]) CloseSend() error {
	close(c.up.messages)
	return nil
}

type serverEnd[In, Out any] struct {
	grpc.ServerStream
	up   pipe[In]
	down pipe[Out]
}

func (s *serverEnd[In, Out]) Send(message *Out) error  { return s.down.send(message) }
func (s *serverEnd[In, Out]) Recv() (*In, error)       { return s.up.receive() }
func (s *serverEnd[In, Out]) Context() context.Context { return s.up.ctx }
