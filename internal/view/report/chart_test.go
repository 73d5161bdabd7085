package report

import (
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/view/picture"
)

func TestTheLastColorsStayVisible(t *testing.T) {
	for _, c := range []struct{ first, bound int }{{376, 15}, {376, 60}, {376, 255}, {264, 15}, {5000, 260}} {
		chronicle := run.History{
			Bests:  []run.Milestone{{Colors: c.first}, {At: time.Second, Colors: 262}, {At: time.Minute, Colors: 260}},
			Bounds: []run.Milestone{{Colors: c.bound}},
		}
		axis := descent(chronicle, time.Hour, picture.Light).Y
		if share := axis.Norm(262) - axis.Norm(260); share < 0.05 {
			t.Errorf("%+v: the step from 262 to 260 has %.1f%% of the height", c, 100*share)
		}
		if shown, near := axis.Min < float64(c.bound), c.bound > 250; shown != near || axis.Max < float64(c.first) {
			t.Errorf("%+v: the axis goes from %v to %v", c, axis.Min, axis.Max)
		}
		if ticks := axis.Tick.Marker.Ticks(axis.Min, axis.Max); len(ticks) < 3 || len(ticks) > 10 {
			t.Errorf("%+v: the ticks are %v", c, ticks)
		}
	}
}
