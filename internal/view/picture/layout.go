// Package picture draws colored graphs: as dots and lines where those can be read,
// and otherwise as the adjacency matrix sorted by color class. A graph of line segments is drawn
// as those segments.
package picture

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// Point is a place in the unit square. Y grows downward.
type Point struct{ X, Y float64 }

// mostDots is the most vertices that a drawing has room for.
const mostDots = 2000

// Drawable reports whether a drawing with dots and lines would be readable. It is if the graph has
// few edges, or not many more than a planar graph of its size can have.
func Drawable(g *graph.Graph) bool {
	return g.N() <= mostDots && g.M() <= max(1000, 7*g.N()/2)
}

// Layout places each vertex, the same way each time. Components lie side by side, the largest
// first. A component whose layout would take over a second is merely spread over a disk, which
// never happens to a Drawable graph. So are the components that are left when ctx ends.
func Layout(ctx context.Context, g *graph.Graph) []Point {
	parts, points := components(g), make([]Point, g.N())
	boxes, index := make([]Point, len(parts)), make([]int32, g.N())
	budget := stressCost(mostDots, 8*mostDots)
	for i, part := range parts {
		places, ends := sunflower(len(part)), 0
		for j, v := range part {
			index[v] = int32(j)
			ends += g.Degree(int(v))
		}
		if cost := stressCost(len(part), ends); len(part) > 1 && cost <= budget && ctx.Err() == nil {
			budget -= cost
			relax(ctx, places, distances(g, part, index))
		}
		boxes[i] = toCorner(places)
		for j, v := range part {
			points[v] = places[j]
		}
	}
	for i, corner := range packRows(boxes) {
		for _, v := range parts[i] {
			points[v].X += corner.X
			points[v].Y += corner.Y
		}
	}
	size := toCorner(points)
	side := max(size.X, size.Y, 1)
	for v, p := range points {
		points[v] = Point{min(1, (p.X+(side-size.X)/2)/side), min(1, (p.Y+(side-size.Y)/2)/side)}
	}
	return points
}

// components lists the connected parts by falling size, each in breadth-first order.
func components(g *graph.Graph) (parts [][]int32) {
	seen, queue := make([]bool, g.N()), make([]int32, 0, g.N())
	for root := range g.N() {
		if seen[root] {
			continue
		}
		first := len(queue)
		seen[root], queue = true, append(queue, int32(root))
		for at := first; at < len(queue); at++ {
			for _, u := range g.Neighbors(int(queue[at])) {
				if !seen[u] {
					seen[u], queue = true, append(queue, u)
				}
			}
		}
		parts = append(parts, queue[first:])
	}
	slices.SortStableFunc(parts, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	return parts
}

// sunflower spreads n points over a disk, about 1 apart.
func sunflower(n int) []Point {
	points := make([]Point, n)
	for i := range points {
		sin, cos := math.Sincos(float64(i) * math.Pi * (3 - math.Sqrt(5)))
		radius := 0.6 * math.Sqrt(float64(i)+0.5)
		points[i] = Point{radius * cos, radius * sin}
	}
	return points
}

// toCorner moves the points' bounding box to the origin, and returns its size.
func toCorner(points []Point) (size Point) {
	low := Point{math.Inf(1), math.Inf(1)}
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
	}
	for i, p := range points {
		points[i] = Point{p.X - low.X, p.Y - low.Y}
		size = Point{max(size.X, points[i].X), max(size.Y, points[i].Y)}
	}
	return size
}

// packRows packs boxes in rows, the tallest first, into about a square, and returns their corners.
func packRows(boxes []Point) []Point {
	const gap = 1.2
	order, corners := make([]int, len(boxes)), make([]Point, len(boxes))
	area, width := 0.0, 0.0
	for i, box := range boxes {
		order[i], area, width = i, area+(box.X+gap)*(box.Y+gap), max(width, box.X)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(boxes[b].Y, boxes[a].Y) })
	for width = max(width, math.Sqrt(area)-gap); ; width = width*1.05 + 0.1 {
		var at Point
		bottom := 0.0
		for _, i := range order {
			if at.X > 0 && at.X+boxes[i].X > width {
				at = Point{0, bottom + gap}
			}
			corners[i], bottom = at, max(bottom, at.Y+boxes[i].Y)
			at.X += boxes[i].X + gap
		}
		if bottom <= 1.1*width {
			return corners
		}
	}
}
