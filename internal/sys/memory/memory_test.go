package memory

import (
	"math"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheTightestLimitCounts(t *testing.T) {
	root := fstest.MapFS{}
	for _, step := range []struct {
		file, text string
		want       int
	}{
		{"proc/self/cgroup", "0::/job/step", math.MaxInt},
		{"proc/meminfo", "MemFree: 1 kB\nMemAvailable:    900 kB\nSwapFree:  100 kB\n", 1000 << 10},
		{"proc/self/limits", "Max address space   unlimited   unlimited   bytes\n", 1000 << 10},
		{"proc/self/limits", "Max address space   900000   unlimited   bytes\n", 900_000},
		{"proc/self/status", "Name:\tatoll\nVmSize:\t     100 kB\n", 900_000 - 100<<10},
		{"proc/self/mountinfo", "1 2 0:3 / /cg rw - cgroup2 cgroup2 rw", 900_000 - 100<<10},
		{"cg/job/step/memory.max", "max\n", 900_000 - 100<<10},
		{"cg/job/memory.max", "500000\n", 500_000},
		{"cg/job/memory.stat", "anon_thp 7\nanon 1000\nfile 400000\n", 499_000},
		{"cg/job/memory.max", "10\n", 0},
	} {
		root[step.file] = &fstest.MapFile{Data: []byte(step.text)}
		if got := available(root); got != step.want {
			t.Fatalf("with %q in %s: got %d, want %d", step.text, step.file, got, step.want)
		}
	}
}

func TestARefusalHasTheFigure(t *testing.T) {
	if err := Check(1 << 60); err == nil || !strings.Contains(err.Error(), "1099511627776 MiB") {
		t.Errorf("got %v", err)
	}
	if err := Check(negligible); err != nil {
		t.Error(err)
	}
}
