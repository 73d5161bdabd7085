package lockstep

import (
	"strings"
	"time"
)

// Rates are the nanoseconds that one worker takes for a unit of each kind of work: the first coloring,
// the start of an attempt, or a step of an algorithm in one of its phases.
type Rates map[string]float64

// phaseMark stands between a kind of step and its phase. The kind without it is the mean of all phases.
const phaseMark = ", "

// otherPhase is that of the steps for which a search names none.
const otherPhase = "other"

// of falls back on the mean of all phases for one that was not measured, and then on the nominal time.
func (r Rates) of(kind string, nominal time.Duration) float64 {
	general, _, _ := strings.Cut(kind, phaseMark)
	for _, k := range []string{kind, general} {
		if r[k] > 0 {
			return r[k]
		}
	}
	return float64(nominal)
}

// Use is some units of work, and the CPU time that they took.
type Use struct {
	Units int64
	CPU   time.Duration
}

// Usage is the Use of each kind of work.
type Usage map[string]Use

func (u Usage) note(kind string, use Use) {
	u[kind] = Use{u[kind].Units + use.Units, u[kind].CPU + use.CPU}
}

// Add includes another's work.
func (u Usage) Add(other Usage) {
	for kind, use := range other {
		u.note(kind, use)
	}
}

// CPU is the time of all the work.
func (u Usage) CPU() (total time.Duration) {
	for _, use := range u {
		total += use.CPU
	}
	return total
}

// Rates are those at which the work was done.
func (u Usage) Rates() Rates {
	all := Usage{}
	for kind, use := range u {
		all.note(kind, use)
		if general, _, phased := strings.Cut(kind, phaseMark); phased {
			all.note(general, use)
		}
	}
	rates := Rates{}
	for kind, use := range all {
		rates[kind] = float64(use.CPU) / float64(use.Units)
	}
	return rates
}
