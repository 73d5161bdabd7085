package listed

import (
	"encoding/json"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/search"
)

// Plain is the search that Around runs.
type Plain struct {
	Name string // credited with a coloring that no Composite claims
	New  func(search.Env) search.Search
	// Helped gives half of the work to a tabu search that knows the lists.
	Helped bool
	// Replaceable gives all the work to a weighting search that knows the lists, where
	// anchors would outgrow the problem.
	Replaceable bool
}

// Around returns a search that keeps to the lists. For k colors it picks a palette, and
// has a plain search color the graph Within it, unless a cheaper method serves.
func Around(l lists.Lists, plain Plain, env search.Env) search.Search {
	return &chooser{plain: plain, env: env, index: lists.NewIndex(l)}
}

// method is a way to keep to the lists. Saved searches hold these words.
type method string

const (
	byAnchors   method = ""
	byIgnoring  method = "plain" // the lists allow any division into k classes
	byWeighting method = "weighting"
)

// chooser stands for the search whose method suits the current k.
type chooser struct {
	search.Search
	method method
	plain  Plain
	env    search.Env
	index  *lists.Index
}

func (c *chooser) Start(k int, founders []graph.Coloring) {
	switch {
	case c.index.AllowsAny(k):
		c.use(byIgnoring)
	case c.plain.Replaceable && c.index.Outgrows(c.env.Graph, k):
		c.use(byWeighting)
	default:
		c.use(byAnchors)
	}
	c.Search.Start(k, founders)
}

func (c *chooser) use(m method) {
	if c.Search != nil && c.method == m {
		return
	}
	switch c.method = m; m {
	case byIgnoring:
		c.Search = c.plain.New(c.env)
	case byWeighting:
		c.Search = newWeighting(c.env.Graph, c.index, c.env.Seed)
	default:
		c.Search = &wrapper{plain: c.plain, env: c.env, index: c.index, state: state{Rand: c.env.Seed}}
	}
}

// FoundBy implements search.Composite.
func (c *chooser) FoundBy() string {
	if team, ok := c.Search.(search.Composite); ok {
		return team.FoundBy()
	}
	return c.plain.Name
}

// envelope holds a saved search with its method. One by anchors is saved bare, as it
// was before there were others.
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
	case e.Method == byIgnoring && c.index.AllowsAny(k), e.Method == byWeighting && c.plain.Replaceable:
	default:
		return search.ErrUnfit
	}
	c.use(e.Method)
	return c.Search.Restore(k, e.Search)
}
