package macol

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// pool is the population, with the distance between any two members.
type pool struct {
	Members []search.Individual `json:"members"`
	between [][]int
}

// put stores an individual in a slot, which may be the first unused one. distances holds its
// distance to each member before the change.
func (p *pool) put(slot int, a search.Individual, distances []int) {
	if slot == len(p.Members) {
		p.Members, p.between, distances = append(p.Members, a), append(p.between, nil), append(distances, 0)
		for i := range slot {
			p.between[i] = append(p.between[i], 0)
		}
	}
	p.Members[slot], p.between[slot] = a, distances
	for i, d := range distances {
		p.between[i][slot] = d
	}
}

// rule is a way of pool updating.
type rule struct {
	name              string
	beta, acceptWorse float64
}

// goodness is the score of equation 4, or its linear variant: the conflicts, plus a penalty for
// being close to the nearest member. Lower is better.
func (u rule) goodness(conflicts, nearest int) float64 {
	switch {
	case nearest == 0:
		return math.Inf(1)
	case u.name == linear:
		return float64(conflicts) + u.beta/float64(nearest)
	}
	return float64(conflicts) + math.Exp(u.beta/float64(nearest))
}

// victim returns the slot of the member that an offspring replaces, if any (Algorithm 3).
func (u rule) victim(p *pool, a search.Individual, distances, parents []int, r *random.Source) (slot int, ok bool) {
	scores := make([]float64, len(p.Members))
	for i, member := range p.Members {
		switch {
		case u.name == disQual || u.name == linear:
			nearest := distances[i]
			for j, d := range p.between[i] {
				if j != i {
					nearest = min(nearest, d)
				}
			}
			scores[i] = u.goodness(member.Conflicts, nearest)
		case u.name == poolWorst || parents == nil || slices.Contains(parents, i):
			scores[i] = float64(member.Conflicts)
		default:
			scores[i] = -1
		}
	}
	slot = slices.Index(scores, slices.Max(scores))
	if u.name == poolWorst || u.name == parentWorst {
		return slot, true
	}
	return slot, u.goodness(a.Conflicts, slices.Min(distances)) < scores[slot] || r.Float64() < u.acceptWorse
}
