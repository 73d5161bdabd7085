package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/format/answers"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/balance"
)

// questionFlags say what is asked of a coloring. verify has the same as solve.
type questionFlags struct {
	fixed, initial string
	edges, balance bool
	distance       int
}

func (q *questionFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&q.fixed, "fixed", "", "pins and lists of allowed colors: `FILE` has rows of VERTEX COLOR [COLOR…]")
	flags.StringVar(&q.initial, "initial", "", "the coloring to start from, in `FILE`; the result has no more colors")
	flags.BoolVar(&q.edges, "edges", false, "color the edges: those that share an end differ")
	flags.IntVar(&q.distance, "distance", 1, "with `D` = 2, vertices with a common neighbor differ too")
	flags.BoolVar(&q.balance, "balance", false, "even out the classes without adding a color, and report their spread")
}

// check needs no file. inputs are the command's other files to read.
func (q *questionFlags) check(out string, inputs ...string) error {
	piped := 0
	for _, path := range append(inputs, q.fixed, q.initial) {
		if path == "-" {
			piped++
		}
	}
	fixed, _ := os.Stat(q.fixed)
	written, _ := os.Stat(out)
	switch {
	case q.distance != 1 && q.distance != 2:
		return errors.New("--distance must be 1 or 2")
	case piped > 1:
		return errors.New("only one of the files can be standard input")
	case fixed != nil && written != nil && os.SameFile(fixed, written):
		return fmt.Errorf("--out %s is the --fixed file itself", out)
	}
	return nil
}

// ask reads the fixed colors, and the initial coloring if there is one.
func (a *app) ask(q questionFlags, in *format.Input, options format.Options) (files *answers.Files, initial graph.Coloring, err error) {
	files = &answers.Files{Question: &problem.Question{Graph: in.Graph, Balance: q.balance, Name: in.Names.Show}, Input: in, Options: options}
	files.Edges, files.Distance2 = q.edges, q.distance == 2
	files.Skipped = func(file string, line int) {
		a.log.Info("skipped a title or header", "file", file, "through_line", line)
	}
	count, err := files.Fix(q.fixed)
	if err == nil && q.fixed != "" && count == 0 {
		a.log.Warn("the --fixed file fixes no color", "file", q.fixed)
	}
	if err == nil && q.initial != "" {
		initial, err = files.Read(q.initial)
	}
	return files, initial, err
}

// pose completes the plan with the graph to search, and the coloring to start from.
func (a *app) pose(p *planFlags, in *format.Input) error {
	files, initial, err := a.ask(p.question, in, p.input.options())
	if err != nil {
		return err
	}
	files.Initial = initial
	if p.Problem, err = problem.New(files.Question, files.Options.Limits.Edges); err != nil {
		if _, large := errors.AsType[problem.TooLarge](err); large {
			return misusef("%w; --limit edges=N raises the limit", err)
		}
		return misuse(err)
	}
	files.Output, files.Pack = p.output, packed
	if p.Files = files; initial == nil {
		return nil
	}
	var changed int
	if p.Initial, changed = p.Problem.Mend(); changed > 0 {
		_, fault := p.Problem.Verify(initial)
		if p.Initial == nil {
			a.log.Warn("the --initial coloring is not legal and cannot be mended; starting without it", "fault", fault)
		} else {
			a.log.Warn("the --initial coloring is not legal; starting from a mended one", "fault", fault, "recolored", changed)
		}
	}
	return nil
}

// spread is what --balance reports.
type spread struct {
	Spread   int `json:"spread"`
	Smallest int `json:"smallest_class"`
	Largest  int `json:"largest_class"`
}

func spreadOf(colors graph.Coloring) *spread {
	smallest, largest := balance.Sizes(colors)
	return &spread{largest - smallest, smallest, largest}
}

func (s *spread) inWords() string {
	return fmt.Sprintf("classes of %d to %d, spread %d", s.Smallest, s.Largest, s.Spread)
}
