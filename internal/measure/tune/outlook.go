package tune

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/measure/lockstep"
)

// Forecast is what a Report adds when its trials were simulated.
type Forecast struct {
	Target  int            `json:"target,omitempty"`
	Seconds float64        `json:"seconds"` // the limit of a trial
	Rates   lockstep.Rates `json:"nanoseconds,omitempty"`

	// These are seconds of one processor.
	Budget      float64 `json:"budget_seconds"`
	RoundCost   float64 `json:"round_seconds"` // at most
	Counted     float64 `json:"counted_seconds"`
	CPU         float64 `json:"cpu_seconds"` // what the counted work really took
	OutOfBudget bool    `json:"out_of_budget"`
}

// Spread sums up a candidate's trials: their seconds to the target, or else their colors.
type Spread struct {
	Hits int `json:"hits"` // without a target, all
	// Quartiles run from the best trial to the worst. One that falls among the misses is null.
	Quartiles [5]*float64 `json:"quartiles"`
}

func (s Spread) median() *float64 { return s.Quartiles[2] }

func (f *Forecast) spreadOf(trials []Trial) *Spread {
	s, values := &Spread{}, make([]float64, len(trials))
	for i, t := range trials {
		switch {
		case t.Missed || t.Colors == 0:
			values[i] = measure.Miss
			continue
		case f.Target > 0:
			values[i] = t.SecondsToBest
		default:
			values[i] = float64(t.Colors)
		}
		s.Hits++
	}
	for i := range s.Quartiles {
		if q := measure.Quantile(values, float64(i)/4); q != measure.Miss {
			s.Quartiles[i] = &q
		}
	}
	return s
}

// conclude chooses the fewest cores that are not clearly beaten, or says why it cannot. The
// candidates are in ascending order of cores.
func (f *Forecast) conclude(r Report) Report {
	r.Forecast = f
	if r.Rounds == 0 {
		r.decline(smallBudget)
		return r
	}
	for i, c := range r.Candidates {
		r.Candidates[i].Spread = f.spreadOf(c.Trials)
	}
	// A layout that mostly misses is no advice, even if the trials are too few to rule it out.
	enough := slices.IndexFunc(r.Candidates, func(c Candidate) bool { return !c.Beaten && c.Spread.median() != nil })
	switch {
	case !r.Improved:
		r.decline(noImprovement)
	case enough < 0:
		r.decline(targetMissed)
	case len(r.Candidates) == 1:
		r.decline(oneCandidate)
	case r.Noise && f.OutOfBudget && r.Rounds <= fewRounds:
		r.decline(smallBudget)
	case r.Noise:
		r.decline(withinSpread)
	default:
		r.choose(r.Candidates[enough])
	}
	return r
}

func (f *Forecast) reason(r Report) string {
	switch r.CannotTell {
	case smallBudget:
		return fmt.Sprintf("Cannot tell: the budget of %v paid for %d of the %d or more rounds that it takes. A round needs up to %v of processor time; raise --budget.",
			rounded(f.Budget), r.Rounds, fewRounds+1, rounded(f.RoundCost))
	case noImprovement:
		return "Cannot tell: no trial improved on the first coloring."
	case targetMissed:
		if f.Target == 0 {
			return "Cannot tell: most trials found no coloring that keeps to the lists. Raise --time."
		}
		return fmt.Sprintf("Cannot tell: no leading layout reached %d colors in most of its trials. Raise --time, or the target.", f.Target)
	case oneCandidate:
		return "There is nothing to compare it with."
	case withinSpread:
		if r.Rounds <= fewRounds {
			return fmt.Sprintf("Cannot tell: it takes more than %d rounds to tell a difference from the spread over seeds.", fewRounds)
		}
		return "Cannot tell: the differences are within the spread over seeds. More --rounds can find smaller ones."
	}
	if r.Choice == r.Best {
		return fmt.Sprintf("%s leads, and no layout of fewer cores keeps up with it.", r.Best)
	}
	return fmt.Sprintf("%s leads, but its edge over %s is within the spread over seeds.", r.Best, r.Choice)
}

func rounded(seconds float64) time.Duration {
	return time.Duration(min(seconds, 1e9) * float64(time.Second)).Round(10 * time.Millisecond)
}

// mostDrift is how far the real cost of the work may be from the counted one without a remark. A
// shared machine's speed varies about as much. Less than a second of work is too little to judge by.
const mostDrift = 1.25

// Caveats says what the figures are, and what they may lack.
func (f *Forecast) Caveats(rounds int) string {
	what := fmt.Sprintf("colors after %v", rounded(f.Seconds))
	if f.Target > 0 {
		what = fmt.Sprintf("seconds to %d colors, where a miss is a run that has more after %v", f.Target, rounded(f.Seconds))
	}
	text := fmt.Sprintf("Simulated %s. Seeds: %d.\nEvery worker has a core of its own, and the network and the coordinator cost nothing.\n", what, rounds)
	if f.OutOfBudget {
		text += "The budget ran out before the last round. A round that it cut short is left out.\n"
	}
	if drift := f.CPU / f.Counted; f.Counted >= 1 && math.Abs(math.Log(drift)) > math.Log(mostDrift) {
		text += fmt.Sprintf("On this machine the work took %.2f times as long as the simulated clock counted.\n", drift)
	}
	return text
}

func (f *Forecast) evidence(r Report) string {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	header := "LAYOUT\tBEST\tQ1\tMEDIAN\tQ3\tWORST\tMEAN\tP\tVERDICT"
	if f.Target > 0 {
		header = "LAYOUT\tBEST\tQ1\tMEDIAN\tQ3\tWORST\tHITS\tSPEEDUP\tP\tVERDICT"
	}
	fmt.Fprintln(table, header)
	for _, c := range r.Candidates {
		cells := []string{c.Name}
		for _, q := range c.Spread.Quartiles {
			cells = append(cells, f.figure(q))
		}
		if f.Target > 0 {
			cells = append(cells, fmt.Sprintf("%d/%d", c.Spread.Hits, r.Rounds), speedup(r.Candidates[0].Spread.median(), c.Spread.median()))
		} else {
			cells = append(cells, fmt.Sprintf("%.2f", c.mean(func(t Trial) float64 { return float64(t.Colors) })))
		}
		fmt.Fprintln(table, strings.Join(append(cells, r.standing(c)), "\t"))
	}
	_ = table.Flush() // into memory
	return b.String()
}

func (f *Forecast) figure(q *float64) string {
	switch {
	case q == nil:
		return "miss"
	case f.Target == 0:
		return strconv.FormatFloat(*q, 'f', -1, 64)
	}
	return fmt.Sprintf("%.2f", *q)
}

// speedup compares two medians. A first that is a miss has no figure to compare with.
func speedup(first, median *float64) string {
	if first == nil || median == nil {
		return "-"
	}
	return fmt.Sprintf("%.1f", *first / *median)
}
