// Package generate makes graphs of the families that coloring is studied on.
package generate

import (
	"math"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// GNP joins each pair of n vertices with probability p.
func GNP(n int, p float64, seed random.Source) *graph.Graph {
	var b graph.Builder
	eachPair(n, p, &seed, b.Add)
	g, _ := b.Build(n)
	return g
}

// Planted hides a coloring with k classes of equal size: each pair from two
// different classes is joined with probability p.
func Planted(n, k int, p float64, seed random.Source) *graph.Graph {
	place := seed.Perm(n)
	var b graph.Builder
	eachPair(n, p, &seed, func(u, v int) {
		if int(place[u])%k != int(place[v])%k {
			b.Add(u, v)
		}
	})
	g, _ := b.Build(n)
	return g
}

// eachPair visits each pair with probability p. It draws the gaps between the
// chosen pairs (Batagelj and Brandes 2005), so sparse graphs take linear time.
func eachPair(n int, p float64, r *random.Source, visit func(u, v int)) {
	if p <= 0 {
		return
	}
	logMiss := math.Log1p(-p)
	for u, v := -1, 1; v < n; {
		u += 1 + int(min(math.Log1p(-r.Float64())/logMiss, 1<<60))
		for ; u >= v && v < n; v++ {
			u -= v
		}
		if v < n {
			visit(u, v)
		}
	}
}

// Geometric drops n points on the unit square and joins those within radius.
func Geometric(n int, radius float64, seed random.Source) *graph.Graph {
	// Neighbors lie in touching cells of a grid whose cells are a radius wide or more.
	side := int(max(1, min(1/radius, math.Sqrt(float64(n)))))
	cells := make([][]int32, side*side)
	xs, ys := make([]float64, n), make([]float64, n)
	var b graph.Builder
	for v := range n {
		xs[v], ys[v] = seed.Float64(), seed.Float64()
		col, row := int(xs[v]*float64(side)), int(ys[v]*float64(side))
		for i := max(row-1, 0); i <= min(row+1, side-1); i++ {
			for j := max(col-1, 0); j <= min(col+1, side-1); j++ {
				for _, u := range cells[i*side+j] {
					if math.Hypot(xs[u]-xs[v], ys[u]-ys[v]) <= radius {
						b.Add(int(u), v)
					}
				}
			}
		}
		cells[row*side+col] = append(cells[row*side+col], int32(v))
	}
	g, _ := b.Build(n)
	return g
}

// Queen joins the squares of a chessboard that a queen moves between.
func Queen(rows, cols int) *graph.Graph {
	var b graph.Builder
	for v := range rows * cols {
		for _, d := range [][2]int{{0, 1}, {1, -1}, {1, 0}, {1, 1}} {
			for i, j := v/cols+d[0], v%cols+d[1]; i < rows && j >= 0 && j < cols; i, j = i+d[0], j+d[1] {
				b.Add(v, i*cols+j)
			}
		}
	}
	g, _ := b.Build(rows * cols)
	return g
}

// Mycielski returns the triangle-free graph of Mycielski's series that needs k ≥ 2 colors.
func Mycielski(k int) *graph.Graph {
	var b graph.Builder
	b.Add(0, 1)
	g, _ := b.Build(2)
	for range k - 2 {
		n := g.N()
		for u := range n {
			for _, v := range g.Later(u) {
				b.Add(u, int(v))
				b.Add(u, n+int(v))
				b.Add(n+u, int(v))
			}
			b.Add(n+u, 2*n)
		}
		g, _ = b.Build(2*n + 1)
	}
	return g
}
