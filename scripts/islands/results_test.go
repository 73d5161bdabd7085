package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/measure/lockstep"
)

func TestResultsResumeAndCountMisses(t *testing.T) {
	dir, s := t.TempDir(), setting{Graph: "g", Target: 10, Algorithm: "auto", Limit: 60}
	all, _ := openResults(filepath.Join(dir, "runs.jsonl"))
	for _, r := range []result{
		{key: key{s, false, 1, 1}, Colors: 10, Seconds: 8, Rates: lockstep.Rates{"auto step": 90}},
		{key: key{s, false, 4, 1}, Colors: 9, Seconds: 2},
		{key: key{s, true, 4, 1}, Colors: 11, Seconds: 1},
	} {
		if err := all.add(r); err != nil {
			t.Fatal(err)
		}
	}
	all, err := openResults(all.path)
	if err != nil || !all.has(key{s, true, 4, 1}) || all.has(key{s, true, 1, 1}) || all.ratesOf(s)["auto step"] != 90 {
		t.Fatalf("got %+v, %v", all, err)
	}
	var table strings.Builder
	printTable(&table, all.cases())
	if got := strings.Join(strings.Fields(table.String()), " "); !strings.HasSuffix(got, "lockstep 4 2.00 4.0 [2.00] g at 10 real 4 miss - [miss]") {
		t.Errorf("got\n%s", &table)
	}
	if err := writePlot(filepath.Join(dir, "plot.svg"), all.cases()); err != nil {
		t.Error(err)
	}
}
