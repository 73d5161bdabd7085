package reduce

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// bruteForce extends a coloring of the first vertices in every way, or returns nil.
func bruteForce(g *graph.Graph, k int, colors graph.Coloring) graph.Coloring {
	v := len(colors)
	if v == g.N() {
		return colors
	}
	for c := range int32(min(k, colors.Span()+1)) {
		if !slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return int(u) < v && colors[u] == c }) {
			if found := bruteForce(g, k, append(colors, c)); found != nil {
				return found
			}
		}
	}
	return nil
}

func small(r *random.Source) *graph.Graph {
	return generate.Union(0, generate.GNP(1+r.Intn(10), r.Float64(), r.Split()), generate.GNP(r.Intn(6), r.Float64(), r.Split()))
}

func TestAReductionKeepsTheAnswerForItsKAndAbove(t *testing.T) {
	for r := range random.Source(3000) {
		g, level := small(&r), 1+r.Intn(4)
		k, reduction := level+r.Intn(2), For(g, level)
		var parts []graph.Coloring
		for _, part := range g.Split(reduction.Parts) {
			parts = append(parts, bruteForce(part, k, nil))
		}
		colorable := !slices.ContainsFunc(parts, func(c graph.Coloring) bool { return c == nil })
		if colorable != (bruteForce(g, k, nil) != nil) {
			t.Fatalf("the parts %v of %v change the answer for %d colors", reduction.Parts, g.Encode(), k)
		}
		if colorable {
			colors := reduction.Undo(parts)
			if _, err := check.Coloring(g, colors); err != nil || colors.Span() > k {
				t.Fatalf("%v at k = %d got %v: %v", g.Encode(), k, colors, err)
			}
		}
	}
}

func TestNothingIsLeftToRemove(t *testing.T) {
	for r := range random.Source(500) {
		g, k := small(&r), 1+r.Intn(3)
		parts := For(g, k).Parts
		for _, part := range g.Split(parts) {
			for v := range part.N() {
				for w := range part.N() {
					outside := func(u int32) bool { return !part.Adjacent(w, int(u)) }
					if part.Degree(v) < k || w != v && !slices.ContainsFunc(part.Neighbors(v), outside) {
						t.Fatalf("%v at k = %d keeps %v", g.Encode(), k, parts)
					}
				}
			}
		}
		if !slices.EqualFunc(For(g.AsBits(), k).Parts, parts, slices.Equal) {
			t.Fatalf("%v at k = %d has other parts as bits", g.Encode(), k)
		}
		if lists := generate.Union(3000, g); lists.MatrixPays() || !slices.EqualFunc(For(lists, k).Parts, parts, slices.Equal) {
			t.Fatalf("%v at k = %d has other parts without a matrix", g.Encode(), k)
		}
	}
}
