package ui

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/run"
)

func TestEachFieldOfTheFormsReachesItsPlaceInTheSpec(t *testing.T) {
	var got run.Spec
	if err := readingForm().fill(&got, map[string]string{
		"format": "csv", "groups": "true", "columns": `"a,b",c`, "header": "YES", "separator": "tab", "comments": "no",
		"skip": "2", "sheet": "May", "graph": "3", "labels": "auto", "encoding": "cp850", "limit": "edges=2k,line=1KiB",
	}); err != nil {
		t.Fatal(err)
	}
	if err := runningForm().fill(&got, map[string]string{
		"time": "90", "stop-at": "7", "colors": "", "islands": "4", "workers": "5", "seed": "6",
		"policy": "ladder", "migration": "none", "migration-interval": "1s",
	}); err != nil {
		t.Fatal(err)
	}
	want := run.Spec{
		Reading: run.Reading{
			Format: "csv", Groups: true, Columns: []string{"a,b", "c"}, Header: "yes", Separator: "tab", Comments: "no",
			Skip: 2, Sheet: "May", Graph: 3, Encoding: "cp850", Limits: run.InputLimits{Edges: 2000, Line: 1024},
		},
		Limits: run.Limits{Time: 90 * time.Second, StopAt: 7}, Layout: run.Layout{Islands: 4, Workers: 5}, Seed: 6,
		Policy: "ladder", Migration: run.Migration{Topology: "none", Interval: time.Second},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestAFormsErrorNamesItsField(t *testing.T) {
	for name, text := range map[string]string{"time": "soon", "colors": "0", "islands": "0", "seed": "-1", "policy": "x", "out": "file"} {
		err := runningForm().fill(&run.Spec{}, map[string]string{name: text})
		if err == nil || !strings.Contains(err.Error(), name) || strings.Contains(err.Error(), "--") {
			t.Errorf("%s %s gave %v", name, text, err)
		}
	}
}
