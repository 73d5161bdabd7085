package extract

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

func create(t *testing.T, g *graph.Graph, seed random.Source, remainder, effort string) *extract {
	return createWith(t, g, seed, remainder, effort, 2)
}

func createWith(t *testing.T, g *graph.Graph, seed random.Source, remainder, effort string, workers int) *extract {
	params, _ := Params.Resolve(map[string]string{"remainder": remainder, "effort": effort})
	isa, _ := kernel.Select("")
	crew := worker.NewPool(g, isa, workers, true)
	t.Cleanup(crew.Close)
	return New(search.Env{Graph: g, Params: params, Seed: seed, ISA: isa, Workers: crew}).(*extract)
}

func poolOf(sets ...[]int32) *pool {
	p := &pool{}
	for _, set := range sets {
		p.push(set)
	}
	return p
}

// Where the sets overlap as a tree does, belief propagation is exact.
func TestBeliefsOnATreeEqualBruteForce(t *testing.T) {
	sets, weights := poolOf([]int32{0, 1, 2}, []int32{2, 3}, []int32{1, 4}, []int32{3, 5, 6}, []int32{2, 7}), []float64{2, 1, -1, 0.5, 0}
	b := newBeliefs(8, sets, []int32{0, 1, 2, 3, 4}, weights)
	for range 200 {
		b.sweep()
	}
	var with, without [5]float64
	for choice := range 1 << 5 {
		var covered []int32
		weight := 0.0
		for i := range 5 {
			if choice>>i&1 == 1 {
				covered, weight = append(covered, sets.set(i)...), weight+weights[i]
			}
		}
		if slices.Sort(covered); len(slices.Compact(covered)) == len(covered) {
			for i := range 5 {
				with[i] += math.Exp(weight) * float64(choice>>i&1)
				without[i] += math.Exp(weight) * float64(1-choice>>i&1)
			}
		}
	}
	for i, s := range b.live {
		if want := with[i] / without[i]; math.Abs(s.odds-want) > 1e-6 {
			t.Errorf("set %d has odds of %f, want %f", i, s.odds, want)
		}
	}
}

func TestEnumerationEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Vertices far apart put the sets across words.
		g := generate.GNP(rapid.IntRange(1, 140).Draw(t, "n"), 0.85, random.Source(rapid.Uint64().Draw(t, "seed")))
		triples := 0
		for u := range g.N() {
			for v := range u {
				for w := 0; w < v && !g.Adjacent(u, v); w++ {
					triples += (1 - g.Matrix().Bit(u, w)) * (1 - g.Matrix().Bit(v, w))
				}
			}
		}
		counts, listed := append(countSets(g), 0, 0, 0, 0), enumerate(g, 3).all()
		if counts[3] != triples || len(listed) != triples+sum(counts[4:]) || !independent(g, listed) || distinct(listed) != len(listed) {
			t.Fatalf("%d triples, but counted %v and listed %d", triples, counts, len(listed))
		}
	})
}

func (p *pool) all() (sets [][]int32) {
	for i := range p.len() {
		sets = append(sets, p.set(i))
	}
	return sets
}

func distinct(sets [][]int32) int {
	hashes := map[uint64]bool{}
	for _, set := range sets {
		hashes[hash(set)] = true
	}
	return len(hashes)
}

func sum(counts []int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}

func TestExtractionFindsPlantedClasses(t *testing.T) {
	for k, g := range map[int]*graph.Graph{15: generate.Planted(300, 15, 0.5, 1), 50: generate.Planted(300, 50, 0.9, 1), 2: generate.Planted(600, 2, 0.5, 1)} {
		x := create(t, g, 1, "100", "100000")
		x.Start(k, nil)
		x.Advance(1e7)
		if used, err := check.Coloring(g, x.Best().Colors); err != nil || used != k || len(x.Classes) < k/2 {
			t.Errorf("%d colors for %d, %d of them extracted: %v", used, k, len(x.Classes), err)
		}
	}
}

func TestADecimationIsRestoredOnItsCourse(t *testing.T) {
	g := generate.GNP(200, 0.9, 1)
	x, twin := create(t, g, 1, "80", "1000"), create(t, g, 2, "80", "1000")
	x.Start(40, nil)
	for x.Decimation == nil || len(x.Decimation.decimators[0].sets) < 5 {
		x.Advance(7)
	}
	if saved, _ := x.Save(); twin.Restore(40, saved) != nil {
		t.Fatal("cannot restore")
	}
	x.Advance(1e5)
	if twin.Advance(1e5); !reflect.DeepEqual(x.Classes, twin.Classes) || !reflect.DeepEqual(x.Best(), twin.Best()) {
		t.Error("the restored search took another course")
	}
}

func TestTheLastAttemptLeavesTimeForHEAD(t *testing.T) {
	for _, horizon := range []int64{2_000_000, 6_000_000} {
		x, done, coloring := create(t, generate.GNP(400, 0.5, 1), 1, "160", "100000000"), int64(0), int64(0)
		x.env.Horizon = func() int64 { return horizon - done }
		x.Start(36, nil)
		for done < horizon {
			steps := x.Advance(1000)
			done += steps
			if x.coloring() {
				coloring += steps
			}
		}
		if best := x.Best(); coloring < horizon/10 || search.Rate(x.env.Graph, best.Colors, 36).Conflicts != best.Conflicts {
			t.Errorf("HEAD had %d of %d steps, or the conflicts are miscounted", coloring, horizon)
		}
	}
}

func TestHEADGetsMoreTimeAndVerticesOnceDescentsGainLittle(t *testing.T) {
	x := create(t, generate.GNP(400, 0.5, 1), 1, "160", "100000000")
	x.Champion = &chain{Score: 40}
	x.Trend = trend{Earlier: 0.5, Score: 40.5, Doublings: 1}
	gaining := x.terms()
	x.Trend = trend{Earlier: 0.01, Score: 40, Doublings: 1}
	stalled := x.terms()
	if gaining.Allowance >= x.budget() || stalled.Allowance < 4*x.budget() || gaining.Size <= 160 || stalled.Size <= gaining.Size {
		t.Errorf("%+v while they gain, and then %+v", gaining, stalled)
	}
}

func TestANearMissIsPolishedOnALargerRemainder(t *testing.T) {
	g := generate.GNP(400, 0.5, 1)
	x := create(t, g, 1, "100", "20000")
	x.Start(45, nil)
	for done := int64(0); (!x.Polishing || x.solved()) && done < 1e7; done += x.Advance(1000) {
		if x.solved() {
			x.Start(x.k-1, nil)
		}
	}
	saved, _ := x.Save()
	twin := create(t, g, 2, "100", "20000")
	if err := twin.Restore(x.k, saved); err != nil || !twin.Polishing || twin.rest.N() < 200 {
		t.Fatalf("no polish of a larger remainder was restored: %v", err)
	}
	x.Advance(5000)
	twin.Advance(5000)
	if best := x.Best(); best.Conflicts > fewConflicts || search.Rate(g, best.Colors, x.k).Conflicts != best.Conflicts || !reflect.DeepEqual(best, twin.Best()) {
		t.Errorf("the polish has %d conflicts, miscounts them, or takes another course once restored", best.Conflicts)
	}
}

// The policy may ask for far fewer colors than a remainder allows, and then come back up.
func TestARemainderIsTriedAgainWithMoreColors(t *testing.T) {
	x := create(t, generate.GNP(400, 0.5, 1), 1, "160", "100000")
	x.Start(30, nil)
	for x.Restarts == 0 {
		x.Advance(1000)
	}
	waiting := x.Descent
	x.Start(46, nil)
	if x.Advance(100_000); !x.Best().Legal() {
		t.Fatal("it waits for the next descent")
	}
	x.Start(30, nil)
	saved, _ := x.Save()
	twin := create(t, x.env.Graph, 2, "160", "100000")
	if err := twin.Restore(30, saved); err != nil || twin.Paused == nil {
		t.Fatalf("the descent was not restored: %v", err)
	}
	for x.coloring() {
		x.Advance(1000)
	}
	if x.Descent != waiting {
		t.Error("the descent was given up")
	}
}

func TestWorkAddsUpAndOutlastsAChangeOfWorkers(t *testing.T) {
	g := generate.GNP(500, 0.5, 1)
	x := create(t, g, 1, "200", "5000")
	x.Start(40, nil)
	var scores []float64
	for x.Restarts < 4 {
		x.Advance(10_000)
		if x.Champion != nil {
			scores = append(scores, -x.Champion.Score)
		}
	}
	if !slices.IsSorted(scores) || scores[len(scores)-1] < scores[0]+0.2 {
		t.Errorf("the champion's score went through %v", slices.Compact(scores))
	}
	for !x.coloring() {
		x.Advance(10_000)
	}
	saved, _ := x.Save()
	heir := createWith(t, g, 2, "200", "5000", 4)
	if err := heir.Restore(40, saved); !errors.Is(err, search.ErrRestoredInPart) {
		t.Fatalf("restored for four workers: %v", err)
	}
	heir.Start(40, x.Population())
	if !reflect.DeepEqual(heir.archive.from(0), x.archive.from(0)) || !reflect.DeepEqual(heir.Champion, x.Champion) || heir.Effort != x.Effort {
		t.Error("the archive, the champion or the effort is lost")
	}
}

func TestEveryMomentOfAnAttemptIsRestoredOnItsCourse(t *testing.T) {
	g := generate.GNP(300, 0.5, 1)
	x, restored := create(t, g, 1, "120", "20000"), create(t, g, 1, "120", "20000")
	x.Start(28, nil)
	restored.Start(28, nil)
	for x.Restarts < 2 {
		x.Advance(23_456)
		restored.Advance(23_456)
		saved, _ := restored.Save()
		restored = create(t, g, 2, "120", "20000")
		if err := restored.Restore(28, saved); err != nil {
			t.Fatal(err)
		}
	}
	want, _ := x.Save()
	if got, _ := restored.Save(); string(got) != string(want) {
		t.Error("the restored search took another course")
	}
}
