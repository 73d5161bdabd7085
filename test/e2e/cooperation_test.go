package e2e

import (
	"os"
	"strings"
	"syscall"
	"testing"
)

type extracting struct {
	Shares  int
	Islands []struct {
		Progress struct {
			Phase   string
			Pool    int
			Packing float64
		}
	}
}

// fillsOnePool waits until two islands have the same best packing. Their seeds differ, so one has
// checked the other's against its own graph and taken it up.
func (b *box) fillsOnePool(arguments string) {
	b.Helper()
	p := b.start("solve %s --time 0 --islands 2 --workers 1 --set decimation=off", arguments)
	b.searching("", 2)
	b.eventually("one packing on both islands", func() bool {
		s := decode[extracting](b.run(0, "status --json"))
		one, other := s.Islands[0].Progress, s.Islands[1].Progress
		return s.Shares > 0 && one.Packing > 0 && one.Packing == other.Packing && one.Pool > 0 && one.Phase != ""
	})
	if table := b.run(0, "status").stdout.String(); !strings.Contains(table, "sets, best packing ") {
		b.Errorf("the status shows no progress:\n%s", table)
	}
	p.signal(syscall.SIGINT).exits(1) // the colors were too few
}

func TestIslandsExtractTogetherUnderLists(t *testing.T) {
	b := newBox(t)
	_ = os.WriteFile(b.path("lists.txt"), []byte("1 1 2 3\n2 1 2\n3 1 2 3 4\n"), 0o644)
	b.fillsOnePool("hard.col --fixed lists.txt --algorithm extract --set remainder=100 --colors 25")
}

// Only without its isolated vertices does this graph look random enough for auto to extract.
func TestIslandsExtractTogetherUnderAReduction(t *testing.T) {
	b := newBox(t)
	core := b.run(0, "generate gnp 1500 0.16 --seed 1").stdout.String()
	_ = os.WriteFile(b.path("padded.col"), []byte(strings.Replace(core, "p edge 1500 ", "p edge 3000 ", 1)), 0o644)
	b.fillsOnePool("padded.col --colors 25")
}

func TestAnExtractionKeepsItsWorkOnOtherWorkers(t *testing.T) {
	if testing.Short() {
		t.Skip("under the race detector, an archive that a new search could not match takes minutes")
	}
	b := newBox(t)
	b.run(0, "generate gnp 1000 0.5 --seed 1 --out hard.col")
	const command = "solve hard.col --time 0 --state state --colors 70 --islands 1 --workers %d"
	progress := func() (pool int, packing float64) {
		b.searching("", 1)
		p := decode[extracting](b.run(0, "status --json")).Islands[0].Progress
		return p.Pool, p.Packing
	}
	first := b.start(command, 1)
	var pool int
	var packing float64
	b.eventually("a large archive", func() bool {
		pool, packing = progress()
		return pool > 3000
	})
	first.signal(syscall.SIGTERM).exits(1)
	second := b.start(command, 2)
	b.eventually("its first progress", func() bool {
		gotPool, gotPacking := progress()
		if gotPool > 0 && (gotPool < pool || gotPacking == 0 || gotPacking > packing) {
			t.Fatalf("%d sets and a packing of %f, after %d and %f", gotPool, gotPacking, pool, packing)
		}
		return gotPool > 0
	})
	second.signal(syscall.SIGTERM).exits(1)
}
