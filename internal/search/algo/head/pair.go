package head

import (
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// pair is the whole population of HEAD as published: two parents, and the elites of two cycles.
type pair struct {
	Parents    [2]search.Individual `json:"parents"`
	Elite      search.Individual    `json:"elite"`   // the best child of this cycle, if any
	Veteran    search.Individual    `json:"veteran"` // the best child of the cycle before, if any
	Children   [2]*child            `json:"children"`
	Generation int                  `json:"generation"` // in generation 0 the parents are improved, not crossed
	Length     int64                `json:"length"`     // of a tabu run
	Cooling    cooling              `json:"cooling"`
	Alike      int                  `json:"alike"` // generations in a row that have left the parents alike
}

// child is one tabu run, from its crossover on.
type child struct {
	Seed  random.Source     `json:"seed"`
	Saved *kernel.SavedWalk `json:"walk,omitempty"` // only on the way to and from a checkpoint

	born bool
	walk kernel.Walk
	gpx  gpx
}

// left is the number of steps that a child has still to make.
func (p *pair) left(i int) int64 {
	if c := p.Children[i]; c.born {
		return max(p.Length-c.walk.Steps(), 0)
	}
	return p.Length
}

// raise gives a child some steps of tabu search, after making it if need be.
func (p *pair) raise(i, k int, tenure kernel.Tenure, steps int64, w *search.Worker) int64 {
	c := p.Children[i]
	if !c.born {
		colors := p.Parents[i].Colors
		if p.Generation > 0 {
			colors = c.gpx.cross([2]graph.Coloring{colors, p.Parents[1-i].Colors}, k, p.Cooling.bias(), &c.Seed)
		}
		c.walk.Reset(colors, k, tenure, c.Seed)
		c.born = true
	}
	return w.Tabu.Run(&c.walk, steps)
}

// conceive makes room for the next two children.
func (p *pair) conceive(r *random.Source) {
	for i := range p.Children {
		if p.Children[i] == nil {
			p.Children[i] = &child{}
		}
		p.Children[i].Seed, p.Children[i].born = r.Split(), false
	}
}

// succeed replaces the parents with their children. At the end of a cycle, or when the parents
// are alike, an elite returns in place of one of them.
func (p *pair) succeed(cycle int, returning func(*pair) search.Individual, alike func(a, b search.Individual) bool, r *random.Source) {
	for i, c := range p.Children {
		p.Parents[i] = search.BestOf(&c.walk)
		if p.Elite.Colors == nil || p.Parents[i].Conflicts <= p.Elite.Conflicts {
			p.Elite = p.Parents[i]
		}
	}
	p.Generation++
	p.conceive(r)
	if p.Generation%cycle != 0 && !alike(p.Parents[0], p.Parents[1]) {
		p.Alike = 0
		return
	}
	if elite := returning(p); elite.Colors != nil {
		replaced := r.Intn(2)
		if alike(p.Parents[1-replaced], elite) {
			replaced = 1 - replaced
		}
		p.Parents[replaced] = elite
	}
	p.Veteran, p.Elite = p.Elite, search.Individual{}
	p.Alike++
	if !alike(p.Parents[0], p.Parents[1]) {
		p.Alike = 0
	}
}
