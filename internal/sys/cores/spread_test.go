package cores

import (
	"slices"
	"testing"
)

func TestSpreadDoesEachJobOnce(t *testing.T) {
	for _, jobs := range []int{0, 1, 2, 1000} {
		done := make([]int, jobs)
		Spread(jobs, func(job int) { done[job]++ })
		if !slices.Equal(done, slices.Repeat([]int{1}, jobs)) {
			t.Errorf("got %v", done)
		}
	}
}
