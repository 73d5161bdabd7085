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

// AnnealingParams are the annealing's settings.
var AnnealingParams = search.Table{
	{Name: "mobility-first", Default: "165", Min: 1, Max: 600, Help: "different vertices that 1,024 steps evict when a cooling begins; in proportion fewer below 400 vertices"},
	{Name: "mobility-last", Default: "120", Min: 1, Max: 600, Help: "and when it ends"},
}

// annealing is Morgenstern's (1996) search of impasses, without rejected moves. Vertices
// weigh more with their degree, so the pool is left with those that are easy to place.
//
// The right temperature differs from graph to graph far more than the mobility that it
// brings about, so a thermostat holds that. The share of uphill steps would not do: it stays
// high in a trap. Mobility falls through each cooling, and each cooling is longer than the last.
type annealing struct {
	table
	Heat    int        `json:"heat"`    // the temperature, in 1/heatUnit of a unit of weight
	Stirred [16]uint64 `json:"stirred"` // the vertices evicted since the thermostat last looked, modulo 1,024
	Cooling int64      `json:"cooling"` // its length; it ends when Step reaches twice that

	first, last float64
}

const (
	meanWeight   = 32
	heatUnit     = 1024
	coldest      = heatUnit * 2
	firstHeat    = heatUnit * meanWeight / 4
	hottest      = heatUnit * meanWeight * 2
	thermostat   = 1024 // steps between two looks
	firstCooling = 64 * thermostat
	roomy        = 400 // vertices; a smaller graph gets less mobility
)

// NewAnnealing returns the search of one island.
func NewAnnealing(env search.Env) search.Search {
	g := env.Graph
	mean := float64(2*g.M()+1) / float64(g.N()+1)
	s := newScales(g, func(v int) int32 {
		return max(1, int32(math.Round(meanWeight*min(float64(g.Degree(v))/mean, 8))))
	})
	room := min(float64(g.N())/roomy, 1)
	return walkers.New(env, func(seed random.Source) walkers.Walker {
		return &annealing{
			table: table{impasse: impasse{Rand: seed, g: g}, scales: s}, Heat: firstHeat,
			first: room * env.Params.Float("mobility-first"), last: room * env.Params.Float("mobility-last"),
		}
	})
}

func (a *annealing) Adopt(colors graph.Coloring, k int) {
	a.Step, a.Stirred, a.Cooling = 0, [16]uint64{}, firstCooling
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

// boltzmann returns odds that fall by a constant factor with each unit of weight, in
// whole numbers, so that all machines agree. Those of the steepest descents are capped.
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
			a.Stirred[v>>6&15] |= 1 << (v & 63)
		}
		if a.Step%thermostat == 0 {
			a.regulate()
		}
	}
	return done
}

func (a *annealing) regulate() {
	if a.Step >= 2*a.Cooling {
		a.Cooling = a.Step
	}
	progress := float64(max(a.Step-a.Cooling, 0)) / float64(a.Cooling)
	mobility := 0
	for _, word := range a.Stirred {
		mobility += bits.OnesCount64(word)
	}
	if float64(mobility) < a.first+float64((a.last-a.first)*progress) {
		a.Heat = min(a.Heat+a.Heat/256, hottest)
	} else {
		a.Heat = max(a.Heat-a.Heat/256, coldest)
	}
	clear(a.Stirred[:])
	a.setOdds(a.boltzmann())
}
