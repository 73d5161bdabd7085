package coordinator

import (
	"io/fs"
	"os"

	"github.com/atoll-solver/atoll/internal/atomicfile"
	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
)

// outFile is the --out file. Coordinators of one run may share it, and no epoch
// fences a file, so one that may be behind looks before it replaces.
type outFile struct {
	g      *graph.Graph
	path   string
	shared bool
	colors int         // in the last write, or -1
	seen   fs.FileInfo // the file after that write, or at the start
}

func newOutFile(g *graph.Graph, path string, shared bool) outFile {
	seen, _ := os.Stat(path)
	return outFile{g: g, path: path, shared: shared, colors: -1, seen: seen}
}

// write returns the better coloring that it found there instead, if it did.
func (f *outFile) write(best run.Best, leading bool) (*run.Best, error) {
	if f.path == "" {
		return nil, nil
	}
	now, _ := os.Stat(f.path)
	untouched := now != nil && f.seen != nil && os.SameFile(now, f.seen) && now.ModTime().Equal(f.seen.ModTime())
	if untouched && f.colors == best.Colors {
		return nil, nil
	}
	if f.shared && (!leading || !untouched) {
		if theirs, ok := readBest(f.g, f.path); ok && theirs.Colors < best.Colors {
			return &theirs, nil
		}
	}
	if err := atomicfile.Write(f.path, atomicfile.Bytes(format.EncodeColoring(f.path, best.Coloring))); err != nil {
		return nil, err
	}
	f.colors = best.Colors
	f.seen, _ = os.Stat(f.path)
	return nil, nil
}

// readBest returns the coloring in a file, if it holds a legal one.
func readBest(g *graph.Graph, path string) (run.Best, bool) {
	colors, err := format.ReadColoringFile(path, g.N())
	if err != nil {
		return run.Best{}, false
	}
	best, err := certify(g, colors, "out file")
	return best, err == nil
}
