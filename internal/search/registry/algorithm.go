// Package registry is the registry of everything that --algorithm can name.
package registry

import (
	"fmt"
	"strings"
	"time"

	"github.com/atoll-solver/atoll/internal/bound/exact"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/graph/reduce"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/ants"
	"github.com/atoll-solver/atoll/internal/search/algo/cuckoo"
	"github.com/atoll-solver/atoll/internal/search/algo/edgeweight"
	"github.com/atoll-solver/atoll/internal/search/algo/extract"
	"github.com/atoll-solver/atoll/internal/search/algo/head"
	"github.com/atoll-solver/atoll/internal/search/algo/hpga"
	"github.com/atoll-solver/atoll/internal/search/algo/iterated"
	"github.com/atoll-solver/atoll/internal/search/algo/macol"
	"github.com/atoll-solver/atoll/internal/search/algo/partial"
	"github.com/atoll-solver/atoll/internal/search/algo/tabucol"
	"github.com/atoll-solver/atoll/internal/search/portfolio"
)

// Algorithm is one entry of the registry.
type Algorithm struct {
	Name, Summary string
	Params        search.Table

	// Construct makes the algorithm's own first coloring. One that has none starts
	// from the better of DSATUR and the estimator, which get the credit.
	Construct func(Job) graph.Coloring

	// New is nil for a constructive heuristic, which needs no islands.
	New  func(search.Env) search.Search
	Unit Unit

	// Borrows lets the search start from the run's best coloring, whoever made it.
	Borrows bool
	// KnowsLists lets the weighting search of package lists stand in where lists are large.
	KnowsLists bool
	// Prober names the algorithm for deep probes, if it is another one.
	Prober string
	// NoProbes keeps a paper's own way from one k to the next free of deep probes.
	NoProbes bool
	// Exhaustive says that an attempt ends only by refuting its k. The coordinator cannot
	// check that, so it has its own exact search go on until the bounds meet.
	Exhaustive bool
	// Needs is nil for an algorithm that fits wherever the graph does.
	Needs *Need
}

// Unit is what an algorithm counts its work in.
type Unit struct {
	Name string
	// Nominal stands in for the clock when a run goes by work, so that it repeats.
	Nominal time.Duration
}

var (
	tabuStep   = Unit{"step", 200 * time.Nanosecond}
	listStep   = Unit{"step", time.Microsecond}
	generation = Unit{"generation", 200 * time.Microsecond}
)

// All lists the algorithms, the default first.
var All = []Algorithm{
	{
		Name: "auto", Summary: "a portfolio that gives most time to the search that suits the graph",
		Params: portfolio.Params, New: reduce.Around("auto", portfolio.New), Unit: tabuStep, Borrows: true, KnowsLists: true, Prober: "tabucol",
	},
	{
		Name: "head", Summary: "two parents, partition crossover and tabu search (Moalic and Gondran 2018)",
		Params: head.Params, New: head.New, Unit: tabuStep, Needs: table,
	},
	{
		Name: "tabucol", Summary: "tabu search with aspiration (Hertz and de Werra 1987)",
		Params: tabucol.Params, New: tabucol.New, Unit: tabuStep, Needs: table,
	},
	{
		Name: "extract", Summary: "independent sets first, then HEAD on the rest (Wu and Hao 2012)",
		Params: extract.Params, New: extract.New, Unit: tabuStep, Needs: table,
	},
	{
		Name: "weighting", Summary: "a legal partial coloring, with weights on the vertices (CG:SHOP 2022)",
		New: partial.NewWeighting, Unit: listStep, KnowsLists: true,
	},
	{
		Name: "edge-weighting", Summary: "every vertex colored, with weights on the edges",
		New: edgeweight.New, Unit: listStep,
	},
	{
		Name: "partialcol", Summary: "reactive tabu search on a legal partial coloring (Blöchliger and Zufferey 2008)",
		Params: partial.PartialColParams, New: partial.NewPartialCol, Unit: listStep, Needs: table,
	},
	{
		Name: "annealing", Summary: "simulated annealing on a legal partial coloring (Morgenstern 1996)",
		Params: partial.AnnealingParams, New: partial.NewAnnealing, Unit: listStep, Needs: table,
	},
	{
		Name: "iterated-greedy", Summary: "greedy passes, each through the classes of the last (Culberson 1992)",
		Params: iterated.Params, New: iterated.New, Unit: Unit{"round", 100 * time.Microsecond},
	},
	{
		Name: "exact", Summary: "DSATUR branch and bound, until it has a proof (Brélaz 1979)",
		New: reduce.Around("exact", exact.New), Unit: Unit{"node", 500 * time.Nanosecond}, Needs: table, Exhaustive: true,
	},
	{
		Name: "hpga", Summary: "hierarchical parallel genetic algorithm (Abbasian and Mouhoub 2011)",
		Params: hpga.Params, Construct: plain(greedy.Estimator), New: hpga.New, Unit: generation, Needs: population,
	},
	{
		Name: "ants-bnpp", Summary: "ants that walk to conflicts and recolor them (Bui, Nguyen, Patel and Phan 2008)",
		Params: ants.BNPPParams, Construct: mxrlf, New: ants.NewBNPP, Unit: Unit{"move", 250 * time.Nanosecond},
		Needs: &Need{"a table of vertices by colors", ants.BNPPBytes}, NoProbes: true,
	},
	{
		Name: "ants-hz", Summary: "colored ants that vertices exchange (Hertz and Zufferey 2006)",
		Params: ants.HZParams, Construct: plain(greedy.Sequential), New: ants.NewHZ, Unit: Unit{"scan", 20 * time.Microsecond},
		Needs: &Need{"ants and trails by vertex and color", ants.HZBytes}, NoProbes: true,
	},
	{
		Name: "ants-dt", Summary: "ants that build classes along trails between vertices (Dowsland and Thompson 2008)",
		Params: ants.DTParams, Construct: plain(ants.Singletons), New: ants.NewDT, Unit: Unit{"piece", 20 * time.Microsecond},
		Needs: &Need{"a trail for each pair of vertices", ants.DTBytes}, NoProbes: true,
	},
	{
		Name: "ants-v", Summary: "ants that each carry one color between non-adjacent vertices (Vámošová 2010)",
		Params: ants.VParams, Construct: mxrlf, New: ants.NewV, Unit: Unit{"move", 2 * time.Microsecond},
		Needs: &Need{"trails by vertex and color", ants.VBytes}, NoProbes: true,
	},
	{
		Name: "macol", Summary: "a memetic algorithm with multi-parent crossover (Lü and Hao 2010)",
		Params: macol.Params, Construct: macolFirst, New: macol.New, Unit: tabuStep, Needs: tableAndPool, NoProbes: true,
	},
	{
		Name: "cuckoo", Summary: "binary cuckoo search (Djelloul, Layeb and Chikhi 2014)",
		Params: cuckoo.Params, Construct: cuckooFirst, New: cuckoo.New, Unit: Unit{"evaluation", 20 * time.Microsecond},
		Needs: nests, NoProbes: true,
	},
	{Name: "dsatur", Summary: "one greedy pass by saturation (Brélaz 1979)", Construct: plain(greedy.DSATUR)},
	{Name: "estimator", Summary: "one greedy pass by neighborhoods (Abbasian and Mouhoub 2011)", Construct: plain(greedy.Estimator)},
	{Name: "sequential", Summary: "one greedy pass in the input's order", Construct: plain(greedy.Sequential)},
	{Name: "random-order", Summary: "one greedy pass in a random order", Construct: randomOrder},
	{Name: "largest-first", Summary: "one greedy pass by falling degree (Welsh and Powell 1967)", Construct: plain(greedy.LargestFirst)},
	{Name: "smallest-last", Summary: "one greedy pass, against the order of peeling (Matula and Beck 1983)", Construct: plain(greedy.SmallestLast)},
	{Name: "rlf", Summary: "recursive largest first, one class at a time (Leighton 1979)", Construct: rlf},
	{Name: "mxrlf", Summary: "RLF with a limit on a class's size (Bui et al. 2008)", Params: mxrlfParams, Construct: mxrlf},
}

// Names lists the algorithms' names.
func Names() []string {
	names := make([]string, len(All))
	for i, a := range All {
		names[i] = a.Name
	}
	return names
}

// Lookup finds an algorithm by name.
func Lookup(name string) (*Algorithm, error) {
	for i := range All {
		if All[i].Name == name {
			return &All[i], nil
		}
	}
	return nil, fmt.Errorf("unknown algorithm %q: choose one of %s", name, strings.Join(Names(), ", "))
}
