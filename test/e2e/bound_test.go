package e2e

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/cluster/etcdtest"
)

type bounded struct {
	report
	LowerBound int `json:"lower_bound"`
	Proof      string
	Optimal    bool
}

// editState changes a checkpoint, and gives it the checksum that goes with that.
func (b *box) editState(path, old, replacement string) {
	b.Helper()
	_, body, _ := strings.Cut(b.read(path), "\n")
	if !strings.Contains(body, old) {
		b.Fatalf("%s lacks %s: %s", path, old, body)
	}
	body = strings.Replace(body, old, replacement, 1)
	sum := sha256.Sum256(fmt.Appendf(nil, "1 %x", sha256.Sum256([]byte(body))))
	if err := os.WriteFile(b.path(path), fmt.Appendf(nil, "atoll checkpoint 1 sha256 %x\n%s", sum, body), 0o644); err != nil {
		b.Fatal(err)
	}
}

func TestAResumeKeepsTheLowerBound(t *testing.T) {
	b := newBox(t)
	b.run(0, "generate mycielski 5 --out m.col")
	proved := decode[bounded](b.run(0, "solve m.col -a exact --state state --time 0 --json"))
	// dsatur has no search, and no proof runs beside it.
	const resume = "solve m.col -a dsatur --state state --json"
	if r := decode[bounded](b.run(0, resume)); !r.Optimal || r.Proof != "exact" || r.LowerBound != proved.Colors {
		t.Errorf("resumed with %+v after %+v", r, proved)
	}
	b.editState("state/checkpoint", `"proof":"exact"`, `"proof":"clique"`)
	p := b.run(0, resume)
	if p.logs("ignoring a stored lower bound"); decode[bounded](p).LowerBound != 3 {
		t.Errorf("believed a false clique: %s", &p.stdout)
	}
}

func TestDistance2KnowsTheCliqueAroundTheHub(t *testing.T) {
	b := newBox(t)
	// The random part has the highest degrees of the square, and draws a greedy search away from the star.
	b.run(0, "generate gnp 60000 0.0002 --seed 1 --out sparse.col")
	edges := strings.NewReplacer("e ", "", "p edge", "#", "c ", "# ").Replace(b.read("sparse.col"))
	for leaf := range 60 {
		edges += fmt.Sprintf("70000 %d\n", 70001+leaf)
	}
	_ = os.WriteFile(b.path("star.txt"), []byte(edges), 0o644)
	if r := decode[bounded](b.run(0, "solve star.txt --distance 2 -a dsatur --json")); r.LowerBound != 61 {
		t.Errorf("got %+v, want the hub's degree plus one", r)
	}
}

func TestASuccessorKeepsTheLowerBound(t *testing.T) {
	b := newBox(t)
	b.run(0, "generate mycielski 5 --out m.col")
	command := "coordinator m.col --listen 127.0.0.1:0 --json --etcd " + etcdtest.Start(t)
	proved := decode[bounded](b.run(0, "%s -a exact", command))
	if r := decode[bounded](b.run(0, "%s -a dsatur", command)); !r.Optimal || r.Proof != "exact" || r.LowerBound != proved.Colors {
		t.Errorf("the successor has %+v after %+v", r, proved)
	}
}
