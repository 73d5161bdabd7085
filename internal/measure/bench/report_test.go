package bench

import (
	"strings"
	"testing"
)

func TestTheSummaryCountsMissesAndFailuresAgainstAnEntry(t *testing.T) {
	g := &Graph{Name: "g", Known: 47, Target: 48}
	c := Campaign{Seeds: 5, Cells: [][]*Cell{{{Graph: g, Entry: "e", Runs: []Run{
		{Seed: 5, Colors: 48, SecondsToBest: 1, Iterations: 10},
		{Seed: 1, Colors: 47, SecondsToBest: 9, Iterations: 50, Optimal: true},
		{Seed: 2, Colors: 50, SecondsToBest: 0.5, Iterations: 999},
		{Seed: 3, Error: "killed"},
		{Seed: 4, Colors: 47, SecondsToBest: 3, Iterations: 30},
	}}}}}
	const want = "g,e,47,48,47,48.00,3,5,1,6.0,9.0,30,9.0 miss(50) error 3.0 1.0"
	if got := strings.Join(c.Report().Summary(1)[1], ","); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
