package portfolio

import (
	"math"

	"github.com/atoll-solver/atoll/internal/extract"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/head"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/weighting"
)

// arm is one search of the portfolio.
type arm struct {
	search.Search
	name     string
	stepTime float64 // nominal nanoseconds
	// floor is the share of time that it gets whatever happens, and trust scales the
	// share that its credit earns.
	floor, trust float64
}

// Params are those of the extraction and the HEAD in the portfolio.
var Params = extract.Params

// headLimit is the size past which HEAD's runs and tables cost more than they bring.
const headLimit = 50_000

// chooseArms sets the odds from the graph's structure. HEAD wins on graphs that look
// random, and weighting where the difficulty sits in dense spots.
func chooseArms(env search.Env) []arm {
	g := env.Graph
	degree := 2 * float64(g.M()) / float64(max(g.N(), 1))
	seeded := func() search.Env {
		own := env
		own.Seed = env.Seed.Split()
		return own
	}
	// A weighting step is mostly on vertices of high degree.
	weights := arm{weighting.New(seeded()), "weighting", 50 + 2*neighborDegree(g), 0.4, 1}
	if g.N() > headLimit {
		return []arm{weights}
	}
	duet := arm{head.NewEngineered(seeded()), "head", 500 + 6*degree + float64(g.N())/20, 0.3, 1}
	if g.MatrixPays() {
		duet.stepTime = 70 + float64(g.N())/9
	}
	if !looksRandom(g) {
		return []arm{duet, weights}
	}
	duet.floor, weights.floor, weights.trust = 1, 0.02, 0.1
	// Extraction needs a graph well above the size that HEAD copes with, and sets that are
	// neither tiny nor too large for its bytes.
	if p := g.Density(); g.N() < 1500 || p < 0.15 || p > 0.8 || !g.MatrixPays() {
		return []arm{duet, weights}
	}
	duet.floor, duet.trust = 0.02, 0.5
	return []arm{duet, {extract.New(seeded()), "extract", 150, 1, 1}}
}

// neighborDegree is the mean degree at the end of a random edge.
func neighborDegree(g *graph.Graph) float64 {
	sum := 0.0
	for v := range g.N() {
		sum += float64(g.Degree(v) * g.Degree(v))
	}
	return sum / float64(max(2*g.M(), 1))
}

// looksRandom compares the graph with G(n, p): its degrees must vary no more, and two
// neighbors of a vertex must be adjacent about as often as any two vertices. In a dense
// graph the same is asked of non-neighbors, where structure shows more clearly.
func looksRandom(g *graph.Graph) bool {
	const samples = 4000
	n, p, r := g.N(), g.Density(), random.Source(1)
	mean := p * float64(n-1)
	if variance := mean * (neighborDegree(g) - mean); n < 3 || variance > 1.5*mean*(1-p) {
		return false
	}
	dense, closed, tried := p > 0.6, 0.0, 0.0
	pick := func(v int) int {
		if dense {
			for range 1000 {
				if u := r.Intn(n); u != v && !g.Adjacent(v, u) {
					return u
				}
			}
		} else if g.Degree(v) > 0 {
			return int(g.Neighbors(v)[r.Intn(g.Degree(v))])
		}
		return v
	}
	for range samples {
		v := r.Intn(n)
		if a, b := pick(v), pick(v); a != b && a != v && b != v {
			if tried++; g.Adjacent(a, b) != dense {
				closed++
			}
		}
	}
	if dense {
		p = 1 - p
	}
	return closed <= 1.1*p*tried+4*math.Sqrt(p*tried)
}
