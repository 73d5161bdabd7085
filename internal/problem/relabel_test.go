package problem

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func agreement(a, b graph.Coloring) (same int) {
	for v := range a {
		if a[v] == b[v] {
			same++
		}
	}
	return same
}

// bestAgreement tries every way to give the classes different colors below span.
func bestAgreement(q *Question, classes graph.Coloring, span int32, labels []int32) (best int) {
	if len(labels) == classes.Span() {
		colors := slices.Clone(classes)
		for v, class := range classes {
			colors[v] = labels[class]
		}
		if _, err := q.Verify(colors); err != nil {
			return -1
		}
		return agreement(colors, q.Initial)
	}
	best = -1
	for color := range span {
		if !slices.Contains(labels, color) {
			best = max(best, bestAgreement(q, classes, span, append(labels, color)))
		}
	}
	return best
}

func TestAnswersKeepAsManyInitialColorsAsAnyRelabeling(t *testing.T) {
	const span = 6
	tried := map[bool]int{}
	for seed := range random.Source(600) {
		g := generate.GNP(span+seed.Intn(20), 0.2, seed)
		q, listed := &Question{Graph: g, Initial: graph.Blank(g.N())}, seed%2 == 0
		for v := range q.Initial {
			if q.Initial[v] = int32(seed.Intn(span+1) - 1); v < span {
				q.Initial[v] = int32(v)
			}
			if listed && (v == 0 || seed.Intn(5) == 0) {
				_ = q.Restrict(v, seed.Perm(span)[:1+seed.Intn(4)])
			}
		}
		p, err := New(q, 0)
		if err != nil || p.Hopeless != nil {
			continue
		}
		answer, ok := p.Answer(greedy.DSATUR(p.Search))
		if !ok {
			continue
		}
		classes, highest := answer.Compact(), int32(span)
		if !listed {
			highest = int32(classes.Span())
		}
		if got, want := agreement(answer, q.Initial), bestAgreement(q, classes, highest, nil); got != want || answer.Span() > int(highest) {
			t.Fatalf("seed %d: %v keeps %d of %v, and %d can be kept", seed, answer, got, q.Initial, want)
		}
		tried[listed]++
	}
	if min(tried[false], tried[true]) < 50 {
		t.Errorf("too few cases had an answer: %v", tried)
	}
}

func TestALegalInitialColoringComesBackAsItIs(t *testing.T) {
	g := generate.GNP(60, 0.3, 1)
	initial := greedy.DSATUR(g)
	for v := range initial {
		initial[v] = 1000 - 7*initial[v]
	}
	p, _ := New(&Question{Graph: g, Initial: initial}, 0)
	if answer, ok := p.Answer(p.Classes(initial)); !ok || !slices.Equal(answer, initial) {
		t.Errorf("got %v for %v", answer, initial)
	}
}
