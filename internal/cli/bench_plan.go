package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/measure/bench"
	"github.com/atoll-solver/atoll/internal/run"
)

// plan finds all that is wrong with a campaign before its first run. It writes nothing.
func (c *campaign) plan(f *benchFlags, paths []string) error {
	entries, err := f.entries()
	if err != nil {
		return err
	}
	graphs, err := c.chooseGraphs(f, paths)
	if err != nil {
		return err
	}
	c.FirstSeed, c.Seeds = f.firstSeed, f.seeds
	if f.keep != "" {
		c.shelf = bench.NewShelf(f.keep)
	}
	common, named := f.common.plan, map[string]*bench.Graph{}
	for _, g := range graphs {
		if g.Target == 0 {
			g.Target = max(common.StopAt, common.Colors)
		}
		g.GivenK = g.GivenK || f.givenK || common.Colors > 0
		if g.GivenK && g.Target == 0 {
			return c.blame(g, fmt.Errorf("--given-k needs a target, and %s has none", g.Name))
		}
		if err := c.inspect(g, named[g.Name]); err != nil {
			return c.blame(g, err)
		}
		named[g.Name] = g
		var row []*bench.Cell
		for _, e := range entries {
			s, err := f.settingsFor(g, e)
			if err != nil {
				return c.blame(g, err)
			}
			row = append(row, &bench.Cell{Graph: g, Entry: e.label, Flags: s.args()})
		}
		c.Cells = append(c.Cells, row)
	}
	debug.FreeOSMemory() // the runs may need what the graphs took here
	return nil
}

// blame names the line of the list that a graph is from.
func (c *campaign) blame(g *bench.Graph, err error) error {
	if g.Line == 0 {
		return err
	}
	return &format.Error{File: c.listName, Line: g.Line, Cause: err.Error()}
}

// entry is one of the contestants.
type entry struct {
	label, algorithm string
	flags            []string
}

// entries crosses the algorithms with the variants.
func (f *benchFlags) entries() (entries []entry, err error) {
	for _, algorithm := range f.algorithms {
		if len(f.variants) == 0 {
			entries = append(entries, entry{label: algorithm, algorithm: algorithm})
		}
		for _, variant := range f.variants {
			label, flags, ok := strings.Cut(variant, ":")
			if label = strings.Join(strings.Fields(label), " "); !ok || label == "" || label[0] == '-' {
				return nil, fmt.Errorf("--variant takes 'LABEL: FLAGS', such as 'plain: --set gm=off', not %q", variant)
			}
			if len(f.algorithms) > 1 {
				label = algorithm + "/" + label
			}
			entries = append(entries, entry{label, algorithm, strings.Fields(flags)})
		}
	}
	for i, e := range entries {
		if slices.ContainsFunc(entries[:i], func(other entry) bool { return other.label == e.label }) {
			return nil, fmt.Errorf("two entries are named %q", e.label)
		}
		if _, err := f.settingsFor(&bench.Graph{}, e); err != nil {
			return nil, fmt.Errorf("entry %s: %w", e.label, err)
		}
	}
	return entries, nil
}

// settingsFor lays a row's flags over the campaign's, and an entry's over both.
func (f *benchFlags) settingsFor(g *bench.Graph, e entry) (*solveSettings, error) {
	args := append(f.common.args(), "--algorithm="+e.algorithm, "--time="+cmp.Or(g.Time, &f.common.plan.Time).String())
	if g.Target > 0 {
		args = slices.DeleteFunc(args, func(arg string) bool {
			return strings.HasPrefix(arg, "--stop-at=") || strings.HasPrefix(arg, "--colors=")
		})
		if g.GivenK {
			args = append(args, fmt.Sprint("--colors=", g.Target))
		} else {
			args = append(args, fmt.Sprint("--stop-at=", g.Target))
		}
	}
	own := variable
	if len(f.algorithms) == 1 {
		own = append([]string{"algorithm"}, own...)
	}
	s := newSolveSettings()
	if err := errors.Join(s.cmd.Flags().Parse(args), s.parse(e.flags, own...)); err != nil {
		return nil, err
	}
	return s, s.check()
}

func (c *campaign) chooseGraphs(f *benchFlags, paths []string) (graphs []*bench.Graph, err error) {
	if f.list != "" {
		if graphs, err = c.readList(f.list, f.reading); err != nil {
			return nil, err
		}
	}
	if graphs, err = bench.Choose(graphs, f.groups, func(g *bench.Graph) string { return g.Group }); err != nil {
		return nil, fmt.Errorf("--group: %w", err)
	}
	for _, path := range paths {
		graphs = append(graphs, &bench.Graph{Path: path})
	}
	bench.NameAll(graphs)
	if graphs, err = bench.Choose(graphs, f.only, func(g *bench.Graph) string { return g.Name }); err != nil {
		return nil, fmt.Errorf("--only: %w", err)
	}
	return graphs, nil
}

func (c *campaign) readList(path string, o bench.ListOptions) ([]*bench.Graph, error) {
	name, text, assumed, err := format.ReadText(path)
	if err != nil {
		return nil, err
	}
	if assumed != "" {
		c.log.Warn("the list is not Unicode, so it is read as "+assumed+"; if names come out wrong, save it as UTF-8", "file", name)
	}
	if info, err := os.Stat(path); o.Dir == "" && err == nil && info.Mode().IsRegular() {
		o.Dir = filepath.Dir(path) // a pipe has no place of its own
	}
	o.ParseTime = func(text string) (time.Duration, error) {
		var d duration
		err := d.Set(text)
		return time.Duration(d), err
	}
	graphs, unused, err := bench.ParseList(name, text, o)
	if len(unused) > 0 {
		c.log.Info("the list has columns that are not used", "columns", strings.Join(unused, ","))
	}
	c.listName = name
	return graphs, err
}

// inspect reads a graph, so that a bad file does not come to light hours later.
func (c *campaign) inspect(g, namesake *bench.Graph) error {
	read, err := readRepeatable(g.Path)
	if err == nil && g.Line == 0 && read.Names.Len() > 0 && !read.Names.AreNumbers() && namesFiles(read) {
		err = misusef("%s names files, not vertices", g.Path)
	}
	if err != nil && g.Line == 0 && slices.Contains([]string{".tsv", ".csv", ".txt"}, filepath.Ext(g.Path)) {
		return fmt.Errorf("%w (a list of graphs goes after --list)", err)
	}
	if err != nil {
		return err
	}
	if g.Hash = run.Hash(read.Graph.Encode()); namesake != nil && namesake.Hash != g.Hash {
		return fmt.Errorf("the name %q is taken by another graph, %s", g.Name, namesake.Path)
	}
	if c.shelf == nil {
		return nil
	}
	return c.shelf.Inspect(g.Name, read)
}

// readRepeatable reads a graph that child processes are going to read again.
func readRepeatable(path string) (*format.Input, error) {
	if info, err := os.Stat(path); path == "-" || err == nil && !info.Mode().IsRegular() {
		return nil, misusef("%s is not a regular file, and each run has to read the graph anew", path)
	}
	return format.ReadFile(path, new(inputFlags).options())
}

// namesFiles reports whether a table that was read as a graph is rather a list of them.
func namesFiles(in *format.Input) bool {
	for v := range min(in.Names.Len(), 10) {
		if info, err := os.Stat(filepath.Join(filepath.Dir(in.Name), in.Names.Of(v))); err == nil && info.Mode().IsRegular() {
			return true
		}
	}
	return false
}
