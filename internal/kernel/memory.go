package kernel

import "github.com/atoll-solver/atoll/internal/graph"

// Allowance is the memory, in bytes, that one worker's search may take: 256 MiB, or eight
// times the graph's own if that is more. It is the same on every machine, so that a
// coordinator can speak for its islands and a run repeats.
func Allowance(g *graph.Graph) int { return max(256<<20, 8*8*(g.N()+g.M())) }

// TableBytes is the most that a table of vertices by k colors takes. It is the size of the
// wide one, because any walk may outgrow the bytes.
func TableBytes(g *graph.Graph, k int) int { return 4 * g.N() * k }

// Affordable reports whether a worker may have tabu tables for k colors.
func Affordable(g *graph.Graph, k int) bool { return TableBytes(g, k) <= Allowance(g) }
