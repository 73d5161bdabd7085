package e2e

import (
	"syscall"
	"testing"

	"github.com/atoll-solver/atoll/internal/search/registry"
)

// This is the part of the registry's conformance test that needs real processes.
func TestEveryAlgorithmEndsWhenToldTo(t *testing.T) {
	b := newBox(t)
	b.run(0, "generate gnp 0 0 --out empty.col")
	for _, a := range registry.All {
		if r := b.run(0, "solve empty.col --json --algorithm %s", a.Name).result(); r.Colors != 0 || r.StopReason != "optimal" {
			t.Errorf("%s without vertices: got %+v", a.Name, r)
		}
		p, want := b.start("solve hard.col --json --time 1h --islands 1 --workers 1 --algorithm %[1]s --out %[1]s.txt", a.Name), "finished"
		if a.New != nil {
			b.searching("", 1)
			p.signal(syscall.SIGINT)
			want = "interrupted"
		}
		r := p.exits(0).result()
		if r.StopReason != want || r.Colors != b.verified(a.Name+".txt") {
			t.Errorf("%s: got %+v", a.Name, r)
		}
	}
	b.leftNothing(nil)
}
