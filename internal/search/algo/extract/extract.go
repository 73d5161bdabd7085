package extract

import (
	"fmt"
	"slices"
	"sync"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/head"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Params are the extraction's, and those of the HEAD on the remainder.
var Params = append(search.Table{
	{Name: "remainder", Default: "600", Min: 1, Max: 1e6, Whole: true, Help: "vertices that extraction leaves to HEAD, and up to a third more when that has many steps"},
	{Name: "effort", Default: "25000", Min: 1, Max: 1e12, Whole: true, Help: "steps that fill one pool of independent sets, in the first attempt"},
	{Name: "decimation", Default: "on", Choices: search.Switch, Help: "where all large independent sets can be listed, choose among them by belief propagation"},
}, head.Params...)

const (
	// maxWalk is the largest size of set that is sought. Larger ones come up by growing those.
	maxWalk = kernel.MaxSet
	// maxPacked is the largest size of set in a pool, so that its overlaps can be counted in 7 bits.
	// It grows further once it is a class.
	maxPacked = 127
)

type extract struct {
	env       search.Env
	remainder int // the size at which a descent ends
	k         int
	state
	archive   archive
	setCounts func() []int // by size, or nil if they are too many to list

	// HEAD and its graph, which is what Classes leave.
	inner    search.Search
	rest     *graph.Graph
	vertices []int32 // their numbers in the whole graph

	channel search.Channel
	outbox  outbox
}

type state struct {
	Effort   int64         `json:"effort"` // steps that a stage may sample for
	Restarts int           `json:"restarts"`
	Rand     random.Source `json:"rand"`
	Champion *chain        `json:"champion"` // the best of all descents
	Trend    trend         `json:"trend"`
	Latest   *chain        `json:"latest"` // the best of this attempt's

	// While extracting, there is one of these two.
	Descent    *descent          `json:"descent"`
	Decimation *decimation       `json:"decimation"`
	Listed     bool              `json:"listed"`   // this attempt's classes come from a decimation
	Fallback   search.Individual `json:"fallback"` // the best until HEAD takes over
	Cost       int64             `json:"cost"`     // steps of this attempt's extraction
	Debt       int64             `json:"debt"`     // steps that the descent has made and Advance has not counted

	Screen screen `json:"screen"`

	FailedAt int      `json:"failed_at"` // the k at which the last attempt ended, or 0
	Paused   *descent `json:"paused"`    // goes on once HEAD has had another try

	// While HEAD is at work. The classes stay until it next is.
	Classes   [][]int32 `json:"classes"`
	Allowance int64     `json:"allowance"`  // steps
	Size      int       `json:"size"`       // that the remainder was cut to
	StageLeft int64     `json:"stage_left"` // steps until HEAD's time or the polish ends
	Polishing bool      `json:"polishing"`
	Returned  setList   `json:"returned"` // the classes that the polish has put back
}

// New returns the search of one island.
func New(env search.Env) search.Search {
	return &extract{
		setCounts: sync.OnceValue(func() []int { return countSets(env.Graph) }),
		env:       env, channel: env.Channel(name), remainder: env.Params.Int("remainder"),
		state: state{Effort: int64(env.Params.Int("effort")), Rand: env.Seed},
	}
}

// coloring reports whether HEAD has taken over.
func (x *extract) coloring() bool { return x.Descent == nil && x.Decimation == nil }

// Start keeps the classes and the work in hand, which do not depend on k.
func (x *extract) Start(k int, founders []graph.Coloring) {
	x.k, x.Screen.Record = k, 0
	switch {
	case x.Descent != nil && k > x.FailedAt && x.FailedAt > 0 && len(x.Classes) > 0:
		// The last remainder was tried only with too few colors, and may give a coloring at once.
		x.Paused = x.Descent
		x.color(x.unpolished(), nil, x.Allowance/2+1)
	case !x.coloring():
		x.fallBackOn(founders)
	case x.inner == nil:
		x.attempt(founders)
	case len(x.Classes) >= k:
		x.color(x.unpolished(), nil, x.Allowance)
	default:
		// A remainder that has just given a coloring deserves its time again.
		if !x.Polishing {
			x.StageLeft = max(x.StageLeft, x.Allowance/2)
		}
		x.inner.Start(k-len(x.Classes), x.inner.Population())
	}
}

func (x *extract) fallBackOn(founders []graph.Coloring) {
	x.Fallback = search.Rate(x.env.Graph, search.Founder(x.env.Graph, founders, 0, x.k, &x.Rand), x.k)
}

// enough is the size of remainder at which extraction stops. A decimation chooses better
// than HEAD for longer.
func (x *extract) enough() int {
	if x.Listed {
		return max(x.remainder*5/6, 1)
	}
	return x.remainder
}

func (x *extract) cutRest() {
	x.rest = x.env.Graph
	x.vertices, _ = leftOver(x.rest.N(), x.Classes)
	if len(x.Classes) > 0 {
		x.rest = x.rest.Induced(x.vertices)
	}
}

func (x *extract) createInner() {
	env := x.env.On(x.rest)
	env.Seed = random.Source(x.Rand.At(uint64(x.rest.N())))
	if len(x.Classes) > 0 {
		env.Horizon = func() int64 { return x.StageLeft }
	}
	if x.Polishing {
		x.inner = head.NewPolisher(env)
	} else {
		x.inner = head.NewWithHub(env, remainderHub)
	}
}

func (x *extract) Advance(work int64) (done int64) {
	x.listen()
	for done < work && !x.solved() {
		var steps int64
		switch {
		case x.Debt > 0:
			steps = min(x.Debt, work-done)
			x.Debt, x.Cost = x.Debt-steps, x.Cost+steps
		case x.Descent != nil:
			x.descend()
		case x.Decimation != nil:
			steps = x.decimate(work - done)
			x.Cost += steps
		case len(x.Classes) == 0:
			steps = x.inner.Advance(work - done)
		case x.StageLeft == 0:
			x.endColoring()
		default:
			steps = x.inner.Advance(min(work-done, x.StageLeft))
			x.StageLeft = max(x.StageLeft-steps, 0)
		}
		done += steps
	}
	x.speak(done)
	x.describe()
	return done
}

func (x *extract) describe() {
	if x.env.Describe == nil || x.coloring() && len(x.Classes) == 0 {
		return
	}
	p := search.Progress{Pool: len(x.archive.known)}
	if x.Champion != nil {
		p.Packing = x.Champion.Score
	}
	switch d := x.Descent; {
	case x.Decimation != nil:
		p = search.Progress{Phase: "choosing among all large sets", Pool: x.Decimation.decimators[0].beliefs.sets.len()}
	case d == nil:
		p.Phase = "coloring the remainder"
	case d.Annealers == nil:
		p.Phase = fmt.Sprintf("sampling sets of %d", d.Sample.Size)
	default:
		p.Phase = fmt.Sprintf("packing sets of %d", len(d.packer.sets[0]))
	}
	x.env.Describe(p)
}

func (x *extract) solved() bool {
	return !x.coloring() && x.Fallback.Legal() || x.coloring() && x.inner.Best().Legal()
}

// whole adds the extracted classes to a coloring of the remainder.
func (x *extract) whole(part graph.Coloring) graph.Coloring {
	colors := make(graph.Coloring, x.env.Graph.N())
	for c, class := range x.Classes {
		for _, v := range class {
			colors[v] = int32(c)
		}
	}
	for i, v := range x.vertices {
		colors[v] = part[i] + int32(len(x.Classes))
	}
	return colors
}

// part is a coloring's share of the remainder.
func (x *extract) part(whole graph.Coloring) graph.Coloring {
	return graph.Coloring(renamed(x.vertices, whole)).Compact()
}

func (x *extract) Best() search.Individual {
	if !x.coloring() {
		return x.Fallback
	}
	best := x.inner.Best()
	return search.Individual{Colors: x.whole(best.Colors), Conflicts: best.Conflicts}
}

func (x *extract) Ended() bool { return false }

func (x *extract) Population() []graph.Coloring {
	if !x.coloring() {
		return []graph.Coloring{x.Fallback.Colors}
	}
	all := x.inner.Population()
	for i, part := range all {
		all[i] = x.whole(part)
	}
	return all
}

// Accept takes only a migrant that has the same classes.
func (x *extract) Accept(migrant graph.Coloring) {
	if x.coloring() && !slices.ContainsFunc(x.Classes, func(class []int32) bool {
		return slices.ContainsFunc(class, func(v int32) bool { return migrant[v] != migrant[class[0]] })
	}) {
		x.inner.Accept(x.part(migrant))
	}
}
