package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

const rescuedFile = `here is a copy: .*file=(\S+)`

// failToStore runs solve in a directory "work", and takes away the directory of --out and
// the others that are named. A file stands in the place of each, so it cannot be made again.
func (b *box) failToStore(flags string, lost ...string) *process {
	b.Helper()
	for _, dir := range []string{"work", "out"} {
		_ = os.Remove(b.path(dir))
		_ = os.Mkdir(b.path(dir), 0o755)
	}
	inside := *b
	inside.dir = b.path("work")
	p := inside.start("solve %s --time 0 --islands 1 --workers 1 --out %s --json %s", b.path("hard.col"), b.path("out/out.txt"), flags)
	p.logs("best coloring")
	for _, dir := range append(lost, "out") {
		b.eventually("the removal of "+dir, func() bool {
			return os.RemoveAll(b.path(dir)) == nil && os.WriteFile(b.path(dir), nil, 0o644) == nil
		})
	}
	p.logs("cannot write to")
	return p.signal(syscall.SIGINT).exits(3)
}

func TestARescuedColoringGoesToTheFirstPlaceThatLasts(t *testing.T) {
	b := newBox(t)
	b.run(0, "generate gnp 900 0.5 --seed 1 --out hard.col")
	b.run(2, "solve hard.col --rescue-dir hard.col/below").logs("cannot write to --rescue-dir")
	plain := b.env
	for _, c := range []struct {
		flags, env, want string
		lost             []string
	}{
		{flags: "--rescue-dir ../chosen/new --state ../state", want: "chosen/new"},
		{flags: "--rescue-dir ../gone --state ../state2", lost: []string{"gone"}, want: "state2"},
		{env: "STATE_DIRECTORY=" + b.path("service"), want: "service"},
		{want: "home/.local/state/atoll"},
		{lost: []string{"home"}, want: "work"},
	} {
		b.env = slices.Concat(plain, []string{"HOME=" + b.path("home"), c.env})
		p := b.failToStore(c.flags, c.lost...)
		if file := p.logs(rescuedFile); filepath.Dir(file) != b.path(c.want) || b.verified(file) != p.result().Colors {
			t.Errorf("the copy is %s, want the run's best in %s", file, c.want)
		}
	}
	b.leftNothing(nil)

	// With no lasting directory, the command that the log names gets the coloring back.
	p := b.failToStore("", "work")
	_ = os.WriteFile(b.path("LOG"), []byte(p.stderr.String()), 0o644)
	recovery := exec.Command("sh", "-c", p.logs(`recover="(.*)"`)+" >recovered.txt")
	recovery.Dir = b.dir
	if out, err := recovery.CombinedOutput(); err != nil || b.verified("recovered.txt") != p.result().Colors {
		t.Errorf("the log does not hold the coloring: %v: %s", err, out)
	}
	if file := p.logs(rescuedFile); !strings.HasPrefix(file, b.tmp) || b.verified(file) != p.result().Colors {
		t.Errorf("the temporary copy is %s", file)
	}
}

func TestAnIslandRescuesWhatItFoundAlone(t *testing.T) {
	b, address := newBox(t), freeAddress(t)
	b.run(0, "generate gnp 900 0.5 --seed 1 --out hard.col")
	coordinator := b.start("coordinator hard.col --listen %s --policy ladder", address)
	island := b.start("island --join %s --workers 1 --rescue-dir rescued --log-level debug", address)
	island.logs("new task")
	coordinator.signal(syscall.SIGKILL).exits(killed)
	island.logs("stepping down alone")
	file := island.signal(syscall.SIGTERM).exits(0).logs(rescuedFile)
	if filepath.Dir(file) != b.path("rescued") || b.verified(file) >= slices.Min(coordinator.announced()) {
		t.Errorf("the copy is %s, after %v", file, coordinator.announced())
	}
}

func TestAColoringThatStandardOutputRefusesIsRescued(t *testing.T) {
	b := newBox(t)
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("there is no /dev/full")
	}
	defer full.Close()
	cmd := exec.Command(binary, "solve", "hard.col", "--algorithm=dsatur", "--out=-", "--rescue-dir=rescued")
	cmd.Dir, cmd.Env, cmd.Stdout = b.dir, b.env, full
	err = cmd.Run()
	files, _ := filepath.Glob(b.path("rescued/*"))
	if err == nil || len(files) != 1 {
		t.Fatalf("got %v, and the copies %v", err, files)
	}
	b.verified(files[0])
}
