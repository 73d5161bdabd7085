package island

import (
	"testing"
	"time"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func TestTheHorizonIsTheTimeLeftAtTheMeasuredPace(t *testing.T) {
	h := horizon{now: time.Now, nominal: time.Millisecond}
	if h.left(0) != 0 {
		t.Error("a run without limits has a horizon")
	}
	h.read(&atollv1.Order{TimeLeftMs: 10_000_000}, 0)
	for range 100 {
		h.note(100, time.Second)
	}
	if left := h.left(0); left < 9e5 || left > 11e5 {
		t.Errorf("10,000 s at 100 a second leave %d", left)
	}
	if h.read(&atollv1.Order{WorkLeft: 70}, 30); h.left(40) != 60 {
		t.Errorf("a counted run has %d left", h.left(40))
	}
}
