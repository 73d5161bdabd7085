package signature

import (
	"testing"

	"github.com/atoll-solver/atoll"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// hidden returns a graph in which vertex v can have color v mod k + 1, and lists that allow that
// color and a few random ones out of a larger palette.
func hidden(n, degree, k, extra, palette int) (*graph.Graph, map[int][]int) {
	var b graph.Builder
	r, allowed := random.Source(1), map[int][]int{}
	for v := range n {
		allowed[v] = []int{v%k + 1}
		for range extra {
			allowed[v] = append(allowed[v], r.Intn(palette)+1)
		}
		for range degree / 2 {
			if u := r.Intn(n); u%k != v%k {
				b.Add(u, v)
			}
		}
	}
	g, _ := b.Build(n)
	return g, allowed
}

// listRows lead a run to each way of keeping to lists: anchors on the whole graph or on its core,
// the tabu and weighting searches that know lists, ignoring lists that cannot bind, and a proof.
func listRows() map[string]func(*testing.T) string {
	all := map[string]func(*testing.T) string{}
	for name, c := range map[string]struct {
		algorithm                    string
		n, degree, k, extra, palette int
	}{
		"auto tight":      {"auto", 300, 30, 10, 5, 14},
		"auto short":      {"auto", 3000, 10, 100, 3, 300},
		"auto wide":       {"auto", 150, 100, 40, 2000, 60},
		"auto crowded":    {"auto", 2500, 70, 180, 4, 220},
		"tabucol crowded": {"tabucol", 2500, 70, 180, 4, 220},
		"head tight":      {"head", 200, 24, 10, 8, 13},
		"tabucol short":   {"tabucol", 2000, 10, 100, 5, 200},
		"exact tight":     {"exact", 40, 10, 6, 4, 10},
	} {
		all["lists "+name] = func(t *testing.T) string {
			g, allowed := hidden(c.n, c.degree, c.k, c.extra, c.palette)
			return whole(t, g, atoll.Options[int]{Algorithm: c.algorithm, Iterations: 400_000, Fixed: allowed})
		}
	}
	return all
}
