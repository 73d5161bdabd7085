package wire

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	"google.golang.org/grpc/status"
)

// Wait paces the attempts to reach a peer, with exponential backoff. It logs what it is waiting for
// after half a second, and then twice a minute.
type Wait struct {
	Log hclog.Logger
	For string

	pause   time.Duration
	nextLog time.Time
}

// Again pauses after a failed attempt. It returns false if ctx ended.
func (w *Wait) Again(ctx context.Context, cause error, details ...any) bool {
	if w.pause == 0 {
		w.nextLog = time.Now().Add(500 * time.Millisecond)
	}
	if ctx.Err() == nil && time.Now().After(w.nextLog) {
		w.Log.Info("waiting for "+w.For, append(details, "cause", Describe(cause))...)
		w.nextLog = time.Now().Add(30 * time.Second)
	}
	w.pause = min(max(2*w.pause, 20*time.Millisecond), 500*time.Millisecond)
	select {
	case <-time.After(w.pause):
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}

// Reset starts afresh, after an attempt has succeeded.
func (w *Wait) Reset() { w.pause = 0 }

// Describe returns an error's text without gRPC's wrapping.
func Describe(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "no answer"
	}
	text := status.Convert(err).Message()
	if strings.Contains(text, "goaway: code: NO_ERROR") {
		return "the other side has shut down"
	}
	if _, inner, ok := strings.Cut(text, `desc = "`); ok {
		text = strings.TrimSuffix(inner, `"`)
	}
	text = strings.TrimPrefix(strings.TrimPrefix(text, "transport: "), "Error while dialing: ")
	return strings.ReplaceAll(text, `\"`, `"`)
}

// Untrusted reports whether one side rejected the other's certificate, which retrying cannot fix.
// It has to match the text, since gRPC keeps nothing else of the cause.
func Untrusted(err error) bool {
	text := err.Error()
	return strings.Contains(text, "x509: ") || strings.Contains(text, "remote error: tls: ") && strings.Contains(text, "certificate")
}
