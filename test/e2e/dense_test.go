package e2e

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

// writeChords writes a CG:SHOP instance with all segments between some random points.
func (b *box) writeChords(name string, points int) {
	instance, r := map[string][]int{}, rand.New(rand.NewPCG(1, 2))
	for i := range points {
		instance["x"], instance["y"] = append(instance["x"], r.IntN(1e6)), append(instance["y"], r.IntN(1e6))
		for j := range i {
			instance["edge_i"], instance["edge_j"] = append(instance["edge_i"], i), append(instance["edge_j"], j)
		}
	}
	text, _ := json.Marshal(instance)
	if err := os.WriteFile(b.path(name), text, 0o644); err != nil {
		b.Fatal(err)
	}
}

// The graph has about 11 million edges, which is enough to be kept as bits.
func TestIslandsSearchOneCopyOfADenseGraph(t *testing.T) {
	b := newBox(t)
	b.writeChords("chords.json", 140)
	p := b.start("solve chords.json --time 0 --islands 2 --workers 1 --algorithm weighting --out out.json --out-format cgshop --log-level debug")
	b.searching("", 2)
	files := map[string]bool{}
	for _, pid := range append(p.islandPIDs(), p.cmd.Process.Pid) {
		maps, _ := os.ReadFile(fmt.Sprintf("/proc/%d/maps", pid))
		inode := "none"
		for line := range strings.Lines(string(maps)) {
			if strings.Contains(line, "/memfd:atoll") {
				inode = strings.Fields(line)[4]
			}
		}
		files[inode] = true
	}
	if runtime.GOOS == "linux" && (len(files) != 1 || files["none"]) {
		t.Errorf("the processes map the files %v, want the same one", files)
	}
	p.signal(syscall.SIGINT).exits(0)
	b.run(0, "verify chords.json out.json")
}
