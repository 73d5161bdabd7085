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

const (
	// firstPatience is the work that the first palette gets, where there is a choice. Each
	// later one gets a quarter more.
	firstPatience = 20_000
	// turn is the work that the inner search and its helper do in turn.
	turn = 1 << 14
)

// wrapper tries palettes of k colors, each with a plain search on the anchored graph.
type wrapper struct {
	plain *search.Algorithm
	env   search.Env
	index *lists.Index
	k     int
	best  []int32 // the palette, if one is at least as good as all others
	state

	// These are nil while the palette leaves a vertex without a color.
	folded *lists.Anchored
	inner  search.Search
	helper *tabu
	clock  int64 // work on this palette
}

type state struct {
	Palette  []int32        `json:"palette"`
	Model    graph.Coloring `json:"model"` // the best founder, in the lists' colors
	Patience int64          `json:"patience"`
	Left     int64          `json:"left"` // work until the next palette
	Rand     random.Source  `json:"rand"`
	// Peeled says that the inner search has only the core of the graph.
	Peeled bool `json:"peeled,omitempty"`
}

// Start takes only the first founder that keeps to the lists, as no other has colors.
func (w *wrapper) Start(k int, founders []graph.Coloring) {
	w.k, w.Model, w.Patience = k, nil, firstPatience
	w.best, w.Peeled = w.index.Dominant(k), w.index.Outgrows(w.env.Graph, k)
	for i := 0; i < len(founders) && w.Model == nil; i++ {
		w.Model, _ = w.index.Needed.Label(founders[i].Compact())
	}
	w.try(w.Model, 0)
}

func (w *wrapper) try(model graph.Coloring, noise float64) {
	w.Palette = w.best
	if w.best == nil {
		w.Palette = w.index.Draw(w.k, model, noise, &w.Rand)
	}
	w.equip(w.Rand.Split())
	if w.inner == nil {
		w.Left = int64(1 + w.env.Graph.N() + (w.env.Graph.M()+w.index.Entries)/8)
		return
	}
	if w.Model == nil {
		w.inner.Start(w.k, nil)
		w.enlist(nil)
	} else {
		founder := w.project(w.Model)
		w.inner.Start(w.k, []graph.Coloring{founder})
		w.enlist(founder)
	}
	w.Left, w.Patience = w.Patience, w.Patience+w.Patience/4
}

// equip makes the search for the palette, unless there is nothing to search.
func (w *wrapper) equip(seed random.Source) {
	w.folded, w.inner, w.helper, w.clock = nil, nil, nil, 0
	if w.Palette != nil {
		w.folded, _ = lists.Anchor(w.env.Graph, w.index.Given, w.Palette, w.Peeled)
	}
	if w.folded == nil {
		return
	}
	env := w.env.On(w.folded.WithTwins())
	env.Seed, env.Generator = seed, gm.New(env.Graph)
	w.inner = w.plain.New(env)
}

// enlist starts the helper from a founder, which may be nil.
func (w *wrapper) enlist(founder graph.Coloring) {
	// Its tables are three times the kernel's.
	if w.plain.Outside.ListTabu && kernel.Affordable(w.folded.Graph, 3*w.k) {
		w.helper = newTabu(w.folded.Folded, founder, &w.Rand)
	}
}

func (w *wrapper) helperWon() bool { return w.helper != nil && w.helper.conflicts == 0 }

// project turns the lists' colors into an individual of the inner search.
func (w *wrapper) project(model graph.Coloring) graph.Coloring {
	colors, counts := w.folded.Restrict(model), make([]int32, w.k)
	for v, c := range colors {
		colors[v] = int32(slices.Index(w.Palette, c))
	}
	for v, c := range colors {
		if c == graph.Uncolored {
			colors[v] = search.LeastConflicting(w.folded.Graph, colors, v, counts, &w.Rand)
		}
	}
	return append(colors, slices.Repeat(colors[len(colors)-w.k:], lists.Twins)...)
}

// settled reports whether no other palette is worth a try.
func (w *wrapper) settled() bool {
	return w.inner != nil && w.best != nil && slices.Equal(w.Palette, w.best)
}

func (w *wrapper) Advance(work int64) (done int64) {
	for done < work && !w.helperWon() && !w.Ended() && (w.inner == nil || !w.inner.Best().Legal()) {
		if !w.settled() && (w.Left <= 0 || w.inner != nil && w.inner.Ended()) {
			// The model's colors may be the wrong ones altogether.
			model := w.Model
			if w.Rand.Intn(2) == 1 {
				model = nil
			}
			w.try(model, w.Rand.Float64())
		}
		steps := min(work-done, turn-w.clock%turn)
		if w.helper != nil && w.clock/turn%2 == 0 {
			steps = w.helper.advance(steps, &w.Rand)
		} else if w.inner != nil {
			steps = max(w.inner.Advance(steps), 1)
		}
		done, w.Left, w.clock = done+steps, w.Left-steps, w.clock+steps
	}
	return done
}

// Best counts a color outside a list as a conflict, but reports no more than the graph has edges.
func (w *wrapper) Best() search.Individual {
	if w.helperWon() {
		return search.Individual{Colors: w.folded.Classes(w.helper.colors)}
	}
	most := w.env.Graph.M()
	if w.inner != nil {
		if best := w.inner.Best(); best.Legal() || best.Colors != nil && most > 0 {
			return search.Individual{Colors: w.folded.Classes(best.Colors), Conflicts: min(best.Conflicts, most)}
		}
	}
	return search.Individual{Conflicts: most}
}

func (w *wrapper) Ended() bool { return w.settled() && w.inner.Ended() }

// FoundBy implements search.Composite.
func (w *wrapper) FoundBy() string {
	if w.helperWon() {
		return "tabucol"
	}
	if team, ok := w.inner.(search.Composite); ok {
		return team.FoundBy()
	}
	return w.plain.Name
}

func (w *wrapper) Population() []graph.Coloring {
	if best := w.Best(); best.Colors != nil {
		return []graph.Coloring{best.Colors}
	}
	return nil
}

func (w *wrapper) Accept(migrant graph.Coloring) {
	if model, ok := w.index.Needed.Label(migrant.Compact()); ok && w.inner != nil {
		w.inner.Accept(w.project(model))
	}
}

type saved struct {
	state
	Inner []byte `json:"inner"`
}

func (w *wrapper) Save() (_ []byte, err error) {
	s := saved{state: w.state}
	if w.inner != nil {
		if s.Inner, err = w.inner.Save(); err != nil {
			return nil, err
		}
	}
	return json.Marshal(s)
}

func (w *wrapper) Restore(k int, data []byte) error {
	var s saved
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	if s.Palette != nil && len(s.Palette) != k || !slices.Equal(s.Palette, lists.Lists{s.Palette}.Palette()) || s.Patience < 1 || s.Model != nil && len(s.Model) != w.env.Graph.N() {
		return search.ErrUnfit
	}
	w.k, w.best, w.state = k, w.index.Dominant(k), s.state
	w.equip(w.Rand)
	if w.inner == nil {
		return nil // it was between two palettes
	}
	w.enlist(nil)
	return w.inner.Restore(k, s.Inner)
}
