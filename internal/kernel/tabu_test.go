package kernel

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

var usualTenure = Tenure{Spread: 10, Factor: 0.6}

type namedKernel struct {
	name string
	*Tabu
}

func everyKernel(g *graph.Graph) []namedKernel {
	wide := NewTabu(g, Go)
	wide.bytes = nil
	all := []namedKernel{{"wide", wide}}
	for _, isa := range available() {
		all = append(all, namedKernel{isa.String(), NewTabu(g, isa)})
	}
	return all
}

func randomColors(n, k int, r random.Source) graph.Coloring {
	colors := make(graph.Coloring, n)
	for v := range colors {
		colors[v] = int32(r.Intn(k))
	}
	return colors
}

// naive is TabuCol as the package comment states it, recounting at every step.
type naive struct {
	g          *graph.Graph
	k          int
	seed       random.Source
	step       int
	colors     graph.Coloring
	best       graph.Coloring
	fewest     int
	expiring   map[int][]Move // newest first
	aspiration int
}

func newNaive(g *graph.Graph, colors graph.Coloring, k int, seed random.Source) *naive {
	s := &naive{g: g, k: k, seed: seed, colors: slices.Clone(colors), best: colors, expiring: map[int][]Move{}}
	_, s.fewest, _ = s.recount()
	return s
}

func (s *naive) recount() (counts [][]int, conflicts, conflicting int) {
	for v, c := range s.colors {
		row := make([]int, s.k)
		for _, u := range s.g.Neighbors(v) {
			row[s.colors[u]]++
		}
		counts = append(counts, row)
		conflicts += row[c]
		conflicting += min(row[c], 1)
	}
	return counts, conflicts / 2, conflicting
}

func (s *naive) advance() {
	counts, conflicts, conflicting := s.recount()
	if conflicts == 0 {
		return
	}
	d, blocks := tieBreak(s.seed.At(uint64(s.step))), (s.g.N()+63)/64
	deltaOf := func(m Move) int { return counts[m.Vertex][m.Color] - counts[m.Vertex][s.colors[m.Vertex]] }
	var tabu []Move
	for step := s.step; step < s.step+s.g.N()+20; step++ {
		tabu = append(tabu, s.expiring[step]...)
	}
	chosen, order := noMove, []int{unknown}
	for v, own := range s.colors {
		for c := range s.k {
			m := Move{int32(v), int32(c)}
			if counts[v][own] == 0 || m.Color == own || deltaOf(m) > order[0] || slices.Contains(tabu, m) {
				continue
			}
			o := []int{deltaOf(m), -(v%64 ^ d.lane()), (v/64 - d.block(blocks) + blocks) % blocks, -(c ^ d.color())}
			if slices.Compare(o, order) < 0 {
				chosen, order = m, o
			}
		}
	}
	delta := order[0]
	for _, m := range tabu {
		if deltaOf(m) < delta && conflicts+deltaOf(m) < s.fewest {
			chosen, delta = m, deltaOf(m)
			s.aspiration++
		}
	}
	if chosen != noMove {
		for step, held := range s.expiring {
			s.expiring[step] = slices.DeleteFunc(held, func(m Move) bool { return m == chosen })
		}
		until := s.step + 1 + d.tenure(10) + conflicting*39321/65536
		for len(s.expiring[until]) == 2 {
			until++
		}
		s.expiring[until] = slices.Insert(s.expiring[until], 0, Move{chosen.Vertex, s.colors[chosen.Vertex]})
		s.colors[chosen.Vertex] = chosen.Color
		if conflicts+delta <= s.fewest {
			s.best, s.fewest = slices.Clone(s.colors), conflicts+delta
		}
	}
	delete(s.expiring, s.step)
	s.step++
}

// follow holds every kernel against the naive search, every stride steps.
func follow(t rapid.TB, g *graph.Graph, colors graph.Coloring, k int, seed random.Source, steps, stride int) (*naive, []namedKernel) {
	t.Helper()
	want, kernels := newNaive(g, colors, k, seed), everyKernel(g)
	walks := make([]Walk, len(kernels))
	for i := range walks {
		walks[i].Reset(colors, k, usualTenure, seed)
	}
	for range steps / stride {
		for range stride {
			want.advance()
		}
		_, conflicts, _ := want.recount()
		for i, kernel := range kernels {
			w := &walks[i]
			kernel.Run(w, int64(stride))
			if !slices.Equal(w.colors, want.colors) || w.conflicts != conflicts || w.Steps() != int64(want.step) {
				t.Fatalf("%s left the naive search by step %d: %d conflicts, want %d", kernel.name, want.step, w.conflicts, conflicts)
			}
			if !slices.Equal(w.Best(), want.best) || w.Fewest() != want.fewest {
				t.Fatalf("%s at step %d: best has %d conflicts, want %d, or is not the last such", kernel.name, want.step, w.Fewest(), want.fewest)
			}
		}
	}
	return want, kernels
}

func TestEveryKernelMakesTheNaiveMoves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{0, 1, 2, 9, 63, 64, 65, 127, 128, 129, 200}).Draw(t, "n")
		k := rapid.SampledFrom([]int{1, 2, 3, 7, 8, 9, 17, 64, 65, 73}).Draw(t, "k")
		p := rapid.SampledFrom([]float64{0.05, 0.2, 0.5, 0.9, 1}).Draw(t, "p")
		stride := rapid.SampledFrom([]int{1, 7, 300}).Draw(t, "stride")
		seed := random.Source(rapid.Uint64().Draw(t, "seed"))
		follow(t, generate.GNP(n, p, seed.Split()), randomColors(n, k, seed.Split()), k, seed, 300, stride)
	})
}

func TestBlockEdgesAndExtremeColorCounts(t *testing.T) {
	for _, n := range []int{1, 63, 64, 65, 330} {
		for _, k := range []int{1, 2, 255, 256, 257, 300} {
			// Few colors at the start leave work to do however large k is.
			follow(t, generate.GNP(n, 0.99, 1), randomColors(n, (k+1)/2, 2), k, 3, 240, 4)
		}
	}
}

func TestAspirationFires(t *testing.T) {
	fired := 0
	for seed := range random.Source(5) {
		want, _ := follow(t, generate.GNP(100, 0.5, seed), randomColors(100, 12, seed), 12, seed, 600, 1)
		fired += want.aspiration
	}
	if fired == 0 {
		t.Fatal("no forbidden move was ever made, so aspiration went untested")
	}
}

// In a clique with two colors the counts stay near half of the vertices.
func TestCountsAround127(t *testing.T) {
	for n := 250; n <= 258; n++ {
		colors := make(graph.Coloring, n)
		for v := range colors {
			colors[v] = int32(v % 2)
		}
		_, kernels := follow(t, generate.GNP(n, 1, 0), colors, 2, random.Source(n), 60, 1)
		for _, kernel := range kernels[1:] {
			wide := kernel.table == table(kernel.wide)
			if n == 250 && wide || n >= 254 && !wide {
				t.Errorf("%s on %d vertices: wide = %v", kernel.name, n, wide)
			}
		}
	}
}

func TestLargeClassesWithSmallCountsStayInBytes(t *testing.T) {
	_, kernels := follow(t, generate.GNP(700, 0.2, 1), randomColors(700, 3, 2), 3, 3, 200, 50)
	for _, kernel := range kernels[1:] {
		if kernel.table != table(kernel.bytes) {
			t.Errorf("%s went wide", kernel.name)
		}
	}
}

func TestKernelsAgreeOverLongRuns(t *testing.T) {
	for _, c := range []struct {
		n, k int
		p    float64
	}{{500, 45, 0.5}, {1000, 18, 0.1}, {300, 70, 0.9}, {700, 270, 0.99}, {1100, 530, 0.998}, {16_320, 12, 0.008}} {
		g := generate.GNP(c.n, c.p, 1)
		if g.Matrix() == nil {
			t.Fatalf("%v has no bit matrix", c)
		}
		var first SavedWalk
		for i, kernel := range everyKernel(g) {
			var w Walk
			w.Reset(randomColors(c.n, c.k, 2), c.k, usualTenure, 3)
			kernel.Run(&w, int64(1e7/c.n))
			if got := new(Counter).Conflicts(g, w.Best(), c.k); got != w.Fewest() {
				t.Errorf("%v %s: claims %d conflicts, has %d", c, kernel.name, w.Fewest(), got)
			}
			if i == 0 {
				first = w.Save()
			} else if !slices.Equal(w.colors, first.Colors) {
				t.Errorf("%v: %s and wide part ways", c, kernel.name)
			}
		}
	}
}

func TestSavedWalkGoesOnUnchanged(t *testing.T) {
	g := generate.GNP(150, 0.5, 1)
	rapid.Check(t, func(t *rapid.T) {
		seed := random.Source(rapid.Uint64().Draw(t, "seed"))
		tabu := NewTabu(g, fastest())
		var w, twin Walk
		w.Reset(randomColors(150, 17, seed), 17, usualTenure, seed)
		tabu.Run(&w, rapid.Int64Range(0, 2000).Draw(t, "steps"))
		data, _ := json.Marshal(w.Save())
		var saved SavedWalk
		if err := json.Unmarshal(data, &saved); err != nil {
			t.Fatal(err)
		}
		if err := twin.Restore(g, 17, usualTenure, saved); err != nil {
			t.Fatal(err)
		}
		// Taking turns on one table also makes it reload each time.
		for range 5 {
			tabu.Run(&w, 200)
			tabu.Run(&twin, 200)
		}
		if !slices.Equal(w.colors, twin.colors) || !slices.Equal(w.Best(), twin.Best()) {
			t.Fatal("the restored walk took another course")
		}
	})
}

// A clique of 4 in one color has 6 conflicts. With two colors it gets to 3, then 2, and no lower.
func TestTenureByEdgesAndStalling(t *testing.T) {
	for _, kernel := range everyKernel(generate.GNP(4, 1, 0)) {
		var w Walk
		w.Reset(make(graph.Coloring, 4), 2, Tenure{Spread: 1, Factor: 1, EdgeFactor: 0.5}, 1)
		if kernel.Run(&w, 1); len(w.Save().Tabu) != 1+4+6/2 {
			t.Errorf("%s: the tabu list is %v", kernel.name, w.Save().Tabu)
		}
		if kernel.Run(&w, 9); w.Stalled() != 8 {
			t.Errorf("%s: stalled for %d steps", kernel.name, w.Stalled())
		}
	}
}

func TestRestoreRefusesNonsense(t *testing.T) {
	g, colors := generate.GNP(3, 1, 0), graph.Coloring{0, 1, 1}
	for name, saved := range map[string]SavedWalk{
		"short":     {Colors: colors[:2], Best: colors},
		"color":     {Colors: graph.Coloring{0, 1, 2}, Best: colors},
		"step":      {Colors: colors, Best: colors, Step: -1},
		"improved":  {Colors: colors, Best: colors, Improved: 1},
		"vertex":    {Colors: colors, Best: colors, Tabu: [][]Move{{{3, 0}}}},
		"own color": {Colors: colors, Best: colors, Tabu: [][]Move{{{0, 0}}}},
		"twice":     {Colors: colors, Best: colors, Tabu: [][]Move{{{0, 1}}, {{0, 1}}}},
		"full slot": {Colors: colors, Best: colors, Tabu: [][]Move{{{0, 1}, {1, 0}, {2, 0}}}},
	} {
		if new(Walk).Restore(g, 2, usualTenure, saved) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestRunDoesNotAllocate(t *testing.T) {
	g, colors := generate.GNP(300, 0.5, 1), randomColors(300, 25, 2)
	for _, kernel := range everyKernel(g) {
		var w Walk
		allocs := testing.AllocsPerRun(3, func() {
			w.Reset(colors, 25, usualTenure, 3)
			kernel.Run(&w, 2000)
		})
		if allocs != 0 {
			t.Errorf("%s allocates %v times a run", kernel.name, allocs)
		}
	}
}

// Without the margin, two workers whose tables lie side by side are hardly faster than one.
func TestTableKeepsItsMarginAsItGrows(t *testing.T) {
	table := NewTabu(generate.GNP(300, 0.5, 1), Go).bytes
	for k := 1; k <= 300; k++ {
		table.resize(k)
		if spare := (cap(table.cells) - len(table.cells)) / table.stride; spare < overshoot {
			t.Fatalf("at %d colors, %d unused blocks follow the table", k, spare)
		}
	}
}

func BenchmarkStep(b *testing.B) {
	for _, c := range []struct {
		n, k int
		p    float64
	}{{500, 48, 0.5}, {1000, 20, 0.1}, {1000, 83, 0.5}, {1000, 223, 0.9}, {2000, 150, 0.5}, {4000, 275, 0.5}} {
		b.Run(fmt.Sprintf("n=%d,p=%v,k=%d", c.n, c.p, c.k), func(b *testing.B) {
			for _, kernel := range everyKernel(generate.GNP(c.n, c.p, 1)) {
				b.Run(kernel.name, func(b *testing.B) {
					var w Walk
					for left := int64(b.N); left > 0; {
						w.Reset(randomColors(c.n, c.k, random.Source(left)), c.k, usualTenure, 3)
						left -= kernel.Run(&w, min(left, 1e6))
					}
				})
			}
		})
	}
}
