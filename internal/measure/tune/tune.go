// Package tune picks the best of some ways to use a machine or a cluster from noisy
// trials, and knows when it cannot tell. The trials are real runs, or in a forecast simulated ones.
package tune

import (
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Level is the chance, at most, that a verdict finds any difference among equals.
const Level = 0.05

// Order says in which order a round tries n candidates. Each takes its turn at going
// first, so that a machine that warms up or slows down favors none.
func Order(round, n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = (round + i) % n
	}
	return order
}

// Verdict is what the trials show. Candidates are known by their index.
type Verdict struct {
	Best   int       // has the lowest mean cost
	Wins   []int     // the rounds in which each beat the best
	P      []float64 // how easily chance alone puts each so far behind the best
	Choice int       // the best if it clearly beats candidate 0, or else candidate 0
}

// Beaten reports whether a candidate is behind the best by more than noise.
func (v Verdict) Beaten(candidate int) bool { return v.P[candidate] <= Level }

const shuffles = 9999

// Judge compares costs[round][candidate], of at least one round.
//
// It is a permutation test: if the candidates are alike, the costs within a round could as
// well have fallen to any of them. Each gap is held against the widest gap between any two
// candidates after such a shuffle (Westfall and Young's maximum statistic), which allows
// for the many comparisons and for the fact that the best is picked only afterwards.
func Judge(costs [][]float64) Verdict {
	n := len(costs[0])
	totals := make([]float64, n)
	for _, round := range costs {
		for i, cost := range round {
			totals[i] += cost
		}
	}
	v := Verdict{Best: slices.Index(totals, slices.Min(totals)), Wins: make([]int, n), P: make([]float64, n)}
	byChance := widestGaps(costs)
	for i := range n {
		for _, round := range costs {
			if round[i] < round[v.Best] {
				v.Wins[i]++
			}
		}
		narrower, _ := slices.BinarySearch(byChance, gap(costs, i, v.Best)-1e-9) // a tie counts as an equally wide gap, which errs toward noise
		v.P[i] = float64(shuffles-narrower+1) / (shuffles + 1)
	}
	if v.Beaten(0) {
		v.Choice = v.Best
	}
	return v
}

// gap grows with the paired t statistic, but stays finite where all differences are equal.
func gap(costs [][]float64, a, b int) float64 {
	var sum, squares float64
	for _, round := range costs {
		d := round[a] - round[b]
		sum, squares = sum+d, squares+d*d
	}
	if squares == 0 {
		return 0
	}
	return math.Abs(sum) / math.Sqrt(squares)
}

// widestGaps returns the widest gap of each shuffle, in ascending order. The seed is
// fixed, so that the same trials always get the same verdict.
func widestGaps(costs [][]float64) []float64 {
	source, shuffled := random.Source(1), make([][]float64, len(costs))
	for i, round := range costs {
		shuffled[i] = slices.Clone(round)
	}
	widest := make([]float64, shuffles)
	for s := range widest {
		for _, round := range shuffled {
			for i := range round {
				j := source.Intn(i + 1)
				round[i], round[j] = round[j], round[i]
			}
		}
		for a := range costs[0] {
			for b := range a {
				widest[s] = max(widest[s], gap(shuffled, a, b))
			}
		}
	}
	slices.Sort(widest)
	return widest
}
