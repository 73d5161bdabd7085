package head

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/hubtest"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

// slowCooling is long enough to be made together.
const slowCooling = leastExchanges * exchangeSteps / 2

func envOf(t *testing.T, g *graph.Graph, seed random.Source, workers int, elites string) search.Env {
	params, _ := Params.Resolve(map[string]string{"elites": elites})
	isa, _ := kernel.Select("")
	pool := worker.NewPool(g, isa, workers, true)
	t.Cleanup(pool.Close)
	return search.Env{Graph: g, Params: params, Seed: seed, ISA: isa, Workers: pool}
}

// join starts an island at the beginning of a cooling with the given budget.
func join(t *testing.T, n *hubtest.Network, g *graph.Graph, k int, seed random.Source, budget int64) *head {
	env := envOf(t, g, seed, 1, "shared")
	if n != nil {
		env.Connect = n.Connect(fmt.Sprint(seed))
	}
	h := newHead(env, name, false)
	h.Start(k, nil)
	h.Pairs[0].Cooling = newCooling(budget)
	return h
}

func advance(steps int64, all ...*head) {
	for range steps / 10_000 {
		for _, h := range all {
			h.Advance(10_000)
		}
	}
}

func kinship(a, b *head) float64 {
	return float64(a.matcher.shared(a.Pairs[0].Parents[0].Colors, b.Pairs[0].Parents[0].Colors, a.k)) / float64(a.env.Graph.N())
}

func TestIslandsAtOneKBecomeOnePopulation(t *testing.T) {
	g, n := generate.GNP(400, 0.5, 1), &hubtest.Network{Hubs: Algorithm.Hubs}
	a, b, apart := join(t, n, g, 38, 1, slowCooling), join(t, n, g, 38, 2, slowCooling), join(t, n, g, 37, 3, slowCooling)
	alone := join(t, nil, g, 37, 3, slowCooling)
	advance(slowCooling*2*8/10, a, b, apart, alone)
	if kinship(a, b) < 0.5 || kinship(a, apart) > 0.4 {
		t.Errorf("the islands at one k have %.2f in common, and those at two %.2f", kinship(a, b), kinship(a, apart))
	}
	if apart.company.islands != 3 || !reflect.DeepEqual(apart.Best(), alone.Best()) {
		t.Error("the hub never answered an island without partners, or changed its course")
	}
}

func TestALateIslandJoinsTheCoolingWhereItStands(t *testing.T) {
	g, n := generate.GNP(400, 0.5, 1), &hubtest.Network{Hubs: Algorithm.Hubs}
	early := join(t, n, g, 38, 1, 2*slowCooling)
	advance(2*slowCooling, early)
	late := join(t, n, g, 38, 2, slowCooling)
	advance(exchangeSteps+20_000, late)
	got, want := late.Pairs[0].Cooling, early.Pairs[0].Cooling
	if got.Budget != want.Budget || got.progress() < want.progress()-inStep || late.Best().Conflicts > early.Pairs[0].Veteran.Conflicts+2 {
		t.Errorf("the late island is at %+v, and the early one at %+v", got, want)
	}
}

func TestThePairsOfAnIslandShareElitesUnlessTheyAreTold(t *testing.T) {
	g := generate.GNP(400, 0.5, 1)
	for elites, related := range map[string]bool{"shared": true, "own": false} {
		h := newHead(envOf(t, g, 1, 4, elites), name, false)
		h.Start(38, nil)
		h.Advance(4 * h.Pairs[0].Cooling.Budget * 8 / 10)
		if shared := h.matcher.shared(h.Pairs[0].Parents[0].Colors, h.Pairs[1].Parents[0].Colors, 38); (shared > 180) != related {
			t.Errorf("with %s elites, two pairs have %d vertices in common", elites, shared)
		}
	}
}

func TestNoEliteFromTheHubIsBelieved(t *testing.T) {
	h := join(t, nil, generate.GNP(50, 0.5, 1), 5, 1, slowCooling)
	h.hear(message{Budget: 7, Elites: [][]int32{{}, make([]int32, 51), slices.Repeat([]int32{5}, 50)}})
	if len(h.company.guests) > 0 || h.Pairs[0].Cooling.Budget != slowCooling {
		t.Errorf("took %v, and a budget of %d", h.company.guests, h.Pairs[0].Cooling.Budget)
	}
}

func TestAPolisherStaysNearItsFounder(t *testing.T) {
	g := generate.GNP(400, 0.5, 1)
	h := join(t, nil, g, 38, 1, 200_000)
	h.Advance(400_000)
	polisher := NewPolisher(envOf(t, g, 2, 1, "shared")).(*head)
	polisher.Start(38, []graph.Coloring{h.Best().Colors})
	first := polisher.company.serial
	polisher.Advance(700_000)
	if polisher.company.serial < first+2 || polisher.Best().Conflicts > h.Best().Conflicts || h.matcher.shared(h.Best().Colors, polisher.Pairs[0].Parents[0].Colors, 38) < 180 {
		t.Errorf("after %d coolings it has %d conflicts for %d, or has strayed", polisher.company.serial-first, polisher.Best().Conflicts, h.Best().Conflicts)
	}
}
