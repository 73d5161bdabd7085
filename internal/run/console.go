package run

import (
	"context"
	"time"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Console is a coordinator as someone in its own process watches and steers it.
type Console interface {
	atollv1.CoordinatorServiceServer
	// Pace changes how the islands are slowed down, and returns the result.
	Pace(change func(*Pacing)) Pacing
	// Step pauses the islands, and has each finish one cycle.
	Step()
	// Look waits for an island to show its search.
	Look(ctx context.Context, island string, look *atollv1.Look) (*atollv1.Sight, error)
}

// Pacing is how a watcher slows all islands down to follow their search. It is not stored, and the
// zero value costs them nothing. The protocol calls it a Study.
type Pacing struct {
	Paused    bool
	Delay     time.Duration // after each cycle
	Diversity bool          // their reports are to have it
}

// Slows reports whether the islands are kept from their full speed.
func (p Pacing) Slows() bool { return p.Paused || p.Delay > 0 }
