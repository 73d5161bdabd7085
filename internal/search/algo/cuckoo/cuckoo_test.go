package cuckoo

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

// figures is the paper's example: the flipping chances of Figure 5 and the random matrix of Figure 6.
func figures(c, v int) bool {
	chance := [3][9]float64{
		{0.9466, 0.1283, 0.9596, 0.0899, 0.6628, 0.9636, 0.4345, 0.8301, 0.0844},
		{0.8734, 0.9280, 0.0204, 0.5845, 0.1628, 0.0540, 0.9666, 0.0726, 0.3328},
		{0.9720, 0.9502, 0.3058, 0.5856, 0.0384, 0.8518, 0.1756, 0.7286, 0.2715},
	}[c][v]
	r := [3][9]float64{
		{0.8147, 0.9134, 0.2785, 0.9649, 0.9572, 0.1419, 0.7922, 0.0357, 0.6787},
		{0.9058, 0.6324, 0.5469, 0.1576, 0.4854, 0.4218, 0.9595, 0.8491, 0.7577},
		{0.1270, 0.0975, 0.9575, 0.9706, 0.8003, 0.9157, 0.6557, 0.9340, 0.7431},
	}[c][v]
	return bit(float32(math.Log(chance/(1-chance))), r)
}

// As the paper says, the first two vertices get two colors each, and the fifth none.
func TestStandardBSROnThePapersExample(t *testing.T) {
	seen := map[[2]int32]bool{}
	for r := range random.Source(30) {
		got := standard(9, 3, figures, &r)
		if seen[[2]int32(got)] = true; !slices.Equal(got[2:], graph.Coloring{0, 1, -1, 0, 1, 0, -1}) {
			t.Fatalf("got %v", got)
		}
	}
	if want := map[[2]int32]bool{{0, 1}: true, {0, 2}: true, {2, 1}: true, {2, 2}: true}; !reflect.DeepEqual(seen, want) {
		t.Fatalf("the first two had %v", seen)
	}
}

// Vertex 2 loses its only 1 to its neighbor 0, and 6 to its neighbor 3.
func TestModifiedBSROnThePapersExample(t *testing.T) {
	var b graph.Builder
	for _, e := range [][2]int{{0, 2}, {3, 6}, {1, 5}} {
		b.Add(e[0], e[1])
	}
	g, _ := b.Build(9)
	if got, want := modified(g, 3, figures), (graph.Coloring{0, 1, -1, 1, -1, 0, -1, 0, -1}); !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestModifiedRLFBuildsMaximalIndependentSets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, k := random.Source(rapid.Uint64().Draw(t, "seed")), rapid.Int32Range(1, 12).Draw(t, "k")
		g := generate.GNP(30, 0.4, r)
		colors := modifiedRLF(g, int(k), &r)
		for v, own := range colors {
			for c := range k {
				around := slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return colors[u] == c })
				if c == own && around || (c < own || own == graph.Uncolored) && !around || own >= k {
					t.Fatalf("vertex %d and color %d in %v", v, c, colors)
				}
			}
		}
	})
}

func TestFlightsFollowThePowerLaw(t *testing.T) {
	r, x := random.Source(1), make([]float32, 100_000)
	newLevy(2, 2.5).fly(x, x, 50, &r)
	for _, length := range []float64{0, 1, 6, 30} {
		var up, down float64
		for _, step := range x {
			if float64(step) > length {
				up++
			} else if float64(step) < -length {
				down++
			}
		}
		if want := 50_000 * math.Pow(1+length/2, -1.5); math.Abs(up-want) > want/10 || math.Abs(down-want) > want/10 {
			t.Errorf("%v up and %v down beyond %v, want %v each", up, down, length, want)
		}
	}
	if slices.Min(x) != -50 || slices.Max(x) != 50 {
		t.Errorf("flew from %v to %v", slices.Min(x), slices.Max(x))
	}
}

func start(t *testing.T, workers int, settings map[string]string) *cuckoo {
	params, err := parameters.Resolve(settings)
	if err != nil {
		t.Fatal(err)
	}
	g := generate.GNP(40, 0.5, 1)
	isa, _ := kernel.Select("")
	crew := worker.NewPool(g, isa, workers, true)
	t.Cleanup(crew.Close)
	c, _ := newSearch(search.Env{Graph: g, Params: params, Seed: 1, Workers: crew}).(*cuckoo)
	c.Start(6, nil)
	return c
}

// Of 8 nests, 65% are 5. A generation evaluates those, the cuckoo, and all nests but the best.
func TestAGenerationAbandonsTheWorstAndKeepsTheBest(t *testing.T) {
	for _, variant := range parameters[0].Choices {
		c := start(t, 1, map[string]string{"variant": variant, "generations": "20"})
		for !c.Ended() {
			c.Advance(1 + 7)
			var before []position
			for _, a := range c.Nests {
				before = append(before, slices.Clone(a.X))
			}
			c.Advance(5)
			for i, x := range before {
				if stays := slices.ContainsFunc(c.Nests, func(a nest) bool { return slices.Equal(a.X, x) }); stays != (i < 3) {
					t.Fatalf("%s: nest %d stays: %v", variant, i, stays)
				}
			}
			if c.Phase != laying || c.Nests[0].Conflicts != c.Best().Conflicts {
				t.Fatalf("%s: in phase %d the best nest has %d conflicts, not %d", variant, c.Phase, c.Nests[0].Conflicts, c.Best().Conflicts)
			}
		}
		if c.Generation != 20 || c.Advance(1) != 0 {
			t.Errorf("%s: went on after generation %d", variant, c.Generation)
		}
	}
}

func TestWorkersDoNotChangeTheCourse(t *testing.T) {
	alone, crew := start(t, 1, nil), start(t, 3, nil)
	alone.Advance(200)
	if crew.Advance(200); !reflect.DeepEqual(alone.state, crew.state) {
		t.Fatal("three workers took another course")
	}
}

func TestAMigrantsNestReadsAsTheMigrant(t *testing.T) {
	c, abroad := start(t, 1, map[string]string{"bound": "30", "variant": standardBSR}), start(t, 1, nil)
	abroad.Advance(500)
	c.Accept(abroad.Best().Colors)
	last := &c.Nests[c.size-1]
	if c.read(last, &c.Rand, &search.Worker{}); !reflect.DeepEqual(last.Individual, abroad.Best()) || !reflect.DeepEqual(c.Best(), abroad.Best()) {
		t.Fatalf("read %v, want %v", last.Individual, abroad.Best())
	}
}
