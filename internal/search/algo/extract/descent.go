package extract

import (
	"reflect"
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

// descent is a chain in the making. Its current stage first samples, and then anneals.
type descent struct {
	chain
	Effort    int64       `json:"effort"` // steps that the stage may sample for
	Sample    *sample     `json:"sample"`
	Annealers []*annealer `json:"annealers"` // nil while it samples
	Block     int         `json:"block"`
	Blocks    int         `json:"blocks"`

	rest   *remainder
	packer *packer
}

const (
	// A stage anneals for up to one part in so many of the effort that it may sample for.
	annealingShare = 4
	// More blocks than this rarely find a better packing.
	mostBlocks = 1500
	// A pool has a candidate for every so many steps of effort, so that a hasty stage packs quickly.
	stepsPerCandidate, leastCandidates = 400, 200
	// bitsPerStep converts the making of a remainder's matrix into steps.
	bitsPerStep = 64
)

// beginDescent starts from the first stages of the champion, or from none.
func (x *extract) beginDescent(kept int) {
	x.Descent = &descent{}
	size := x.env.Graph.N()/x.k + 1
	if kept > 0 {
		x.Descent.Stages = slices.Clone(x.Champion.Stages[:kept])
		size = smallest(x.Descent.Stages[kept-1])
	}
	x.beginStage(size, nil)
}

// descendFrom goes on with the descent from the stages of a call, unless it has those already.
func (x *extract) descendFrom(called *chain) {
	var inherited [][]int32
	switch d := x.Descent; {
	case d == nil:
		x.FailedAt, x.Cost = x.k, 0
		x.Trend.begin(x.Champion, growth)
		x.fallBackOn(x.Population())
	case reflect.DeepEqual(d.Stages, called.Stages):
		return
	default:
		inherited = d.rest.outside(d.Sample.Sets)
	}
	x.Descent, x.Latest = &descent{chain: *called}, nil
	x.beginStage(smallest(called.Stages[len(called.Stages)-1]), inherited)
}

func smallest(sets [][]int32) int {
	return len(slices.MinFunc(sets, func(a, b []int32) int { return len(a) - len(b) }))
}

// beginStage starts the pool with what fits of the archive and of the last stage's pool.
func (x *extract) beginStage(size int, inherited [][]int32) {
	d := x.Descent
	d.rest = newRemainder(x.env.Graph, d.classes())
	d.Sample, d.Annealers, d.packer = &sample{Size: min(max(size, 1), maxWalk)}, nil, nil
	d.Effort = x.stageEffort(len(d.rest.vertices))
	d.Sample.index()
	d.stock(slices.Concat(x.archive.from(d.Sample.Size-1), inherited))
	x.Debt += int64(len(d.rest.vertices) * len(d.rest.vertices) / bitsPerStep)
}

// stock adds sets of the whole graph to the pool, as far as they fit.
func (d *descent) stock(sets [][]int32) {
	for _, set := range d.rest.inside(sets) {
		d.Sample.add(set, d.rest)
	}
	d.Sample.tidy(d.rest)
}

// descend does one piece of the descent, which takes some milliseconds, and runs up a debt of
// steps for it. Whole pieces keep the course apart from where an island's slices end.
func (x *extract) descend() {
	d := x.Descent
	switch s := d.Sample; {
	case d.Annealers != nil && d.Block < d.Blocks:
		x.env.Workers.Run(len(d.Annealers), func(job int, _ *search.Worker) {
			d.Annealers[job].block(d.packer, float64(d.Block)/float64(d.Blocks))
		})
		d.Block++
		x.Debt += int64(len(d.Annealers)) * blockMoves * stepsPerMove
	case d.Annealers != nil:
		x.endStage()
	case !s.Complete && s.Spent < d.Effort:
		steps, fresh := s.walk(x.env, d.rest, d.Effort-s.Spent, &x.Rand)
		x.Debt += steps
		x.keep(d.rest.outside(fresh), steps)
	case len(s.Sets) == 0:
		x.beginStage(s.Size-1, nil)
	default:
		x.beginAnnealing()
	}
}

func (x *extract) beginAnnealing() {
	d, workers := x.Descent, x.env.Workers.Size()
	d.loadPacker(x.remainder)
	if d.Sample.largest < enoughLargest {
		x.keep(d.rest.outside(d.packer.sets), d.Sample.Spent)
	}
	// A small pool has few packings to try.
	d.Block, d.Blocks = 0, int(min(d.Effort/int64(annealingShare*workers*blockMoves*stepsPerMove), mostBlocks, int64(len(d.packer.sets)))+2)
	for range workers {
		d.Annealers = append(d.Annealers, &annealer{Rand: x.Rand.Split()})
	}
}

func (d *descent) loadPacker(remainder int) {
	most := int(min(leastCandidates+d.Effort/stepsPerCandidate, mostSampled))
	d.packer = newPacker(d.rest, d.Sample.candidates(d.rest, most), len(d.rest.vertices)-remainder)
}

// endStage takes the best packing, and goes on to the next stage or ends the descent.
func (x *extract) endStage() {
	d, chosen, score := x.Descent, []int32{0}, 0.0
	for i, a := range d.Annealers {
		if a.Best != nil && (i == 0 || a.Score > score) {
			chosen, score = a.Best, a.Score
		}
	}
	classes := d.packer.classes(chosen)
	classes = d.rest.outside(growAll(d.rest.matrix, classes))
	d.Stages = append(d.Stages, classes)
	if d.leaves(x.env.Graph) > x.remainder {
		x.proposeStage(slices.Clip(d.Stages), score)
		x.beginStage(smallest(classes), d.rest.outside(d.Sample.Sets))
		return
	}
	done := &chain{Stages: d.Stages}
	x.leaveAVertex(done)
	done.rate(x.env.Graph, x.remainder)
	x.endDescent(done)
}

// leaveAVertex drops the last class of a chain that has covered the whole graph, since HEAD needs one.
func (x *extract) leaveAVertex(c *chain) {
	if c.leaves(x.env.Graph) > 0 {
		return
	}
	last := len(c.Stages) - 1
	c.Stages[last] = c.Stages[last][:len(c.Stages[last])-1]
	if len(c.Stages[last]) == 0 {
		c.Stages = c.Stages[:last]
	}
}
