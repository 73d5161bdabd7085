package policy

import (
	"math/bits"
	"time"
)

const (
	quick    = 150 * time.Millisecond // a solution within this time doubles the stride
	patience = 300 * time.Millisecond // none within this time ends the wide steps
	settling = time.Second            // and none within this time ends the ladder

	probeLength = 500 * time.Millisecond
	firstShare  = 3  // probes get one part in this many of the islands' time at first,
	lastShare   = 20 // and later in this many
	probeDepth  = 3  // they go at least this far below the best
)

// Memory is what a policy has learned, and a successor should know. It is stored.
type Memory struct {
	Stride  int  `json:"stride"`  // colors between two rungs
	Settled bool `json:"settled"` // k has stopped falling quickly
	Probes  int  `json:"probes"`  // made so far
}

type pace struct {
	Memory
	solvedAt, probedAt time.Duration
}

func (p *pace) solved(now time.Duration, colors int) {
	if now-p.solvedAt <= quick {
		p.Stride, p.Settled = min(2*p.Stride, max(1, colors/32)), false
	}
	p.solvedAt = now
}

func (p *Policy) dealAdaptive(now time.Duration) {
	if now-p.solvedAt > patience {
		p.Stride = 1
	}
	if now-p.solvedAt > settling && !p.Settled {
		p.Settled, p.probedAt = true, now
	}
	for _, s := range p.islands {
		if now >= s.probeEnds || s.probe >= p.upper || s.probe < p.config.Lower || !p.Settled || p.calm {
			s.probe = 0
		}
	}
	if p.Settled && p.upper > p.config.Lower {
		p.gather()
		p.dealProbes(now)
	} else {
		p.dealLadder(p.Stride)
	}
}

// gather moves everyone to the top rung, except islands that do as well on a lower one.
func (p *Policy) gather() {
	top, fewest := p.upper-1, unknown
	for _, s := range p.islands {
		if s.k == top && s.conflicts != unknown && (fewest == unknown || s.conflicts < fewest) {
			fewest = s.conflicts
		}
	}
	for _, s := range p.islands {
		promising := s.k < top && s.k >= p.config.Lower && s.conflicts != unknown && s.conflicts <= fewest
		if !promising {
			s.moveTo(top)
		}
	}
}

// dealProbes sends the islands in turn to values between the bounds. A graph with a
// planted coloring is easy near that value and hard at the frontier.
func (p *Policy) dealProbes(now time.Duration) {
	span := p.upper - probeDepth - p.config.Lower + 1
	if span <= 0 || p.config.NoProbes || p.calm || len(p.islands) == 0 {
		p.probedAt = now
		return
	}
	p.probedAt = max(p.probedAt, now-p.probePeriod()-probeLength) // a long gap earns no flood of probes
	for now-p.probedAt >= p.probePeriod() {
		p.probedAt += p.probePeriod()
		p.Probes++
		// Reversed bits halve the gaps that earlier probes left: 1/2, 1/4, 3/4, 1/8 …
		// Squaring favors high values: a little above the planted k works, and below never does.
		fraction := int(bits.Reverse16(uint16(p.Probes)))
		depth := fraction * fraction * span >> 32
		s := p.islands[p.Probes%len(p.islands)]
		s.probe, s.probeEnds = p.upper-probeDepth-depth, now+probeLength
	}
}

func (p *Policy) probePeriod() time.Duration {
	return probeLength * time.Duration(min(firstShare+min(p.Probes, lastShare), lastShare)) / time.Duration(len(p.islands))
}
