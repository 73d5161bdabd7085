package answers

import (
	"errors"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/check"
)

// Stored files start with islandMark, so it must never change.
const islandMark = "# atoll-island-copy"

// IslandCopy returns the contents of an island's rescue file. An island knows only the graph that
// is searched, with numbered vertices, so Files.Read translates the file back into the user's own
// names and colors.
func IslandCopy(classes graph.Coloring) []byte {
	const header = islandMark + "\n# These numbers are the island's own. Give this file to --initial or to verify with the run's graph and constraints.\n"
	return append([]byte(header), format.Output{}.Encode("", nil, classes)...)
}

func (f *Files) readIslandCopy(c format.Companion) (graph.Coloring, error) {
	p, err := problem.New(f.Question, f.Options.Limits.Edges)
	if err != nil {
		return nil, c.Fault(0, err)
	}
	classes, err := c.Coloring(format.Numbered(p.Search.N()))
	if err == nil {
		_, err = check.Coloring(p.Search, classes)
	}
	if err == nil {
		if colors, ok := p.Answer(classes.Compact()); ok {
			return colors, nil
		}
	}
	return nil, c.Fault(0, errors.New("this copy from an island is damaged, or its run had another graph, --fixed, --edges or --distance"))
}
