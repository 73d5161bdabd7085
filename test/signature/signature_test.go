// Package signature pins the course of every algorithm, as Stockfish's bench does. A change
// that is not meant to alter a search leaves testdata/signature.txt as it is. One that is meant
// to rewrites it with "go test ./test/signature -rewrite", and its commit says so.
package signature

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/atoll-solver/atoll"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	"github.com/atoll-solver/atoll/internal/search/registry"
	"github.com/atoll-solver/atoll/internal/sys/random"
	"github.com/atoll-solver/atoll/worker"
)

var rewrite = flag.Bool("rewrite", false, "rewrite the signature")

const path = "testdata/signature.txt"

// The graphs lead auto to its different sets of searches, and k is too low for any to finish.
var graphs = []struct {
	name string
	g    *graph.Graph
	k    int
}{
	{"random", generate.GNP(150, 0.5, 1), 17},
	{"queens", generate.Queen(9, 9), 9},
	{"sparse", generate.GNP(3000, 0.003, 1), 3},
}

func digest(value any) string { return fmt.Sprintf("%.8x", sha256.Sum256(fmt.Append(nil, value))) }

// start begins a search as an island would, with the kernel that ATOLL_KERNEL names.
func start(t *testing.T, name string, g *graph.Graph, k, workers int, seed random.Source, settings map[string]string) search.Search {
	a, err := registry.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	env := search.Env{Graph: g, Seed: seed, Generator: gm.New(g)}
	if env.Params, err = a.Params.Resolve(settings); err != nil {
		t.Fatal(err)
	}
	if env.ISA, err = kernel.Select(os.Getenv("ATOLL_KERNEL")); err != nil {
		t.Fatal(err)
	}
	pool := worker.NewPool(g, env.ISA, workers, true)
	t.Cleanup(pool.Close)
	env.Workers = pool
	s := a.New(env)
	s.Start(k, nil)
	return s
}

func course(s search.Search, work int64) string {
	done := s.Advance(work)
	return fmt.Sprintf("work %d conflicts %d %s", done, s.Best().Conflicts, digest(append(s.Population(), s.Best().Colors)))
}

func public(g *graph.Graph) *atoll.Graph[int] {
	var out atoll.Graph[int]
	for v := range g.N() {
		out.AddVertex(v)
	}
	for v := range g.N() {
		for _, u := range g.Later(v) {
			out.AddEdge(v, int(u))
		}
	}
	return &out
}

// whole runs a coordinator and an island, so that the policy and the proofs are pinned too.
func whole(t *testing.T, g *graph.Graph, o atoll.Options[int]) string {
	o.Seed, o.Workers, o.Time = 1, 1, -1
	r, err := atoll.Solve(t.Context(), public(g), o)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("colors %d bound %d by %s after %d, %s %s", r.Colors, r.LowerBound, r.FoundBy, r.Iterations, r.StopReason, digest(r.Coloring))
}

func rows() map[string]func(*testing.T) string {
	all := listRows()
	for _, name := range registry.Names() {
		a, _ := registry.Lookup(name)
		work := int64(1)
		if a.New != nil {
			work = int64(6e7 / a.Unit.Nominal)
		}
		all["run "+name] = func(t *testing.T) string {
			return whole(t, graphs[0].g, atoll.Options[int]{Algorithm: name, Iterations: work})
		}
		for i, c := range graphs {
			// The ants keep a trail for each pair of vertices, which makes the large graph slow.
			if workers := 1 + i%2; a.New != nil && (c.g.N() < 1000 || !strings.HasPrefix(name, "ants")) {
				all["search "+name+" "+c.name] = func(t *testing.T) string { return course(start(t, name, c.g, c.k, workers, 1, nil), work/2) }
			}
		}
	}
	for name, density := range map[string]float64{"sampling": 0.5, "decimation": 0.9} {
		all["search extract "+name] = func(t *testing.T) string {
			settings := map[string]string{"remainder": "120", "effort": "20000"}
			return course(start(t, "extract", generate.GNP(400, density, 1), int(density*density*110)+10, 2, 1, settings), 1_500_000)
		}
	}
	all["run auto extracting"] = func(t *testing.T) string {
		return whole(t, generate.GNP(1500, 0.5, 1), atoll.Options[int]{Iterations: 1_000_000})
	}
	all["run auto probing"] = func(t *testing.T) string {
		return whole(t, graphs[0].g, atoll.Options[int]{Iterations: 14_000_000})
	}
	all["run auto reducing"] = func(t *testing.T) string {
		return whole(t, generate.GNP(3000, 0.002, 1), atoll.Options[int]{Iterations: 200_000})
	}
	all["run auto pinned"] = func(t *testing.T) string {
		return whole(t, graphs[1].g, atoll.Options[int]{Iterations: 200_000, Fixed: map[int][]int{0: {3}, 1: {7}, 40: {1}}})
	}
	return all
}

func TestSignature(t *testing.T) {
	var mu sync.Mutex
	var lines []string
	all := rows()
	t.Run("rows", func(t *testing.T) {
		for name, row := range all {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				line := name + ": " + row(t) + "\n"
				mu.Lock()
				defer mu.Unlock()
				lines = append(lines, line)
			})
		}
	})
	slices.Sort(lines)
	if *rewrite {
		if err := os.WriteFile(path, []byte(strings.Join(lines, "")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, _ := os.ReadFile(path)
	pinned := slices.Collect(strings.Lines(string(text)))
	for _, line := range lines {
		if !slices.Contains(pinned, line) {
			t.Errorf("not in the signature: %s", line)
		}
	}
	// Rows that -run or -skip left out still count.
	if len(all) != len(pinned) {
		t.Errorf("the signature has %d rows, and the test %d", len(pinned), len(all))
	}
}
