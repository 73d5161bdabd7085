package e2e

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestSIGTERMCheckpointsAndTheSameCommandResumes(t *testing.T) {
	b := newBox(t)
	const command = endless + " --state state --out out.txt --islands %d"
	p := b.start(command, 2)
	b.searching("", 2)
	b.run(2, command, 1).logs("in use by another")
	p.signalGroup(syscall.SIGTERM) // as Slurm sends it
	first := p.exits(0).result()
	if first.StopReason != "terminated" {
		t.Errorf("got %+v", first)
	}
	b.leftNothing(p.islandPIDs())

	for _, islands := range []int{3, 1} {
		_ = os.Remove(b.path("out.txt"))
		p = b.start(command, islands)
		b.searching("", islands)
		b.eventually("the populations' return", func() bool { return len(p.numbers(`search restored: k=(\d+)`)) == min(islands, 2) })
		if r := p.signal(syscall.SIGTERM).exits(0).result(); !r.Resumed || p.announced()[0] > first.Colors || b.verified("out.txt") != r.Colors {
			t.Errorf("%d islands: announced %v after %d, and ended with %+v", islands, p.announced(), first.Colors, r)
		}
	}
	// With other workers, the individuals go on without their tabu runs.
	b.run(0, endless+" --state state --islands 1 --workers 4 --iterations 10").logs("population restored")

	before := b.read("state/checkpoint") + b.read("out.txt")
	b.run(0, "generate gnp 300 0.5 --seed 2 --out other.col")
	b.run(2, "solve other.col --state state --out out.txt").logs(`belongs to another graph, "hard.col"`)
	if b.read("state/checkpoint")+b.read("out.txt") != before {
		t.Error("the refusal changed a file")
	}

	// A coloring that reached only --out is not given up for the state's.
	b.run(0, "solve hard.col --state behind --algorithm dsatur")
	ahead := b.verified("out.txt")
	if r := b.run(0, "solve hard.col --state behind --algorithm dsatur --out out.txt --json").result(); r.Colors != ahead {
		t.Errorf("got %+v after %d colors", r, ahead)
	}

	_ = os.Truncate(b.path("state/checkpoint"), 500)
	p = b.run(0, "solve hard.col --state state --iterations 1 --json")
	if p.logs("WARN.*falling back"); p.result().Colors > first.Colors {
		t.Errorf("fell back to %+v", p.result())
	}
}

func TestFiftyKillsLoseNothing(t *testing.T) {
	b := newBox(t)
	// Improvements keep coming on this graph, so that kills fall among the writes.
	b.run(0, "generate gnp 900 0.5 --seed 1 --out hard.col")
	r, best, rounds := rand.New(rand.NewPCG(1, 2)), 1<<30, 50
	if testing.Short() {
		rounds = 5
	}
	for round := range rounds {
		if round%10 == 0 {
			_, _, best = os.RemoveAll(b.path("state")), os.Remove(b.path("out.txt")), 1<<30
		}
		p := b.start(endless + " --islands 2 --state state --out out.txt --checkpoint-interval 20ms")
		// Most kills are timed from the first announcement, so that there is something to lose
		// however slow the machine is. The others may fall into the start.
		if round%5 != 1 {
			p.logs("best coloring: colors=")
		}
		time.Sleep(time.Duration(r.IntN(400)) * time.Millisecond)
		p.signal(syscall.SIGKILL).exits(killed)
		b.eventually("the islands' end", func() bool { return !slices.ContainsFunc(p.islandPIDs(), alive) })
		if announced := p.announced(); len(announced) > 0 {
			if announced[0] > best {
				t.Fatalf("round %d began at %d, after %d", round, announced[0], best)
			}
			best = slices.Min(announced)
		}
		// An algorithm without a search shows what the state alone holds.
		state := b.run(0, "solve hard.col --state state --algorithm dsatur --json")
		if !state.result().Resumed || b.verified("out.txt") > best || state.result().Colors > best || strings.Contains(state.stderr.String(), "WARN") {
			t.Fatalf("round %d lost the coloring with %d colors", round, best)
		}
	}
}

func TestAFullDisk(t *testing.T) {
	b := newBox(t)
	disk := b.path("disk")
	_ = os.Mkdir(disk, 0o755)
	if out, err := exec.Command("mount", "-t", "tmpfs", "-o", "size=1m", "tmpfs", disk).CombinedOutput(); err != nil {
		t.Skipf("cannot mount a small disk: %s", out)
	}
	t.Cleanup(func() { _ = exec.Command("umount", "-l", disk).Run() })
	p := b.start(endless + " --islands 1 --state disk/state --out disk/out.txt --checkpoint-interval 50ms")
	b.searching("", 1)
	// Each write frees a draft's blocks again, so filling takes persistence.
	for i := 0; !strings.Contains(p.stderr.String(), "no space left on device"); i++ {
		if _ = os.WriteFile(fmt.Sprint(disk, "/filler", i), make([]byte, 1<<20), 0o644); i > 2000 {
			t.Fatal("the full disk went unreported")
		}
		time.Sleep(20 * time.Millisecond)
	}
	_ = os.WriteFile(disk+"/filler", make([]byte, 1<<20), 0o644)
	copied := p.signal(syscall.SIGINT).exits(3).logs(`here is a copy: .*file=(\S+)`)
	if filepath.Dir(copied) != b.dir {
		t.Errorf("the copy is %s, and not in the working directory", copied)
	}
	if b.verified(copied) != p.result().Colors || b.verified("disk/out.txt") > slices.Min(p.announced()) {
		t.Error("a coloring is lost")
	}
	_ = os.CopyFS(b.path("moved"), os.DirFS(disk+"/state"))
	if again := b.run(0, "solve hard.col --state moved -a dsatur --json"); again.result().Colors > slices.Min(p.announced()) || strings.Contains(again.stderr.String(), "WARN") {
		t.Error("the state was spoiled")
	}
}

// resumes goes on from a fixture of hard.col that holds a coloring with so many colors. The seed is
// fixed, since a random first coloring could beat that one at once.
func (b *box) resumes(fixture, algorithm string, colors int) {
	b.Helper()
	if err := os.CopyFS(b.path(fixture), os.DirFS("testdata/"+fixture)); err != nil {
		b.Fatal(err)
	}
	p := b.run(0, endless+" --seed 1 --islands 1 --iterations 1 --state %[1]s --algorithm %[2]s --out %[1]s.txt", fixture, algorithm)
	p.logs(fmt.Sprintf("resuming: state=%s colors=%d ", fixture, colors))
	if p.logs("search restored"); !p.result().Resumed || p.announced()[0] != colors || b.verified(fixture+".txt") > colors {
		b.Errorf("%s: got %+v", fixture, p.result())
	}
}

// The fixtures are what a release stored. They must never be changed or removed. A name is
// the algorithm's, and after a dot the stage that it was in.
func TestVersion1CheckpointsResume(t *testing.T) {
	b := newBox(t)
	b.run(0, "generate queen 6 --out hard.col")
	for name, colors := range map[string]int{
		"auto": 7, "head": 7, "tabucol": 7, "weighting": 8, "extract": 9, "hpga": 9, "macol": 7, "cuckoo": 9,
		"edge-weighting": 7, "partialcol": 7, "annealing": 7, "auto.arms": 7, "head.cooling": 7,
		"extract.round": 9, "extract.decimation": 9, "extract.expanded": 9,
	} {
		algorithm, _, _ := strings.Cut(name, ".")
		b.resumes("state-v1-"+name, algorithm, colors)
	}
}
