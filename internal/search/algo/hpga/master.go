// Package hpga is the master-slave genetic algorithm that runs on each island in Abbasian and
// Mouhoub, "An Efficient Hierarchical Parallel Genetic Algorithm for Graph Coloring Problem" (GECCO
// 2011), whose sections are cited here. Its unit of work is a generation.
//
// Each slave, which is a worker, evolves a subpopulation by crossover and mutation. Between
// generations the master hands the best individuals of all subpopulations to every slave, so that
// progress spreads. Now and then it adds individuals from the genetic modification operator (package
// gm), which bring in new material with few conflicts.
package hpga

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

type master struct {
	env search.Env
	p   params
	k   int
	state

	ranking []search.Individual
	guests  [][]graph.Coloring // for each slave, the parents from outside its subpopulation in this generation
}

type state struct {
	Slaves     []subpopulation   `json:"slaves"`
	Incumbent  search.Individual `json:"champion"`
	Generation int               `json:"generation"`
	NextGM     int               `json:"next_gm"`
	GMSeed     random.Source     `json:"gm_seed"`
	Rand       random.Source     `json:"rand"`
}

// newSearch returns the search of one island (section 6.2).
func newSearch(env search.Env) search.Search {
	return &master{
		env: env, p: readParams(env.Params, env.Graph.N()),
		state: state{Rand: env.Seed}, guests: make([][]graph.Coloring, env.Workers.Size()),
	}
}

func (m *master) Start(k int, founders []graph.Coloring) {
	g, slaves := m.env.Graph, m.env.Workers.Size()
	m.k, m.state = k, state{Slaves: make([]subpopulation, slaves), Rand: m.Rand}
	for i := range m.Slaves {
		m.Slaves[i].Rand = m.Rand.Split()
	}
	m.orderGM()
	m.env.Workers.Run(slaves, func(job int, w *search.Worker) {
		s := &m.Slaves[job]
		for i := range m.p.size {
			colors := search.Founder(g, founders, i*slaves+job, k, &s.Rand)
			s.Members = append(s.Members, search.Individual{Colors: colors, Conflicts: w.Counter.Conflicts(g, colors, k)})
		}
		slices.SortStableFunc(s.Members, search.ByConflicts)
	})
	m.updateIncumbent()
}

func (m *master) Advance(work int64) (done int64) {
	reproduce := func(job int, w *search.Worker) {
		m.Slaves[job].reproduce(m.env.Graph, m.k, &m.p, m.guests[job], w)
	}
	for ; done < work && !m.Incumbent.Legal() && !m.Ended(); done++ {
		m.nominate()
		m.distributeGM()
		m.env.Workers.Run(len(m.Slaves), reproduce)
		m.Generation++
		m.updateIncumbent()
	}
	return done
}

// nominate hands the best of all subpopulations to every slave (section 3.1). It
// chooses among the top members, which no slave overwrites in this generation.
func (m *master) nominate() {
	m.ranking = m.ranking[:0]
	for i := range m.Slaves {
		m.ranking = append(m.ranking, m.Slaves[i].Members[:min(m.p.nominees, m.p.top)]...)
	}
	slices.SortStableFunc(m.ranking, search.ByConflicts)
	for i := range m.guests {
		m.guests[i] = m.guests[i][:0]
		for _, a := range m.ranking[:min(m.p.nominees, len(m.ranking))] {
			m.guests[i] = append(m.guests[i], a.Colors)
		}
	}
}

func (m *master) batch() search.Batch {
	return search.Batch{K: m.k, Size: m.p.gmSize, LowestChance: m.p.gmLowestChance, Seed: m.GMSeed}
}

func (m *master) orderGM() {
	if m.p.gm {
		m.GMSeed = m.Rand.Split()
		m.env.Generator.Order(m.batch())
	}
}

// distributeGM deals out a batch of GM individuals to the slaves, if one is due and ready (section
// 3.2). Each may be a parent in this generation, however unfit it is.
func (m *master) distributeGM() {
	if !m.p.gm || m.Generation < m.NextGM {
		return
	}
	batch := m.env.Generator.Collect(m.batch())
	if batch == nil {
		return
	}
	for i, colors := range batch {
		slave := i % len(m.Slaves)
		m.guests[slave] = append(m.guests[slave], colors)
		m.consider(search.Rate(m.env.Graph, colors, m.k))
	}
	m.NextGM = m.Generation + m.p.gmPeriod
	m.orderGM()
}

func (m *master) consider(a search.Individual) {
	if m.Incumbent.Colors == nil || a.Conflicts < m.Incumbent.Conflicts {
		m.Incumbent = search.Individual{Colors: slices.Clone(a.Colors), Conflicts: a.Conflicts}
	}
}

func (m *master) updateIncumbent() {
	for i := range m.Slaves {
		m.consider(m.Slaves[i].Members[0])
	}
}

func (m *master) Best() search.Individual { return m.Incumbent }

func (m *master) Ended() bool { return m.Generation >= m.p.generations }

func (m *master) Population() []graph.Coloring {
	var all []search.Individual
	for i := range m.Slaves {
		for _, a := range m.Slaves[i].Members {
			all = append(all, search.Individual{Colors: slices.Clone(a.Colors), Conflicts: a.Conflicts})
		}
	}
	return search.Ranked(all)
}

func (m *master) Accept(migrant graph.Coloring) {
	a := search.Rate(m.env.Graph, search.Project(m.env.Graph, migrant, m.k, &m.Rand), m.k)
	m.Slaves[m.Rand.Intn(len(m.Slaves))].admit(a)
	m.consider(a)
}

func (m *master) Save() ([]byte, error) { return json.Marshal(m.state) }

func (m *master) Restore(k int, saved []byte) error {
	var s state
	if err := json.Unmarshal(saved, &s); err != nil {
		return err
	}
	all := []*search.Individual{&s.Incumbent}
	for i := range s.Slaves {
		members := s.Slaves[i].Members
		if len(members) != m.p.size {
			return search.ErrUnfit
		}
		for j := range members {
			all = append(all, &members[j])
		}
	}
	if len(s.Slaves) != m.env.Workers.Size() {
		return search.ErrUnfit
	}
	if err := search.Revive(m.env.Graph, k, all...); err != nil {
		return err
	}
	m.k, m.state = k, s
	return nil
}
