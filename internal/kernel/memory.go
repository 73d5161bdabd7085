package kernel

import "github.com/atoll-solver/atoll/internal/graph"

// Allowance is the memory, in bytes, that one worker's search may take: 256 MiB, or eight times the
// graph's own if that is more. It does not depend on the machine, so that a coordinator can tell
// what fits on its islands, and a run can be repeated elsewhere.
func Allowance(g *graph.Graph) int { return max(256<<20, 8*8*(g.N()+g.M())) }

// TableBytes is the most that a table of vertices by k colors takes. It assumes the wide layout,
// because any walk changes to that when a count outgrows a byte.
func TableBytes(g *graph.Graph, k int) int { return 4 * g.N() * k }

// Affordable reports whether a worker may have tabu tables for k colors.
func Affordable(g *graph.Graph, k int) bool { return TableBytes(g, k) <= Allowance(g) }
