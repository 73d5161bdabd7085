package generate

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// hide deals n vertices at random into at most k classes of equal size.
func hide(n, k int, r *random.Source) [][]int {
	classes := make([][]int, min(n, k))
	for i, v := range r.Perm(n) {
		classes[i%k] = append(classes[i%k], int(v))
	}
	return classes
}

// Flat makes a graph with a hidden k-coloring, like Culberson's graphs of flatness 0. Between any
// two classes, the fraction p of the pairs are edges, and no vertex has many more neighbors in a
// class than the average. Degrees therefore reveal little about the classes. The cap on those
// neighbors is the one observed in the benchmark graph flat300_26_0.
func Flat(n, k int, p float64, seed random.Source) *graph.Graph {
	classes := hide(n, k, &seed)
	most := int(math.Ceil(p*float64(len(classes[0])))) + 1
	var b graph.Builder
	pairs, across := 0, make([]int, n)
	for i, left := range classes {
		for _, right := range classes[:i] {
			// Counting from the total keeps the roundings from adding up.
			pairs += len(left) * len(right)
			edges := int(math.Round(p * float64(pairs)))
			for _, pair := range seed.Perm(len(left) * len(right)) {
				u, v := left[int(pair)/len(right)], right[int(pair)%len(right)]
				if b.Len() < edges && max(across[u], across[v]) < most {
					b.Add(u, v)
					across[u]++
					across[v]++
				}
			}
			for _, v := range slices.Concat(left, right) {
				across[v] = 0
			}
		}
	}
	g, _ := b.Build(n)
	return g
}

// Leighton makes a graph with a hidden k-coloring by laying cliques across the classes, until the
// fraction p of the pairs from different classes are edges. The first clique meets every class, so
// the graph needs exactly that many colors. Leighton drew his cliques from a linear congruence,
// with a given number of each size; here they are random, and most are small.
func Leighton(n, k int, p float64, seed random.Source) *graph.Graph {
	classes := hide(n, k, &seed)
	k = len(classes)
	pairs := n * n
	for _, class := range classes {
		pairs -= len(class) * len(class)
	}
	var b graph.Builder
	joined := make([]bool, n*n)
	for size := k; b.Len() == 0 && k > 1 || float64(b.Len()) < p*float64(pairs/2); {
		var clique []int
		for i := range size {
			j := i + seed.Intn(k-i)
			classes[i], classes[j] = classes[j], classes[i]
			v := classes[i][seed.Intn(len(classes[i]))]
			for _, u := range clique {
				if at := min(u, v)*n + max(u, v); !joined[at] {
					joined[at] = true
					b.Add(u, v)
				}
			}
			clique = append(clique, v)
		}
		// Size s has a probability of about 1/s², so that all sizes contribute about equally many
		// edges.
		size = min(k, 1+int(1/(1-float64(seed.Float64()*(1-1/float64(k))))))
	}
	g, _ := b.Build(n)
	return g
}
