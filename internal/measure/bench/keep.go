package bench

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// bestDir is a directory with each graph's best coloring, over all campaigns that used it.
type bestDir struct {
	dir    string
	colors map[string]int // by the graph's name
}

// newBestDir does not touch the disk yet.
func newBestDir(dir string) *bestDir { return &bestDir{dir, map[string]int{}} }

func (d *bestDir) path(name string) string { return filepath.Join(d.dir, url.PathEscape(name)+".txt") }

// inspect learns what the directory has for a graph. A file that does not color it belongs
// to someone else, and is an error.
func (d *bestDir) inspect(name string, in *format.Input) error {
	if _, err := os.Stat(d.path(name)); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	colors, err := format.ReadColoring(d.path(name), in.Names, format.Options{})
	if err == nil {
		d.colors[name], err = check.Coloring(in.Graph, colors)
	}
	if err != nil {
		return fmt.Errorf("%s is not a coloring of %s, and would be replaced: %w", d.path(name), name, err)
	}
	return nil
}

// prepare makes the directory, and checks that it takes files.
func (d *bestDir) prepare(name string) error {
	if err := os.MkdirAll(d.dir, 0o777); err != nil {
		return err
	}
	return atomicfile.Check(d.path(name))
}

// lacks reports whether a coloring with so many colors would be the best that the directory has.
func (d *bestDir) lacks(name string, colors int) bool {
	kept, ok := d.colors[name]
	return !ok || colors < kept
}

// offer copies a coloring file, unless the directory has one as good.
func (d *bestDir) offer(name, file string, colors int) error {
	if !d.lacks(name, colors) {
		return nil
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	d.colors[name] = colors
	return atomicfile.Write(d.path(name), atomicfile.Bytes(data))
}
