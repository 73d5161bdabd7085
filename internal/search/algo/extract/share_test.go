package extract

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/search/hubtest"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func islands(t *testing.T, g *graph.Graph, count int) (all []*extract) {
	network := &hubtest.Network{Hubs: Algorithm.Hubs}
	for i := range count {
		env := createWith(t, g, random.Source(i+1), "300", "400000", 1).env
		env.Connect = network.Connect(fmt.Sprint(i))
		x := New(env).(*extract)
		x.Start(55, nil)
		all = append(all, x)
	}
	return all
}

// exchange lets each island speak, and hear the answer.
func exchange(all []*extract) {
	for _, x := range all {
		x.speak(math.MaxInt32)
		x.listen()
	}
}

func TestIslandsEndUpWithEachOthersSetsAndTheBestChampion(t *testing.T) {
	all := islands(t, generate.GNP(700, 0.5, 1), 3)
	var own [][]int32
	var scores []float64
	for _, x := range all {
		for x.Champion == nil {
			x.descend()
		}
		x.Cost, own, scores = 1, append(own, x.archive.largest(100)...), append(scores, x.Champion.Score)
	}
	for range 4 {
		exchange(all)
	}
	for i, x := range all {
		lacks := slices.ContainsFunc(own, func(set []int32) bool { return !x.archive.known[hash(set)] })
		if lacks || x.Champion.Score != slices.Min(scores) || slices.Min(scores) == slices.Max(scores) {
			t.Errorf("island %d lacks a set, or has %f of the scores %v", i, x.Champion.Score, scores)
		}
	}
}

func TestALoneIslandTakesTheSameCourseWithAHub(t *testing.T) {
	g := generate.GNP(700, 0.5, 1)
	x, alone := islands(t, g, 1)[0], createWith(t, g, 1, "300", "400000", 1)
	alone.Start(55, nil)
	for range 50 {
		x.Advance(100_000)
		alone.Advance(100_000)
	}
	if x.outbox.islands != 1 || !reflect.DeepEqual(x.Best(), alone.Best()) || !reflect.DeepEqual(x.archive.from(0), alone.archive.from(0)) {
		t.Error("the hub never answered, or changed the course")
	}
}

func TestNothingFromTheHubIsBelieved(t *testing.T) {
	g := generate.GNP(700, 0.5, 1)
	x := islands(t, g, 1)[0]
	edge := []int32{0, g.Neighbors(0)[0]}
	for _, wrong := range [][][]int32{{edge}, {{700}}, {{}}, {{5, 5}}} {
		x.hear(message{Sets: slices.Clone(wrong), Stages: [][][]int32{wrong}})
	}
	x.hear(message{Stages: [][][]int32{{{0}, {0}}}})
	x.hear(message{Stages: [][][]int32{{}}})
	// Sound, but it leaves a remainder that is rated by what nobody could color it with.
	x.hear(message{Stages: [][][]int32{{{0}}}})
	if x.Champion != nil || len(x.archive.known) > 0 {
		t.Errorf("took %v and %v", x.Champion, x.archive.from(0))
	}
}

func TestTheHubsAnswersAndMemoryAreBounded(t *testing.T) {
	h, r := newHub().(*hub), random.Source(1)
	for round := range 300 {
		members := []string{fmt.Sprint(round), fmt.Sprint(round + 1)}
		var m message
		for range 100 {
			m.Sets = append(m.Sets, r.Perm(1000)[:17])
		}
		answer, ok := decode(h.Merge(members[0], m.encode(), members)[0].Body)
		if !ok || len(answer.Sets) != min(100*round, mostShared) || len(h.seen) > 2*len(members) || len(h.archive.known)*17 > archivedMembers {
			t.Fatalf("round %d: sent %d sets, and keeps %d and %d islands", round, len(answer.Sets), len(h.archive.known), len(h.seen))
		}
	}
}
