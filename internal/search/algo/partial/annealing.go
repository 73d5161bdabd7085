package partial

import (
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/walkers"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// annealingParameters are the annealing's settings.
var annealingParameters = search.Table{
	{Name: "mobility-first", Default: "165", Min: 1, Max: 600, Help: "different vertices that 1,024 steps evict when a cooling begins; in proportion fewer below 400 vertices"},
	{Name: "mobility-last", Default: "120", Min: 1, Max: 600, Help: "and when it ends"},
}

// annealing is the simulated annealing of Morgenstern (1996) on partial colorings. It draws among
// all moves by their odds, so no step is wasted on a rejected move. A vertex weighs more the higher
// its degree, so the pool is left with vertices that are easy to place.
//
// The right temperature differs widely between graphs, so a thermostat sets it. What that holds is
// the mobility: how many different vertices are evicted in 1,024 steps. The fraction of uphill steps
// would not do, because it stays high while the search circles in a trap. The wanted mobility falls
// through each cooling, and each cooling is twice as long as the last.
type annealing struct {
	table
	Heat    int        `json:"heat"`    // the temperature, in 1/heatUnit of a unit of weight
	Touched [16]uint64 `json:"stirred"` // a bit for each vertex, modulo 1,024, that was evicted since the last regulation
	Cooling int64      `json:"cooling"` // the length of this cooling, which ends when Step reaches twice that

	first, last float64 // the wanted mobility at the start and the end of a cooling
}

// These constants were chosen by hand.
const (
	meanWeight       = 32 // that of a vertex of average degree
	heatUnit         = 1024
	coldest          = heatUnit * 2
	firstHeat        = heatUnit * meanWeight / 4
	hottest          = heatUnit * meanWeight * 2
	regulationSteps  = 1024 // steps between two adjustments of the temperature
	firstCooling     = 64 * regulationSteps
	fullMobilitySize = 400 // a graph with fewer vertices gets less mobility, in proportion
)

// newAnnealing returns the search of one island.
func newAnnealing(env search.Env) search.Search {
	g := env.Graph
	mean := float64(2*g.M()+1) / float64(g.N()+1)
	s := newVertexWeights(g, func(v int) int32 {
		return max(1, int32(math.Round(meanWeight*min(float64(g.Degree(v))/mean, 8))))
	})
	scale := min(float64(g.N())/fullMobilitySize, 1)
	return walkers.New(env, func(seed random.Source) walkers.Walker {
		return &annealing{
			table: table{partialColoring: partialColoring{Rand: seed, g: g}, vertexWeights: s}, Heat: firstHeat,
			first: scale * env.Params.Float("mobility-first"), last: scale * env.Params.Float("mobility-last"),
		}
	})
}

func (a *annealing) Adopt(colors graph.Coloring, k int) {
	a.Step, a.Touched, a.Cooling = 0, [16]uint64{}, firstCooling
	a.odds = a.boltzmann()
	a.table.Adopt(colors, k)
}

func (a *annealing) Revive(k int) bool {
	if a.Heat < coldest || a.Heat > hottest || a.Cooling < 1 {
		return false
	}
	a.odds = a.boltzmann()
	return a.table.Revive(k)
}

// boltzmann returns odds that fall by a constant factor with each unit of weight that a move adds.
// They are computed in whole numbers, so that all machines agree. Those of the best moves are
// capped, so that sums cannot overflow.
func (a *annealing) boltzmann() odds {
	const level, most = 1 << 32, 1 << 44
	heat := uint64(a.Heat)
	odds := slices.Grow(a.odds[:0], int(a.even))[:a.even]
	for x := uint64(level); x > 0; x = x * heat / (heat + heatUnit) {
		odds = append(odds, x)
	}
	for i := a.even - 1; i >= 0; i-- {
		odds[i] = min(odds[i+1]*(heat+heatUnit)/heat, most)
	}
	return append(odds, 0)
}

func (a *annealing) Run(steps int64) (done int64) {
	for ; done < steps && len(a.Pool) > 0; done++ {
		for _, v := range a.step(1) {
			a.Touched[v>>6&15] |= 1 << (v & 63)
		}
		if a.Step%regulationSteps == 0 {
			a.regulate()
		}
	}
	return done
}

// regulate raises the temperature a little if the mobility is below what is wanted at this point of
// the cooling, and lowers it otherwise.
func (a *annealing) regulate() {
	if a.Step >= 2*a.Cooling {
		a.Cooling = a.Step
	}
	progress := float64(max(a.Step-a.Cooling, 0)) / float64(a.Cooling)
	mobility := 0
	for _, word := range a.Touched {
		mobility += bits.OnesCount64(word)
	}
	if float64(mobility) < a.first+float64((a.last-a.first)*progress) {
		a.Heat = min(a.Heat+a.Heat/256, hottest)
	} else {
		a.Heat = max(a.Heat-a.Heat/256, coldest)
	}
	clear(a.Touched[:])
	a.setOdds(a.boltzmann())
}
