package bound

import (
	"iter"
	"math"
)

// turnWork is the length of a turn, in about nanoseconds.
const turnWork = 1 << 19

// turns gives searches equal amounts of work, one at a time, so that they share their
// findings without locks and in the same order on every machine.
type turns []*player

type player struct {
	work, limit int
	resume      func() (struct{}, bool)
	stop        func()
}

// add enters a search that tells spend of its work, and returns once that is false.
func (t *turns) add(limit int, search func(spend func(work int) bool)) *player {
	p := &player{limit: limit}
	p.resume, p.stop = iter.Pull(func(yield func(struct{}) bool) {
		going := true
		search(func(work int) bool {
			before := p.work
			if p.work += work; going && p.work/turnWork != before/turnWork {
				going = yield(struct{}{})
			}
			return going
		})
		p.limit = 0
	})
	*t = append(*t, p)
	return p
}

// due is the player with the least work of those that go on, or nil.
func (t turns) due() (due *player) {
	for _, p := range t {
		if p.work < p.limit && (due == nil || p.work < due.work) {
			due = p
		}
	}
	return due
}

// next plays a turn, and returns false if nobody is left.
func (t turns) next() bool {
	p := t.due()
	if p != nil {
		p.resume()
	}
	return p != nil
}

// spent is the work up to the next turn. A search announces a large step beforehand, which
// does not count against the others, and is not taken until they have caught up.
func (t turns) spent() (sum int) {
	now := math.MaxInt
	if p := t.due(); p != nil {
		now = p.work
	}
	for _, p := range t {
		sum += min(p.work, now)
	}
	return sum
}

func (t *turns) stop() {
	for _, p := range *t {
		p.stop()
	}
}
