package coordinator

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem/check"
	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search/registry"
)

// begin finds the two bounds, and takes up the checkpoint if there is one.
func (c *coordinator) begin(ctx context.Context) error {
	if c.State != nil || c.Shared {
		c.identify()
	}
	if c.State != nil {
		if err := c.resume(); err != nil {
			return err
		}
	}
	// --out is ahead when a checkpoint was damaged or not written, and it is all that is
	// left of a cluster's run without a state once its machines have restarted.
	var fromOut run.Best
	if c.resumed || c.Shared && c.Algorithm.Borrows {
		if best, ok := readBest(&c.Plan); ok && c.offer(best) {
			fromOut = best
		}
	}
	if c.Initial != nil {
		initial, err := certify(c.Graph, c.Problem.Classes(c.Initial), "initial")
		if err != nil {
			return fmt.Errorf("the initial coloring is wrong: %w", err)
		}
		c.offer(initial)
		// Whoever gives a coloring wants any search to start from it.
		c.Algorithm = new(*c.Algorithm)
		c.Algorithm.Borrows = true
	}
	// The size of a coloring only lets the search for a clique end early, so the first will do.
	var quick bound.Bound
	quickBound := func(upper int) bound.Bound {
		if quick.Proof == "" {
			quick = bound.Quick(c.Graph, upper)
		}
		return quick
	}
	if err := c.construct(ctx, func(colors int) bool { return quickBound(colors).Colors >= colors }); err != nil {
		return err
	}
	if fromOut.Coloring != nil && fromOut.Colors == c.record.Best.Colors {
		c.Log.Warn("going on from the coloring that --out already holds; remove that file for a fresh search", "file", c.Out, "colors", fromOut.Colors)
	}
	// No island is ever given a higher k.
	highest := min(c.record.Best.Colors-1, cmp.Or(c.Colors, c.Graph.N()))
	if err := c.Algorithm.Fits(c.Graph, highest, c.Params); err != nil {
		return run.Misuse{Err: err}
	}
	if l := c.Problem.Lists; l != nil && c.Algorithm.New != nil && !c.Algorithm.KnowsLists && !lists.Anchorable(c.Graph, l, highest) {
		c.Log.Warn("these lists are too large for this algorithm to search; choose auto or weighting", "algorithm", c.Algorithm.Name)
	}
	c.raise(quickBound(c.record.Best.Colors))
	// This bound is stored already, or any successor finds it again at once.
	c.proved = c.record.Bound
	c.noteBound(c.proved)
	c.lowestK = max(quick.Colors, c.Colors)
	return c.failure
}

// construct makes the first coloring, or if that breaks the lists, sets where the search begins.
func (c *coordinator) construct(ctx context.Context, optimal func(colors int) bool) error {
	var colors graph.Coloring
	var foundBy string
	var enough int
	heuristic := func(g *graph.Graph) graph.Coloring {
		colors, foundBy = c.Algorithm.First(registry.Job{
			Graph: g, Params: c.Params, Seed: c.rand, Optimal: optimal,
			Hurry: func() bool { return ctx.Err() != nil || c.Time > 0 && time.Since(c.Started) >= c.Time },
		})
		return colors
	}
	if c.Problem.Lists == nil {
		heuristic(c.Graph)
	} else {
		colors, enough = lists.First(c.Graph, c.Problem.Lists, heuristic)
	}
	first, err := certify(c.Graph, colors, foundBy)
	if err != nil {
		return fmt.Errorf("%s made a wrong coloring: %w", foundBy, err)
	}
	if c.offer(first); c.colored() {
		return nil
	}
	if c.Problem.Lists == nil {
		return fmt.Errorf("%s made a coloring that is wrong for the user's graph", foundBy)
	}
	c.record.Best.Colors = enough + 1
	return nil
}

// colored reports whether the run has a coloring, which only lists can keep it from.
func (c *coordinator) colored() bool { return c.record.Best.Coloring != nil }

func (c *coordinator) identify() {
	c.encoded, c.record.Problem = wire.EncodeGraph(c.Graph, c.Problem.Lists), c.Problem.ID()
	c.record.Graph = run.GraphID{Name: c.GraphName, Hash: run.Hash(c.encoded), Vertices: c.Graph.N(), Edges: c.Graph.M()}
}

// certify is the only way for a coloring to become a Best.
func certify(g *graph.Graph, colors graph.Coloring, foundBy string) (run.Best, error) {
	if !colors.Fits(g.N(), g.N()) {
		return run.Best{}, fmt.Errorf("it does not give each of %d vertices a color below that number (its length is %d)", g.N(), len(colors))
	}
	colors = colors.Compact()
	count, err := check.Coloring(g, colors)
	return run.Best{Colors: count, FoundBy: foundBy, Coloring: colors}, err
}

// offer keeps a certified coloring if it is the best so far.
func (c *coordinator) offer(best run.Best) bool {
	if c.colored() && best.Colors >= c.record.Best.Colors || !c.take(best) {
		return false
	}
	c.foundAt = time.Since(c.Started)
	return true
}

// take makes a certified coloring the run's, if it answers the user's question.
func (c *coordinator) take(best run.Best) (ok bool) {
	if best.Coloring == nil {
		return false
	}
	if best.Answer, ok = c.Problem.Answer(best.Coloring); ok {
		c.record.Best = best
	}
	if b := c.record.Bound; ok && best.Colors < b.Colors {
		c.Log.Warn("dropping a stored lower bound that a coloring disproves", "bound", b.Colors, "colors", best.Colors)
		c.record.Bound = bound.Bound{Colors: len(b.Clique), Proof: bound.ByClique, Clique: b.Clique}
		c.proved = c.record.Bound
	}
	return ok
}

func (c *coordinator) resume() error {
	saved, err := c.State.Load()
	if saved == nil {
		return err
	}
	if err := c.vet(&saved.Record, "the state in "+c.State.String()); err != nil {
		return run.Misuse{Err: err}
	}
	c.adopt(&saved.Record)
	if !c.Shared {
		// Whoever runs solve again wants it to search.
		c.record.Suspended, c.record.Held = false, nil
	}
	c.spares = saved.Islands
	c.Log.Info("resuming", "state", c.State.String(), "colors", c.record.Best.Colors, "populations", len(c.spares))
	return nil
}

// vet checks a stored record as it would an island's word.
func (c *coordinator) vet(r *run.Record, where string) (err error) {
	if r.Problem != c.record.Problem {
		return run.Misuse{Err: fmt.Errorf("%s belongs to a run on %q that had other constraints (--fixed, --edges, --distance) or another graph", where, r.Graph.Name)}
	}
	if theirs := r.Graph; theirs.Hash != run.Hash(c.encoded) {
		return run.Misuse{Err: fmt.Errorf("%s belongs to another graph, %q (%d vertices, %d edges), not to %q (%d vertices, %d edges)",
			where, theirs.Name, theirs.Vertices, theirs.Edges, c.GraphName, c.Graph.N(), c.Graph.M())}
	}
	if r.Bound.Proof != "" && !r.Bound.Holds(c.Graph) {
		c.Log.Warn("ignoring a stored lower bound that does not hold", "in", where)
		r.Bound = bound.Bound{}
	}
	if r.Best.Coloring == nil && c.Problem.Lists != nil {
		r.Best = run.Best{}
		return nil
	}
	if r.Best, err = certify(c.Graph, r.Best.Coloring, printable(r.Best.FoundBy)); err != nil {
		return fmt.Errorf("%s is %w: its coloring is wrong: %w", where, run.ErrDamaged, err)
	}
	return nil
}

// adopt goes on from a vetted record, and keeps the better of the two colorings.
func (c *coordinator) adopt(r *run.Record) {
	if c.offer(r.Best) || r.Best.Colors == c.record.Best.Colors && c.take(r.Best) {
		c.saving.finder = ""
	}
	c.record.Policy, c.record.Suspended, c.record.Held = r.Policy, r.Suspended, r.Held
	c.record.Work = max(c.record.Work, r.Work)
	if r.Bound.Proof != "" && (!c.colored() || r.Bound.Colors <= c.record.Best.Colors) {
		c.record.Bound = c.record.Bound.Merge(r.Bound)
	}
	// A coordinator that lost its lease finds its own run in etcd, which is no resume.
	c.resumed = c.resumed || !c.hasLed
}
