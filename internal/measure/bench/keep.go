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

// Shelf is a directory with each graph's best coloring, over all campaigns that used it.
type Shelf struct {
	dir    string
	colors map[string]int // by the graph's name
}

// NewShelf touches nothing yet.
func NewShelf(dir string) *Shelf { return &Shelf{dir, map[string]int{}} }

func (s *Shelf) path(name string) string { return filepath.Join(s.dir, url.PathEscape(name)+".txt") }

// Inspect learns what the shelf has for a graph. A file that does not color it belongs
// to someone else, and is an error.
func (s *Shelf) Inspect(name string, in *format.Input) error {
	if _, err := os.Stat(s.path(name)); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	colors, err := format.ReadColoring(s.path(name), in.Names, format.Options{})
	if err == nil {
		s.colors[name], err = check.Coloring(in.Graph, colors)
	}
	if err != nil {
		return fmt.Errorf("%s is not a coloring of %s, and would be replaced: %w", s.path(name), name, err)
	}
	return nil
}

// Prepare makes the directory, and checks that it takes files.
func (s *Shelf) Prepare(name string) error {
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return err
	}
	return atomicfile.Check(s.path(name))
}

// Lacks reports whether a coloring with so many colors would improve the shelf.
func (s *Shelf) Lacks(name string, colors int) bool {
	kept, ok := s.colors[name]
	return !ok || colors < kept
}

// Offer copies a coloring file, unless the shelf has one as good.
func (s *Shelf) Offer(name, file string, colors int) error {
	if !s.Lacks(name, colors) {
		return nil
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	s.colors[name] = colors
	return atomicfile.Write(s.path(name), atomicfile.Bytes(data))
}
