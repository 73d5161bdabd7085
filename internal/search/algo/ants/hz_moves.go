package ants

import (
	"cmp"
	"math"
	"slices"
)

// selection is the search for the best move of all conflicting vertices (section 3.3.4). On a large
// graph that takes seconds, so it goes one vertex at a time and can be interrupted. A move's
// criteria are normalized by their range over all moves, and so is the greedy force that is computed
// from them. That takes three passes: two to find the ranges, and one to choose.
type selection struct {
	Pass int `json:"pass"`
	Next int `json:"next"` // among the candidates

	Advantage    interval `json:"advantage"`
	Disadvantage interval `json:"disadvantage"`
	Trail        interval `json:"trail"`
	Force        interval `json:"force"`

	Vertex int32   `json:"vertex"` // of the best move so far
	Top    float64 `json:"top"`
	Ties   int     `json:"ties"`
}

const (
	rangingCriteria = iota
	rangingForce
	choosing
	selected
)

// interval is the range of some values.
type interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

var empty = interval{math.MaxFloat32, -math.MaxFloat32}

func (r *interval) include(x float64) {
	if x < r.Low {
		r.Low = x
	}
	if x > r.High {
		r.High = x
	}
}

// normalized maps the range to [0, 1].
func (r interval) normalized(x float64) float64 {
	if r.High <= r.Low {
		return 0
	}
	return (x - r.Low) / (r.High - r.Low)
}

// move exchanges an ant of a conflicting vertex's own color with the ant of this color on
// this vertex.
type move struct{ vertex, color int32 }

// criteria are what a move is judged by (sections 3.3.5 and 3.3.6).
type criteria struct{ advantage, disadvantage, trail float64 }

func (s *selection) force(t criteria) float64 {
	return s.Advantage.normalized(t.advantage) - s.Disadvantage.normalized(t.disadvantage)
}

// probability is the thesis's word for a move's score.
func (c *hz) probability(t criteria) float64 {
	s := &c.Selection
	return float64(c.p.alpha*s.Force.normalized(s.force(t))) + float64(c.p.beta*s.Trail.normalized(t.trail))
}

func (c *hz) beginSelection() {
	c.Selection = selection{Advantage: empty, Disadvantage: empty, Trail: empty, Force: empty, Top: -1}
	if conflicting := c.conflicted.list(c.candidates); len(conflicting) > 0 {
		c.Selection.Vertex = conflicting[c.Rand.Intn(len(conflicting))]
	}
	c.listCandidates()
}

func (c *hz) listCandidates() {
	c.candidates = c.conflicted.list(c.candidates)
	if c.p.randomVertex || len(c.candidates) == 0 {
		c.candidates = append(c.candidates[:0], c.Selection.Vertex)
	}
}

// scan takes the selection through one vertex.
func (c *hz) scan() {
	s := &c.Selection
	x := c.candidates[s.Next]
	switch s.Pass {
	case rangingCriteria:
		c.eachMove(x, func(_ move, t criteria) {
			s.Advantage.include(t.advantage)
			s.Disadvantage.include(t.disadvantage)
			s.Trail.include(t.trail)
		})
	case rangingForce:
		c.eachMove(x, func(_ move, t criteria) { s.Force.include(s.force(t)) })
	case choosing:
		c.eachMove(x, func(_ move, t criteria) {
			if p := c.probability(t); p > s.Top {
				s.Vertex, s.Top, s.Ties = x, p, 1
			} else if p == s.Top {
				s.Ties++
				if c.Rand.Intn(s.Ties) == 0 {
					s.Vertex = x
				}
			}
		})
	}
	s.Next++
	if s.Next == len(c.candidates) {
		s.Pass, s.Next = s.Pass+1, 0
	}
}

// eachMove visits the moves (x, i) <-> (y, j) that are allowed, where i is the color of x.
func (c *hz) eachMove(x int32, visit func(move, criteria)) {
	n, k, i := c.g.N(), c.k, c.colors[x]
	partners, offered, apart := newSet(n), slices.Repeat([]bool{true}, k), newSet(n)
	partners.fill(n)
	apart.fill(n)
	apart.removeAround(c.g, x)
	partners.remove(x)
	offered[i] = false
	for _, b := range c.Tabu {
		if b.Color == i {
			partners.remove(b.Vertex)
		}
		if b.Vertex == x {
			offered[b.Color] = false
		}
	}
	antsX, aroundX, trailX := c.Ants[c.cell(x, 0):][:k], c.around[c.cell(x, 0):][:k], c.Trail[c.cell(x, 0):][:k]
	for y := range int32(n) {
		if !partners.has(y) {
			continue
		}
		antsY, aroundY, trailY := c.Ants[c.cell(y, 0):][:k], c.around[c.cell(y, 0):][:k], c.Trail[c.cell(y, 0):][:k]
		// The thesis's S leaves out the ants on the other end of the move.
		adjacent := int32(1)
		if apart.has(y) {
			adjacent = 0
		}
		advantage := antsY[i]*antsY[i] + aroundX[i] - adjacent*antsY[i]
		disadvantage, pull := aroundY[i]-adjacent*antsX[i], trailY[i]-trailX[i]
		for j, there := range antsY {
			if here := antsX[j]; there > 0 && offered[j] {
				visit(move{y, int32(j)}, criteria{
					advantage:    float64(advantage + here*(here-adjacent) + aroundY[j]),
					disadvantage: float64(disadvantage + there*(there-adjacent) + aroundX[j]),
					trail:        float64(pull + trailX[j] - trailY[j]),
				})
			}
		}
	}
}

// bestMoves returns a move for each ant that has v's color, or as many as are allowed. A
// move may recur as often as its partner has such ants.
func (c *hz) bestMoves(v int32) []move {
	type rated struct {
		move
		probability float64
		luck        uint64
	}
	var best []rated
	wanted := int(c.Ants[c.cell(v, c.colors[v])])
	c.eachMove(v, func(m move, t criteria) {
		p := c.probability(t)
		if len(best) == wanted && p < best[wanted-1].probability {
			return
		}
		r := rated{m, p, c.Rand.Uint64()}
		at, _ := slices.BinarySearchFunc(best, r, func(a, b rated) int {
			return cmp.Or(cmp.Compare(b.probability, a.probability), cmp.Compare(a.luck, b.luck))
		})
		best = slices.Insert(best, at, r)
		best = best[:min(len(best), wanted)]
	})
	var moves []move
	for _, r := range best {
		for range min(int(c.Ants[c.cell(r.vertex, r.color)]), wanted-len(moves)) {
			moves = append(moves, r.move)
		}
	}
	return moves
}
