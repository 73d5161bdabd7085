package island

import (
	"github.com/hashicorp/go-hclog"
	"google.golang.org/protobuf/proto"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/listed"
	"github.com/atoll-solver/atoll/internal/sys/random"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// attempt is one algorithm's search at one k.
type attempt struct {
	algorithm *search.Algorithm
	params    search.Values
	lists     lists.Lists        // nil for plain coloring
	outside   search.OutsideHelp // that of the run's algorithm, also in a probe
	inherited *atollv1.Snapshot  // to go on from, until there is a search

	search        search.Search
	k             int   // 0 until the search has started
	slice         int64 // work in one slice; it starts small, as steps at a new k can be far slower
	slices        int64 // since the start
	solved, ended bool
}

// newAttempts returns the attempts of an island that is to run an algorithm, before they have a search.
func newAttempts(algorithm *search.Algorithm, settings map[string]string, allowed lists.Lists) (home, probe attempt, err error) {
	home = attempt{algorithm: algorithm, lists: allowed, outside: algorithm.Outside}
	home.params, err = algorithm.Params.Resolve(settings)
	probe = home
	if algorithm.Prober != nil && err == nil {
		probe.algorithm = algorithm.Prober
		probe.params, err = probe.algorithm.Params.Resolve(nil)
	}
	return home, probe, err
}

func (a *attempt) create(env search.Env, seed random.Source) {
	env.Params, env.Seed = a.params, seed
	a.k, a.slice = 0, 1
	a.search = listed.Around(a.lists, a.algorithm, a.outside, env)
}

func (a *attempt) start(k int, founders []graph.Coloring) {
	a.search.Start(k, founders)
	a.k, a.slice, a.slices, a.solved, a.ended = k, 1, 0, false, false
}

// foundBy names the algorithm that has the best individual.
func (a *attempt) foundBy() string {
	if composite, ok := a.search.(search.Composite); ok {
		return composite.FoundBy()
	}
	return a.algorithm.Name
}

// resume goes on from the inherited snapshot. It restores the search exactly if it can. Otherwise
// it returns the snapshot's population, for a new search to start from.
func (a *attempt) resume(n int, log hclog.Logger) []graph.Coloring {
	inherited, own := a.inherited, a.inherited.GetAlgorithm() == a.algorithm.Name
	a.inherited = nil
	if inherited == nil || !a.algorithm.Continues(inherited.GetAlgorithm()) {
		return nil
	}
	if k := int(inherited.GetK()); own && k >= 1 && k <= n {
		if err := a.search.Restore(k, inherited.GetState()); err == nil {
			log.Info("search restored", "k", k)
			a.k = k
			return nil
		}
	}
	population, _ := wire.Unpack(inherited.GetPopulation(), n)
	log.Info("population restored", "k", inherited.GetK(), "individuals", len(population))
	return population
}

// fittest returns the best individuals, as many as count and room in bytes allow,
// but at least one.
func (a *attempt) fittest(count, room int) []*atollv1.Coloring {
	all := wire.Pack(a.search.Population())
	for i, colors := range all {
		room -= proto.Size(colors) + 8 // with its tag and length in the message
		if i > 0 && (i >= count || room < 0) {
			return all[:i]
		}
	}
	return all
}

// snapshot returns nil if there is nothing to save. Of a search too large for a
// message it keeps the population, or the fittest part of that.
func (a *attempt) snapshot() *atollv1.Snapshot {
	if a.search == nil {
		return a.inherited
	}
	s := &atollv1.Snapshot{Algorithm: a.algorithm.Name, K: int32(a.k), Population: a.fittest(wire.MaxBulk, wire.MaxBulk/2)}
	if room := wire.MaxBulk - proto.Size(s); room > wire.MaxBulk/2 {
		if state, err := a.search.Save(); err == nil && len(state) < room {
			s.State = state
		}
	}
	return s
}
