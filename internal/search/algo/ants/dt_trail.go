package ants

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/search"
)

func (c *dt) trailFrom(v int32) trail { return c.trail[int(v)*c.env.Graph.N():][:c.env.Graph.N()] }

// resetTrail puts 1 between all vertices that are not adjacent (section 3.4.4).
func (c *dt) resetTrail() {
	g := c.env.Graph
	c.trail = slices.Repeat(trail{1}, g.N()*g.N())
	for v := range int32(g.N()) {
		row := c.trailFrom(v)
		row[v] = 0
		for _, u := range g.Neighbors(int(v)) {
			row[u] = 0
		}
	}
}

// deposit adds a coloring's evaluation to the trails inside its classes.
func (c *dt) deposit(a search.Individual) {
	var classes graph.Classes
	span, evaluation := a.Colors.Span(), 1/float32(max(a.Conflicts, 1))
	classes.Sort(a.Colors, span)
	for color := range span {
		class := classes.Of(color)
		for _, v := range class {
			row := c.trailFrom(v)
			for _, u := range class {
				if row[u] > 0 {
					row[u] += evaluation
				}
			}
		}
	}
}

// eachPair visits the pairs that have a trail, with u below v.
func (c *dt) eachPair(visit func(u, v int32, t float32)) {
	for u := range int32(c.env.Graph.N()) {
		for v, t := range c.trailFrom(u)[u:] {
			if t > 0 {
				visit(u, u+int32(v), t)
			}
		}
	}
}

func (c *dt) Trails(threshold float64, most int) []search.Trail {
	if most <= 0 {
		return nil
	}
	var top float32
	c.eachPair(func(_, _ int32, t float32) { top = max(top, t) })
	var all []search.Trail
	beaten := -1.0 // what a trail must exceed, once there are enough
	trim := func() {
		slices.SortStableFunc(all, func(a, b search.Trail) int { return cmp.Compare(b.Strength, a.Strength) })
		if len(all) >= most {
			all, beaten = all[:most], all[most-1].Strength
		}
	}
	c.eachPair(func(u, v int32, t float32) {
		if strength := float64(t) / float64(top); strength >= threshold && strength > beaten {
			all = append(all, search.Trail{U: u, V: v, Strength: strength})
			if len(all)/2 >= most {
				trim()
			}
		}
	})
	trim()
	return all
}
