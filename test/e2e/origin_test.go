package e2e

import (
	"os"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestACoordinatorWarnsOfTakingUpItsOutput(t *testing.T) {
	b := newBox(t)
	b.run(0, "solve hard.col --stop-at 38 --time 0 --out out.txt")
	const command = "coordinator hard.col --listen 127.0.0.1:0 --stop-at %d --json --out %s"
	p := b.run(0, command, 38, "out.txt")
	if p.logs("WARN.*--out already holds"); p.result().FoundBy != "out file" {
		t.Errorf("got %+v", p.result())
	}
	if p := b.run(0, command, 99, "fresh.txt"); strings.Contains(p.stderr.String(), "already holds") {
		t.Error("a fresh run was warned")
	}
}

func TestAPausedCoordinatorHasNotResumed(t *testing.T) {
	b := newBox(t)
	p := b.start("coordinator hard.col --listen 127.0.0.1:0 --json")
	p.logs("best coloring")
	p.signal(syscall.SIGSTOP)
	time.Sleep(10 * time.Second) // longer than its lease
	p.signal(syscall.SIGCONT).logs("(?s)no longer leading.* leading: ")
	if r := p.signal(syscall.SIGINT).exits(0).result(); r.Resumed {
		t.Errorf("got %+v", r)
	}
}

func TestInitialColorsKeepTheirNumbers(t *testing.T) {
	b := newBox(t)
	// A path whose vertex 4 now clashes with 5. The slots are neither consecutive nor in order.
	_ = os.WriteFile(b.path("path.txt"), []byte("1 2\n2 3\n3 4\n4 5\n5 6\n1 3\n"), 0o644)
	_ = os.WriteFile(b.path("old.txt"), []byte("1 30\n2 10\n3 20\n4 10\n5 10\n6 30\n"), 0o644)
	const want = "1 30\n2 10\n3 20\n4 10\n5 20\n6 30\n"
	if got := b.run(0, "solve path.txt --initial old.txt --out -").stdout.String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
