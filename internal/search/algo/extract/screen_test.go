package extract

import (
	"math"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func TestTheSlopeMovesToWhereRemaindersAreBest(t *testing.T) {
	for _, best := range []float64{9, 14} {
		var s screen
		r := random.Source(1)
		for range 300 {
			s.learn(3 + int(math.Abs(s.slopeOf(0)-best)+3*r.Float64()))
		}
		if got := firstSlope + s.Shift; math.Abs(got-best) > 1.2 {
			t.Errorf("the slope is %.1f where %.0f is best", got, best)
		}
	}
}

func TestEachWorkersRemainderHasATrialAndOnlyAGoodOneALongOne(t *testing.T) {
	x := create(t, generate.GNP(200, 0.9, 1), 1, "80", "1000")
	x.Start(40, nil)
	for !x.Screen.Short {
		x.Advance(100)
	}
	if len(x.Screen.Waiting) != 1 {
		t.Fatalf("%d remainders wait", len(x.Screen.Waiting))
	}
	x.Screen.Record = 1
	if x.endTrial(); !x.Screen.Short || len(x.Screen.Waiting) != 0 {
		t.Fatalf("after a poor trial: %+v", x.Screen)
	}
	x.Screen.Record = x.Best().Conflicts
	short := x.Allowance
	if x.endTrial(); x.Screen.Short || !x.coloring() || x.Allowance <= short {
		t.Errorf("after a good trial of %d steps HEAD has %d", short, x.Allowance)
	}
}
