package tune

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/sys/random"
)

// trials have skewed noise, and rounds that differ far more than the candidates do.
func trials(r *random.Source, rounds int, handicaps ...float64) (costs [][]float64) {
	for range rounds {
		luck, round := 100*r.Float64(), slices.Clone(handicaps)
		for i := range round {
			round[i] += luck - math.Log1p(-r.Float64())
		}
		costs = append(costs, round)
	}
	return costs
}

func TestEqualsAreRarelyToldApart(t *testing.T) {
	r, alarms := random.Source(3), 0
	for range 100 {
		if v := Judge(trials(&r, 8, 0, 0, 0, 0)); slices.Min(v.P) <= Level {
			alarms++
		}
	}
	if alarms > 9 { // uncorrected pairwise tests would give about 20
		t.Errorf("%d false alarms in 100", alarms)
	}
}

func TestTheChoiceMovesOnlyForAClearGain(t *testing.T) {
	r := random.Source(4)
	if v := Judge(trials(&r, 10, 5, 5, 0)); v.Choice != 2 || !v.Beaten(1) || v.Beaten(2) {
		t.Errorf("a clear winner: %+v", v)
	}
	if v := Judge(trials(&r, 10, 0, 9, -0.01)); v.Choice != 0 || !v.Beaten(1) {
		t.Errorf("a tie with the first: %+v", v)
	}
}

func TestPIsTheSignTestsWhereAllGapsAreEqual(t *testing.T) {
	costs := append(slices.Repeat([][]float64{{2, 1}}, 6), []float64{1, 2})
	if v := Judge(costs); math.Abs(v.P[0]-16.0/128) > 0.01 || v.Wins[0] != 1 || v.Best != 1 || v.Choice != 0 {
		t.Errorf("got %+v", v)
	}
}

func TestCandidates(t *testing.T) {
	for cores, want := range map[int][]Layout{
		1: {{1, 1}}, 2: {{1, 2}, {2, 1}, {1, 1}}, 16: {{8, 2}, {16, 1}, {4, 4}, {2, 8}, {1, 16}, {4, 2}},
	} {
		if got := Layouts(want[0], cores); !slices.Equal(got, want) {
			t.Errorf("%d cores: %v", cores, got)
		}
	}
	for _, want := range [][]int{{1}, {2, 1}, {3, 2, 1}, {100, 75, 50, 25, 1}} {
		if got := Counts(want[0]); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
