package search

// Watchable is a Search that runs in cycles, and whose current state can be drawn between two calls
// of Advance. Watching costs the search nothing while nobody does it, and never changes its course.
type Watchable interface {
	// FinishCycle is like Advance, but also stops at the end of a cycle, and reports whether it got
	// there.
	FinishCycle(work int64) (done int64, finished bool)
	Frame() Frame
}

// Frame is a search's current coloring, which is often worse than its best.
type Frame struct {
	Individual
	Cycle     int // cycles that are complete
	Available int // colors that the search may use at present; for BNPP, fewer than k or one more
}

// Trailed is an ant colony that keeps a trail of pheromone between pairs of vertices.
type Trailed interface {
	// Trails returns the trails that are at least as strong as the threshold, strongest first, and no
	// more than most of them.
	Trails(threshold float64, most int) []Trail
}

// Trail says how much a search wants two vertices to share a color.
type Trail struct {
	U, V     int32   // U is below V
	Strength float64 // as a fraction of the strongest trail
}
