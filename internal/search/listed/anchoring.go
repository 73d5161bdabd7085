package listed

import (
	"encoding/json"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/gm"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// These amounts of work were chosen by hand.
const (
	// firstPatience is the work that the first palette gets, where there is a choice of palettes. Each
	// later one gets a quarter more, so that a palette that works but is hard gets enough in the end.
	firstPatience = 20_000
	// turn is how much work the inner search does before its helper takes over, and the reverse.
	turn = 1 << 14
)

// anchoring tries palettes of k colors. For each it builds the anchored graph, and has the plain
// algorithm search that as it would any other. If one palette is dominant it stays with that.
// Otherwise it draws a new one whenever its patience with the last runs out.
type anchoring struct {
	plain    *search.Algorithm
	env      search.Env
	index    *lists.Index
	k        int
	dominant []int32 // the palette that is at least as good as all others, or nil
	state

	// These are nil while the palette leaves a vertex without a color.
	folded *lists.Anchored
	inner  search.Search
	helper *tabu
	clock  int64 // the work done on this palette
}

type state struct {
	Palette  []int32        `json:"palette"`
	Guide    graph.Coloring `json:"model"`    // the best founder, in the lists' own colors; it may be nil
	Patience int64          `json:"patience"` // the work that the next palette gets
	Left     int64          `json:"left"`     // the work until this palette is given up
	Rand     random.Source  `json:"rand"`
	// Peeled says that the inner search has only the core of the graph.
	Peeled bool `json:"peeled,omitempty"`
}

// Start uses only the first founder that keeps to the lists. The classes of any other cannot be
// matched to colors, so they say nothing about the palette.
func (a *anchoring) Start(k int, founders []graph.Coloring) {
	a.k, a.Guide, a.Patience = k, nil, firstPatience
	a.dominant, a.Peeled = a.index.Dominant(k), a.index.Outgrows(a.env.Graph, k)
	for i := 0; i < len(founders) && a.Guide == nil; i++ {
		a.Guide, _ = a.index.Needed.Label(founders[i].Compact())
	}
	a.try(a.Guide, 0)
}

// try starts on the next palette. If that leaves some vertex without a color, it waits for about as
// much work as the try has cost, so that a run of failures still counts against the budget.
func (a *anchoring) try(guide graph.Coloring, noise float64) {
	a.Palette = a.dominant
	if a.dominant == nil {
		a.Palette = a.index.Draw(a.k, guide, noise, &a.Rand)
	}
	a.buildInner(a.Rand.Split())
	if a.inner == nil {
		a.Left = int64(1 + a.env.Graph.N() + (a.env.Graph.M()+a.index.Entries)/8)
		return
	}
	if a.Guide == nil {
		a.inner.Start(a.k, nil)
		a.startHelper(nil)
	} else {
		founder := a.project(a.Guide)
		a.inner.Start(a.k, []graph.Coloring{founder})
		a.startHelper(founder)
	}
	a.Left, a.Patience = a.Patience, a.Patience+a.Patience/4
}

// buildInner makes the anchored graph and its search. It leaves them nil if there is no palette, or
// the palette cannot be anchored.
func (a *anchoring) buildInner(seed random.Source) {
	a.folded, a.inner, a.helper, a.clock = nil, nil, nil, 0
	if a.Palette != nil {
		a.folded, _ = lists.Anchor(a.env.Graph, a.index.Given, a.Palette, a.Peeled)
	}
	if a.folded == nil {
		return
	}
	env := a.env.On(a.folded.WithTwins())
	env.Seed, env.Generator = seed, gm.New(env.Graph)
	a.inner = a.plain.New(env)
}

// startHelper starts the tabu search that knows the lists, if the algorithm accepts its help. The
// founder may be nil.
func (a *anchoring) startHelper(founder graph.Coloring) {
	// The helper's tables take three times the memory of the kernel's.
	if a.plain.Outside.ListTabu && kernel.Affordable(a.folded.Graph, 3*a.k) {
		a.helper = newTabu(a.folded.Folded, founder, &a.Rand)
	}
}

func (a *anchoring) helperWon() bool { return a.helper != nil && a.helper.conflicts == 0 }

// project turns a coloring in the lists' own colors into an individual of the inner search. A vertex
// whose color is not in the palette goes where it conflicts least.
func (a *anchoring) project(guide graph.Coloring) graph.Coloring {
	colors, counts := a.folded.Restrict(guide), make([]int32, a.k)
	for v, c := range colors {
		colors[v] = int32(slices.Index(a.Palette, c))
	}
	for v, c := range colors {
		if c == graph.Uncolored {
			colors[v] = search.LeastConflicting(a.folded.Graph, colors, v, counts, &a.Rand)
		}
	}
	return append(colors, slices.Repeat(colors[len(colors)-a.k:], lists.Twins)...)
}

// settled reports whether no other palette is worth a try.
func (a *anchoring) settled() bool {
	return a.inner != nil && a.dominant != nil && slices.Equal(a.Palette, a.dominant)
}

func (a *anchoring) Advance(work int64) (done int64) {
	for done < work && !a.helperWon() && !a.Ended() && (a.inner == nil || !a.inner.Best().Legal()) {
		if !a.settled() && (a.Left <= 0 || a.inner != nil && a.inner.Ended()) {
			// The guide may use the wrong colors altogether, so half of the draws ignore it.
			guide := a.Guide
			if a.Rand.Intn(2) == 1 {
				guide = nil
			}
			a.try(guide, a.Rand.Float64())
		}
		steps := min(work-done, turn-a.clock%turn)
		if a.helper != nil && a.clock/turn%2 == 0 {
			steps = a.helper.advance(steps, &a.Rand)
		} else if a.inner != nil {
			steps = max(a.inner.Advance(steps), 1)
		}
		done, a.Left, a.clock = done+steps, a.Left-steps, a.clock+steps
	}
	return done
}

// Best counts a color outside a vertex's list as a conflict, but never reports more conflicts than
// the user's graph has edges.
func (a *anchoring) Best() search.Individual {
	if a.helperWon() {
		return search.Individual{Colors: a.folded.Classes(a.helper.colors)}
	}
	most := a.env.Graph.M()
	if a.inner != nil {
		if best := a.inner.Best(); best.Legal() || best.Colors != nil && most > 0 {
			return search.Individual{Colors: a.folded.Classes(best.Colors), Conflicts: min(best.Conflicts, most)}
		}
	}
	return search.Individual{Conflicts: most}
}

func (a *anchoring) Ended() bool { return a.settled() && a.inner.Ended() }

// FoundBy implements search.Composite.
func (a *anchoring) FoundBy() string {
	if a.helperWon() {
		return "tabucol"
	}
	if composite, ok := a.inner.(search.Composite); ok {
		return composite.FoundBy()
	}
	return a.plain.Name
}

func (a *anchoring) Population() []graph.Coloring {
	if best := a.Best(); best.Colors != nil {
		return []graph.Coloring{best.Colors}
	}
	return nil
}

func (a *anchoring) Accept(migrant graph.Coloring) {
	if guide, ok := a.index.Needed.Label(migrant.Compact()); ok && a.inner != nil {
		a.inner.Accept(a.project(guide))
	}
}

type saved struct {
	state
	Inner []byte `json:"inner"`
}

func (a *anchoring) Save() (_ []byte, err error) {
	s := saved{state: a.state}
	if a.inner != nil {
		if s.Inner, err = a.inner.Save(); err != nil {
			return nil, err
		}
	}
	return json.Marshal(s)
}

func (a *anchoring) Restore(k int, data []byte) error {
	var s saved
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	if s.Palette != nil && len(s.Palette) != k || !slices.Equal(s.Palette, lists.Lists{s.Palette}.Palette()) || s.Patience < 1 || s.Guide != nil && len(s.Guide) != a.env.Graph.N() {
		return search.ErrUnfit
	}
	a.k, a.dominant, a.state = k, a.index.Dominant(k), s.state
	a.buildInner(a.Rand)
	if a.inner == nil {
		return nil // it was between two palettes
	}
	a.startHelper(nil)
	return a.inner.Restore(k, s.Inner)
}
