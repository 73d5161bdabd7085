package run

import "time"

// History is what one coordinator has seen of a run.
type History struct {
	Bests   []Milestone
	Bounds  []Milestone
	Islands []Contribution // in order of joining
}

// Milestone is a better coloring that was announced, or a higher lower bound.
type Milestone struct {
	At      time.Duration // since the plan's Started
	Colors  int
	FoundBy string // the algorithm, or a bound's proof
	Island  string // "" if the coordinator found it, or took it over
}

// Contribution is the work of the islands of one name on one host.
type Contribution struct {
	Name, Host, Kernel string
	Workers            int
	From, To           time.Duration // its first and last message
	Work               int64
	Found, Fewest      int // colorings that became the run's best, and the colors of the last
}
