package search

// Watchable is a Search that runs in cycles, and can be looked at between two calls of
// Advance. It keeps nothing for a watcher's sake, and looking never changes its course.
type Watchable interface {
	// FinishCycle is Advance that also stops, and says so, where a cycle of the Frame ends.
	FinishCycle(work int64) (done int64, finished bool)
	Frame() Frame
}

// Frame is a search's current coloring, which is often worse than its best.
type Frame struct {
	Individual
	Cycle     int // cycles that are complete
	Available int // colors that the search may use at present; for BNPP, fewer than k or one more
}

// Trailed is a Search that keeps a trail between pairs of vertices.
type Trailed interface {
	// Trails returns those with at least the given strength, strongest first, and no
	// more than most.
	Trails(threshold float64, most int) []Trail
}

// Trail says how much a search wants two vertices to share a color.
type Trail struct {
	U, V     int32   // U is below V
	Strength float64 // as a share of the strongest trail
}
