package e2e

import (
	"os"
	"syscall"
	"testing"
)

func TestStalledInputEndsAtTheTimeLimit(t *testing.T) {
	b := newBox(t)
	for _, name := range []string{"silent", "halting"} {
		if err := syscall.Mkfifo(b.path(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	halting, err := os.OpenFile(b.path("halting"), os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer halting.Close()
	_, _ = halting.WriteString("p edge 3 2\ne 1 2\n")
	_ = os.WriteFile(b.path("out.txt"), []byte("old"), 0o644)
	var all []*process
	for _, input := range []string{"silent", "halting", "hard.col --fixed silent", "hard.col --initial silent"} {
		all = append(all, b.start("solve %s --time 1s --out out.txt", input))
	}
	for _, p := range all {
		p.exits(2).logs("(silent|halting): the time limit passed")
	}
	if b.read("out.txt") != "old" {
		t.Error("the output was touched")
	}
	// Input that flows is read to its end, however late.
	b.run(0, "solve hard.col --time 1ns")
}
