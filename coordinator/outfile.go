package coordinator

import (
	"io/fs"
	"os"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// outFile is the --out file. Coordinators of one run may share it, and no epoch
// fences a file, so one that may be behind looks before it replaces.
type outFile struct {
	*run.Plan
	written graph.Coloring // nil before the first write
	seen    fs.FileInfo    // the file after that write, or at the start
}

func newOutFile(plan *run.Plan) outFile {
	seen, _ := os.Stat(plan.Out)
	return outFile{Plan: plan, seen: seen}
}

// write returns the better coloring that it found there instead, if it did.
func (f *outFile) write(best run.Best, leading bool) (*run.Best, error) {
	if f.Out == "" || best.Answer == nil {
		return nil, nil
	}
	now, _ := os.Stat(f.Out)
	untouched := now != nil && f.seen != nil && os.SameFile(now, f.seen) && now.ModTime().Equal(f.seen.ModTime())
	if untouched && f.written != nil && slices.Equal(f.written, best.Answer) {
		return nil, nil
	}
	if f.Shared && (!leading || !untouched) {
		if theirs, ok := readBest(f.Plan); ok && theirs.Colors < best.Colors {
			return &theirs, nil
		}
	}
	if err := atomicfile.Write(f.Out, atomicfile.Bytes(f.Files.Encode(f.Out, best.Answer))); err != nil {
		return nil, err
	}
	f.written = best.Answer
	f.seen, _ = os.Stat(f.Out)
	return nil, nil
}

// readBest returns the coloring in --out, if it holds a legal one.
func readBest(plan *run.Plan) (run.Best, bool) {
	colors, err := plan.Files.Read(plan.Out)
	if err == nil {
		_, err = plan.Problem.Verify(colors)
	}
	if err != nil {
		return run.Best{}, false
	}
	best, err := certify(plan.Graph, plan.Problem.Classes(colors), "out file")
	return best, err == nil
}
