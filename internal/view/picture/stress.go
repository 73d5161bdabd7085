package picture

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/atoll-solver/atoll/internal/graph"
)

// passes is how often relax visits each pair. A small graph can afford more passes, and so smaller
// changes of the step size.
func passes(n int) int { return min(max(20_000/n, 15), 100) }

// stressCost is about the nanoseconds that distances and relax take.
func stressCost(n, ends int) float64 {
	return float64(n) * (5*float64(n)*float64(passes(n)) + 2*float64(ends) + 2000)
}

// distances returns the lengths of the shortest paths within a component, whose vertex v is
// part[index[v]]. Entry i of row s is the distance from i to (i+s) mod n, so that a pass over one
// row moves every vertex equally often.
func distances(g *graph.Graph, part, index []int32) [][]uint16 {
	n := len(part)
	rows := make([][]uint16, n/2+1)
	for s := range rows {
		rows[s] = make([]uint16, n)
	}
	hops, queue := make([]uint16, n), make([]int32, 0, n)
	for i := range n {
		clear(hops)
		hops[i], queue = 1, append(queue[:0], int32(i)) // 0 is "not reached"
		for at := 0; at < len(queue) && len(queue) < n; at++ {
			for _, u := range g.Neighbors(int(part[queue[at]])) {
				if j := index[u]; hops[j] == 0 {
					hops[j], queue = hops[queue[at]]+1, append(queue, j)
				}
			}
		}
		for s, row := range rows {
			row[i] = hops[(i+s)%n] - 1
		}
	}
	return rows
}

// relax lays a component out by stress minimization, with the stochastic gradient descent of Zheng,
// Pawar and Goodman (2018). It moves one pair of points at a time toward their distance in the
// graph, by steps that shrink from pass to pass. Then it rotates the result, and separates points
// that overlap.
func relax(ctx context.Context, points []Point, rows [][]uint16) {
	n, diameter := len(points), 1.0
	for _, row := range rows {
		for _, hops := range row {
			diameter = max(diameter, float64(hops))
		}
	}
	rng, steps := rand.New(rand.NewPCG(1, uint64(n))), passes(n)
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		// The first pass gives each pair its distance outright; the last only nudges neighbors.
		rate := diameter * diameter * math.Pow(0.02/(diameter*diameter), float64(step)/float64(steps-1))
		for _, s := range rng.Perm(len(rows) - 1) {
			j := s + 1
			for i, hops := range rows[s+1] {
				want := float64(hops)
				pull(&points[i], &points[j], want, min(1, rate/(want*want)))
				j++
				if j == n {
					j = 0
				}
			}
		}
	}
	orient(points)
	separate(ctx, points)
}

// pull moves two points a fraction of the way to the distance wanted.
func pull(a, b *Point, want, fraction float64) {
	x, y := a.X-b.X+1e-9, a.Y-b.Y // two in one place need a direction
	move := fraction / 2 * (1 - want/math.Sqrt(x*x+y*y))
	a.X, a.Y, b.X, b.Y = a.X-move*x, a.Y-move*y, b.X+move*x, b.Y+move*y
}

// orient rotates the points to fit a small box that is wider than high, and scales them up if they
// are too crowded.
func orient(points []Point) {
	n, mean, squares := float64(len(points)), Point{}, 0.0
	for _, p := range points {
		mean = Point{mean.X + p.X/n, mean.Y + p.Y/n}
	}
	for _, p := range points {
		squares += (p.X-mean.X)*(p.X-mean.X) + (p.Y-mean.Y)*(p.Y-mean.Y)
	}
	scale, turned := max(1, 0.4*n/math.Sqrt(squares)), make([]Point, len(points))
	turn := func(degrees int) Point {
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		for i, p := range points {
			turned[i] = Point{scale * (p.X*cos + p.Y*sin), scale * (p.Y*cos - p.X*sin)}
		}
		return toCorner(turned)
	}
	best, least := 0, math.Inf(1)
	for degrees := range 180 {
		if size := turn(degrees); (size.X+1)*(size.Y+0.5) < least {
			best, least = degrees, (size.X+1)*(size.Y+0.5)
		}
	}
	turn(best)
	copy(points, turned)
}

// separate pushes apart points that would hide each other, such as the leaves of a star.
func separate(ctx context.Context, points []Point) {
	const room = 0.7
	for pass, crowded := 0, true; crowded && pass < 2*passes(len(points)) && ctx.Err() == nil; pass++ {
		crowded = false
		for i := range points {
			a := &points[i]
			for j := range points[:i] {
				if x, y := a.X-points[j].X, a.Y-points[j].Y; x*x+y*y < 0.9*room*room {
					crowded = true
					pull(a, &points[j], room, 1)
				}
			}
		}
	}
}
