package cli

import (
	"slices"
	"testing"
	"time"
)

func TestTheDefaultLayoutUsesEveryCoreOnce(t *testing.T) {
	for _, c := range []struct {
		given layout
		cores int
		want  []int
	}{
		{layout{}, 1, []int{1}},
		{layout{}, 2, []int{2}},
		{layout{}, 4, []int{2, 2}},
		{layout{}, 5, []int{2, 2, 1}},
		{layout{islands: 3}, 8, []int{3, 3, 2}},
		{layout{islands: 3}, 2, []int{1, 1, 1}},
		{layout{workers: 1}, 2, []int{1, 1}},
		{layout{workers: 4}, 2, []int{4}},
		{layout{2, 3}, 64, []int{3, 3}},
	} {
		if got := c.given.complete(c.cores); !slices.Equal(got, c.want) {
			t.Errorf("%+v on %d cores: got %v, want %v", c.given, c.cores, got, c.want)
		}
	}
}

func TestDurations(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"0": 0, "90": 90 * time.Second, "1.5": 1500 * time.Millisecond, "1h30m": 90 * time.Minute, "3d": 72 * time.Hour,
		"-1s": -1, "soon": -1, "NaN": -1, "inf": -1, "1e30": -1, "": -1,
	} {
		got := duration(-1)
		if err := got.Set(text); time.Duration(got) != want || (err != nil) != (want < 0) {
			t.Errorf("%q: got %v, %v", text, time.Duration(got), err)
		}
	}
}
