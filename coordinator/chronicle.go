package coordinator

import (
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/run"
)

// mostStints bounds the memory that islands with ever new names can take.
const mostStints = 10_000

type chronicle struct {
	run.Chronicle
	stints map[[2]string]int
}

// noteWork credits an island, or one that it replaces, with more work.
func (c *coordinator) noteWork(l *link, work int64) {
	h, key, now := &c.chronicle, [2]string{l.name, l.host}, time.Since(c.Started)
	i, known := h.stints[key]
	if !known {
		if i = len(h.Islands); i == mostStints {
			return
		} else if i == 0 {
			h.stints = map[[2]string]int{}
		}
		h.stints[key], h.Islands = i, append(h.Islands, run.Stint{Name: l.name, Host: l.host, From: now})
	}
	s := &h.Islands[i]
	s.Kernel, s.Workers, s.To, s.Work = l.kernel, l.workers, now, s.Work+work
}

func (c *coordinator) noteFind(l *link, colors int) {
	if i, known := c.chronicle.stints[[2]string{l.name, l.host}]; known {
		s := &c.chronicle.Islands[i]
		s.Found, s.Fewest = s.Found+1, colors
	}
}

func (c *coordinator) noteBest(news announcement, finder string) {
	c.chronicle.Bests = append(c.chronicle.Bests, run.Milestone{At: news.at, Colors: news.colors, FoundBy: news.foundBy, Island: finder})
}

func (c *coordinator) noteBound(b bound.Bound) {
	c.chronicle.Bounds = append(c.chronicle.Bounds, run.Milestone{At: time.Since(c.Started), Colors: b.Colors, FoundBy: b.Proof})
}

// told returns the chronicle, with a last coloring or bound that could not be stored and so was never announced.
func (c *coordinator) told() run.Chronicle {
	if best := c.record.Best; c.colored() && best.Colors != c.stored.colors {
		c.noteBest(announcement{colors: best.Colors, foundBy: best.FoundBy, at: c.foundAt}, c.saving.finder)
	}
	if c.record.Bound.Colors > c.proved.Colors {
		c.noteBound(c.record.Bound)
	}
	told := c.chronicle.Chronicle
	told.Islands = append([]run.Stint(nil), told.Islands...) // an island may still speak
	return told
}
