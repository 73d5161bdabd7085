package answers

import (
	"io/fs"
	"os"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// OutFile is the file that a run keeps its best answer in. It implements run.Output.
type OutFile struct {
	files *Files
	path  string
	seen  fs.FileInfo // the file after the last write, or at the start
}

// OutFile returns the output at a path, which need not exist yet.
func (f *Files) OutFile(path string) *OutFile {
	seen, _ := os.Stat(path)
	return &OutFile{f, path, seen}
}

func (o *OutFile) String() string { return o.path }

// Read returns the coloring that the file holds.
func (o *OutFile) Read() (graph.Coloring, error) { return o.files.Read(o.path) }

// Write replaces the file whole.
func (o *OutFile) Write(answer graph.Coloring) error {
	err := atomicfile.Write(o.path, atomicfile.Bytes(o.files.Encode(o.path, answer)))
	if err == nil {
		o.seen, _ = os.Stat(o.path)
	}
	return err
}

// Touched reports whether the file is missing, or someone else has changed it.
func (o *OutFile) Touched() bool {
	now, _ := os.Stat(o.path)
	return now == nil || o.seen == nil || !os.SameFile(now, o.seen) || !now.ModTime().Equal(o.seen.ModTime())
}
