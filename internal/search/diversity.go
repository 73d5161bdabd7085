package search

import "github.com/atoll-solver/atoll/internal/graph"

// Diversity measures how much a population differs from its first individual. Of the pairs of
// vertices that are in one class there, it returns the fraction that another individual separates,
// as a mean over no more than most others. It is 0 for equal partitions, whatever their colors are
// called, and near 1 for unrelated ones.
func Diversity(population []graph.Coloring, most int) float64 {
	var classes graph.Classes
	span, others := population[0].Span(), population[1:]
	classes.Sort(population[0], span)
	var pairs, kept int64
	for i, count := 0, min(len(others), most); i < count; i++ {
		other := others[i*len(others)/count]
		seen := make([]int64, other.Span())
		for color := range span {
			for earlier, v := range classes.Of(color) {
				pairs, kept = pairs+int64(earlier), kept+seen[other[v]]
				seen[other[v]]++
			}
			for _, v := range classes.Of(color) {
				seen[other[v]] = 0
			}
		}
	}
	return float64(pairs-kept) / float64(max(pairs, 1))
}
