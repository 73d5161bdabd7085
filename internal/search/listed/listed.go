// Package listed makes any search keep to lists of allowed colors. For each k it uses one of three
// methods:
//
//   - If the lists allow any division into k classes, the plain search runs as if there were none.
//   - Otherwise the plain search colors the graph with anchors, one palette after another
//     (anchoring.go). A tabu search that knows the lists may do half of the work (tabu.go).
//   - If anchors would make the graph far larger than the input, and the run's algorithm accepts it,
//     a weighting search looks for the palette and the coloring together (weighting.go, cover.go).
//
// Package problem/lists explains anchors and palettes.
package listed

import (
	"encoding/json"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
)

// Around returns a search that keeps to the lists, and has a plain algorithm do the work wherever
// it can. Without lists it is that algorithm's own search.
//
// outside is what the run's algorithm accepts, which in a probe is not the algorithm given here.
// It decides whether the weighting search may take over on large lists, since a probe could not
// afford the anchors either. Whether the tabu search helps is up to the algorithm itself.
func Around(allowed lists.Lists, algorithm *search.Algorithm, outside search.OutsideHelp, env search.Env) search.Search {
	if allowed == nil {
		return algorithm.New(env)
	}
	return &chooser{plain: algorithm, replaceable: outside.ListWeighting, env: env, index: lists.NewIndex(allowed)}
}

// method is a way to keep to the lists. Checkpoints hold these strings, so they must never change.
type method string

const (
	byAnchors   method = ""
	byIgnoring  method = "plain" // the lists allow any division into k classes
	byWeighting method = "weighting"
)

// chooser picks the method anew for each k, and passes all other calls on to the search of that
// method.
type chooser struct {
	search.Search
	method      method
	plain       *search.Algorithm
	replaceable bool // the weighting search may do the work instead
	env         search.Env
	index       *lists.Index
}

func (c *chooser) Start(k int, founders []graph.Coloring) {
	switch {
	case c.index.AllowsAny(k):
		c.use(byIgnoring)
	case c.replaceable && c.index.Outgrows(c.env.Graph, k):
		c.use(byWeighting)
	default:
		c.use(byAnchors)
	}
	c.Search.Start(k, founders)
}

// use switches to a method. It keeps the present search if that has the method already, so that
// nothing it has learned is lost.
func (c *chooser) use(m method) {
	if c.Search != nil && c.method == m {
		return
	}
	c.method = m
	switch m {
	case byIgnoring:
		c.Search = c.plain.New(c.env)
	case byWeighting:
		c.Search = newWeighting(c.env.Graph, c.index, c.env.Seed)
	default:
		c.Search = &anchoring{plain: c.plain, env: c.env, index: c.index, state: state{Rand: c.env.Seed}}
	}
}

// FoundBy implements search.Composite.
func (c *chooser) FoundBy() string {
	if composite, ok := c.Search.(search.Composite); ok {
		return composite.FoundBy()
	}
	return c.plain.Name
}

// envelope holds a saved search with its method. A search by anchors is saved without one, because
// that is the form in which older checkpoints have it.
type envelope struct {
	Method method `json:"method"`
	Search []byte `json:"search"`
}

func (c *chooser) Save() ([]byte, error) {
	data, err := c.Search.Save()
	if err != nil || c.method == byAnchors {
		return data, err
	}
	return json.Marshal(envelope{c.method, data})
}

func (c *chooser) Restore(k int, data []byte) error {
	var e envelope
	if err := json.Unmarshal(data, &e); err != nil {
		return err
	}
	switch {
	case e.Method == byAnchors:
		e.Search = data
	case e.Method == byIgnoring && c.index.AllowsAny(k), e.Method == byWeighting && c.replaceable:
	default:
		return search.ErrUnfit
	}
	c.use(e.Method)
	return c.Search.Restore(k, e.Search)
}
