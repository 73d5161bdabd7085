package extract

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// bestScore tries every packing that goes on from the chosen sets.
func bestScore(p *packer, chosen []int32, next int32) float64 {
	best := math.Inf(-1)
	if len(chosen) > 0 {
		best, _ = p.rate(chosen)
	}
	for i := next; int(i) < len(p.sets); i++ {
		if more := append(slices.Clone(chosen), i); p.packs(more) {
			best = max(best, bestScore(p, more, i+1))
		}
	}
	return best
}

func TestAnnealingFindsTheBestPackingOfASmallPool(t *testing.T) {
	for seed := range random.Source(20) {
		g := generate.GNP(60, 0.5, seed)
		rest := newRemainder(g, nil)
		sets := meet(g.Matrix(), 0, 6, 3000, seed)[:24]
		p, a := newPacker(rest, sets, g.N()), &annealer{Rand: seed}
		p.prices.edge = 0 // so that a set's gain does not depend on the others, as a block assumes
		for block := range 30 {
			a.block(p, float64(block)/30)
		}
		score, _ := p.rate(a.Best)
		if classes := p.classes(a.Best); !disjoint(g, classes) || score != a.Score || math.Abs(score-bestScore(p, nil, 0)) > 1e-9 {
			t.Fatalf("seed %d: %v scores %f, and claims %f", seed, classes, score, a.Score)
		}
	}
}

func TestSamplingFindsAllLargestSetsAndKnowsIt(t *testing.T) {
	g := generate.GNP(120, 0.7, 1)
	x := create(t, g, 1, "60", "100000000")
	x.Start(100, nil)
	d := x.Descent
	for d.Annealers == nil {
		x.descend()
	}
	want := enumerate(g, d.Sample.Size).all()
	maximal := slices.DeleteFunc(want, func(set []int32) bool { return len(grow(g.Matrix(), allVertices(g.N()), set)) > len(set) })
	if !d.Sample.Complete || d.Sample.largest < len(maximal)*9/10 || d.Sample.largest > len(maximal) || enumerate(g, d.Sample.Size+1).len() >= enoughLargest {
		t.Errorf("found %d of %d sets of %d, in %d steps", d.Sample.largest, len(maximal), d.Sample.Size, d.Sample.Spent)
	}
}

// The figures are the best known colors of random graphs of these sizes.
func TestTheEstimateIsNearTheBestKnownColors(t *testing.T) {
	for n, known := range map[float64]float64{250: 28, 500: 47, 1000: 82, 2000: 145, 4000: 259} {
		if got := colorsNeeded(n, 0.5); got < known*0.99 || got > known*1.02 {
			t.Errorf("%.1f colors for %.0f vertices", got, n)
		}
	}
}
