package embedded

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"go.uber.org/zap/zapcore"
	"google.golang.org/grpc"
)

// breaker turns the errors that etcd cannot survive into an ordinary error.
//
// etcd reports them by logging at the panic or fatal level, which ends the process, often
// from a goroutine of its own where nothing can recover. The breaker takes the place of
// that ending. The server is then unusable, so nothing may wait for it any more.
type breaker struct {
	tripped context.Context // its cause is the first failure
	trip    context.CancelCauseFunc
}

func newBreaker() breaker {
	tripped, trip := context.WithCancelCause(context.Background())
	return breaker{tripped, trip}
}

// OnWrite is zap's hook for such a log line. It never returns, because etcd's code after
// the line, and its deferred calls, assume that the failed step worked.
func (b breaker) OnWrite(entry *zapcore.CheckedEntry, fields []zapcore.Field) {
	failure := errors.New(entry.Message)
	for _, field := range fields {
		if cause, ok := field.Interface.(error); ok {
			failure = fmt.Errorf("%w: %w", failure, cause)
		}
	}
	b.trip(failure)
	select {}
}

// guard returns the result of a call into etcd, or etcd's failure if that comes first.
func guard[R any](b breaker, call func() (R, error)) (none R, _ error) {
	type outcome struct {
		result R
		err    error
	}
	if b.tripped.Err() != nil {
		return none, context.Cause(b.tripped)
	}
	done := make(chan outcome, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				b.trip(fmt.Errorf("%v", cause))
			}
		}()
		result, err := call()
		done <- outcome{result, err}
	}()
	select {
	case o := <-done:
		return o.result, o.err
	case <-b.tripped.Done():
		return none, context.Cause(b.tripped)
	}
}

// guardService guards each handler of a service. A failed etcd may hold its locks for ever,
// and a gRPC server does not stop until its handlers have returned.
func guardService(b breaker, service grpc.ServiceDesc) *grpc.ServiceDesc {
	service.Methods, service.Streams = slices.Clone(service.Methods), slices.Clone(service.Streams)
	for i, method := range service.Methods {
		service.Methods[i].Handler = func(server any, ctx context.Context, decode func(any) error, _ grpc.UnaryServerInterceptor) (any, error) {
			// The request is decoded outside the guard, since gRPC frees its bytes when this returns.
			// Atoll's servers have no interceptor of their own that this one would displace.
			return method.Handler(server, ctx, decode, func(ctx context.Context, request any, _ *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (any, error) {
				return guard(b, func() (any, error) { return handle(ctx, request) })
			})
		}
	}
	for i, stream := range service.Streams {
		service.Streams[i].Handler = func(server any, s grpc.ServerStream) error {
			_, err := guard(b, func() (any, error) { return nil, stream.Handler(server, s) })
			return err
		}
	}
	return &service
}
