package e2e

import (
	"os"
	"os/exec"
	"testing"
)

func TestTheManualHoldsInAReleaseArchive(t *testing.T) {
	b := newBox(t)
	pack := exec.Command("scripts/pack.sh", binary, b.path("release"))
	pack.Dir = "../.."
	if said, err := pack.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	b.shell(0, "tar -xzf release.tar.gz release/atoll; release/atoll version; rm -r release; tar -xzf release.tar.gz")
	checkLinks(t, os.DirFS(b.path("release")))

	// The README's commands run with no other atoll on the path. To stay quick, make only says
	// what it would do.
	readme := examplesOf(t, b.read("release/README.md"))
	if len(readme.unrun)+len(readme.programs) > 0 {
		t.Error("the README has an example that does not run in the archive")
	}
	b.shell(0, `PATH=${PATH#*:}; cd release; make() { command make -n "$@"; }`+"\n"+readme.script)
	b.run(0, "verify release/graph.col release/coloring.txt")

	// Every package and embedded file that a build needs is there.
	list := exec.Command("go", "list", "-buildvcs=false", "-deps", "./...")
	list.Dir = b.path("release")
	if said, err := list.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, said)
	}
}
