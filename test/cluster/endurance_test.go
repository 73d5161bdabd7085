package cluster

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

var (
	enduranceGraph = flag.String("graph", "", "run TestEndurance on the graph in this file")
	enduranceTime  = flag.Duration("time", 10*time.Minute, "the length of TestEndurance")
)

const periods = 10

// TestEndurance is a real job, which loses an island after three tenths of its time
// and its leader after half. Both come back, and the run ends by its own time limit.
func TestEndurance(t *testing.T) {
	if *enduranceGraph == "" {
		t.Skip("it takes ten minutes: pass -graph FILE")
	}
	graph, err := filepath.Abs(*enduranceGraph)
	check(t, err)
	d := &drill{project: launch(t, graph, 3, "ATOLL_TIME="+enduranceTime.String())}
	d.recover(0)
	// The limit counts from each coordinator's own start, and the earlier one decides.
	began := slices.MinFunc([]time.Time{d.history[d.coordinators[0]][0].At, d.history[d.coordinators[1]][0].At}, time.Time.Compare)
	faults := map[int]func() string{3: d.killIsland, 5: d.killLeader}
	memory := map[container]*[periods][]float64{}
	for _, c := range d.all() {
		memory[c] = new([periods][]float64)
	}
	for i := range periods {
		if strike := faults[i]; strike != nil {
			t.Logf("a kill: %s", strike())
		}
		end := began.Add(min(*enduranceTime*time.Duration(i+1)/periods, *enduranceTime-10*time.Second))
		for ; time.Now().Before(end); time.Sleep(3 * time.Second) {
			for c, u := range d.usage(d.all()...) {
				memory[c][i] = append(memory[c][i], u.mebibytes)
			}
		}
		d.observe()
		t.Logf("after %s: %d colors", between(began, time.Now()), d.best())
	}
	d.awaitEnd()
	t.Logf("ended with %d colors, verified in the files of both coordinators", d.best())

	t.Log("peak MiB in each tenth of the run:")
	for _, c := range d.all() {
		var row strings.Builder
		var peaks [periods]float64
		for i, samples := range memory[c] {
			peaks[i] = slices.Max(append(samples, 0))
			fmt.Fprintf(&row, " %6.1f", peaks[i])
		}
		t.Logf("%-12s %s", c.name, &row)
		// A garbage-collected heap swings by a factor of two.
		if early, late := slices.Max(peaks[:3]), peaks[periods-1]; late == 0 || late > 2*early {
			t.Errorf("the memory of %s went from %.1f MiB to %.1f", c.name, early, late)
		}
	}
}
