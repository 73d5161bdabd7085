package tune

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// Trial is one measurement of one candidate. On a cluster it has only a rate: a run's
// best coloring never gets worse, so it cannot tell who earned it.
type Trial struct {
	Seed          uint64  `json:"seed,omitempty"`
	Colors        int     `json:"colors,omitempty"`
	SecondsToBest float64 `json:"seconds_to_best,omitempty"`
	Rate          float64 `json:"iterations_per_second"`
	Cost          float64 `json:"cost"`
	Improved      bool    `json:"improved,omitempty"` // on the coloring that the run started with
	Missed        bool    `json:"missed,omitempty"`   // the target of a forecast
}

// SolveCost orders runs by their colors, and those with equal colors by their time.
func SolveCost(colors int, secondsToBest, limit float64) float64 {
	return float64(colors) + secondsToBest/(secondsToBest+limit)
}

// Candidate is one way to run, and its evidence.
type Candidate struct {
	Name    string   `json:"name"`
	Islands int      `json:"islands"`
	Flags   []string `json:"flags"`
	Trials  []Trial  `json:"trials"`
	Wins    int      `json:"wins"`
	P       float64  `json:"p"`
	Beaten  bool     `json:"beaten"`
	Spread  *Spread  `json:"spread,omitempty"` // in a forecast
}

// Report is the outcome. Its JSON keys are a promise: add, never change.
type Report struct {
	Cluster    bool        `json:"cluster"`
	Complete   bool        `json:"complete"`
	Rounds     int         `json:"rounds"`
	Candidates []Candidate `json:"candidates"`
	Best       string      `json:"leader"`
	Noise      bool        `json:"noise"`    // no candidate is clearly behind
	Searched   bool        `json:"searched"` // some trial needed its islands
	Choice     string      `json:"choice"`
	Islands    int         `json:"islands"`
	Flags      []string    `json:"flags"`
	Suspend    []string    `json:"suspend,omitempty"` // on a cluster, the islands to do without

	Improved bool `json:"improved"` // some trial did
	// Recommended is false if the trials are no ground for advice. The choice is then the first candidate.
	Recommended bool      `json:"recommended"`
	CannotTell  string    `json:"cannot_tell,omitempty"` // why not
	Forecast    *Forecast `json:"forecast,omitempty"`
}

// The values of CannotTell.
const (
	noImprovement = "no_improvement"
	onlySpeed     = "only_speed"
	oneCandidate  = "one_candidate"
	smallBudget   = "budget"
	targetMissed  = "target_missed"
	withinSpread  = "spread"
)

func (r *Report) choose(c Candidate) { r.Choice, r.Islands, r.Flags = c.Name, c.Islands, c.Flags }

// decline takes back the advice, for a reason.
func (r *Report) decline(why string) {
	r.choose(r.Candidates[0])
	r.Recommended, r.CannotTell = false, why
}

// conclude judges trials[round][candidate], of at least one round.
func conclude(candidates []Candidate, trials [][]Trial) Report {
	r := Report{Rounds: len(trials), Noise: true, Recommended: true}
	costs := make([][]float64, len(trials))
	for i, round := range trials {
		for _, t := range round {
			costs[i] = append(costs[i], t.Cost)
			r.Searched, r.Improved = r.Searched || t.Rate > 0, r.Improved || t.Improved
		}
	}
	v := Judge(costs)
	for i, c := range candidates {
		for _, round := range trials {
			c.Trials = append(c.Trials, round[i])
		}
		c.Wins, c.P, c.Beaten = v.Wins[i], v.P[i], v.Beaten(i)
		r.Candidates, r.Noise = append(r.Candidates, c), r.Noise && !c.Beaten
	}
	r.Best = candidates[v.Best].Name
	r.choose(candidates[v.Choice])
	return r
}

func (c Candidate) mean(figure func(Trial) float64) (mean float64) {
	for _, t := range c.Trials {
		mean += figure(t) / float64(len(c.Trials))
	}
	return mean
}

// Evidence is a table of the candidates. short writes a rate.
func (r Report) Evidence(short func(float64) string) string {
	if r.Forecast != nil {
		return r.Forecast.evidence(r)
	}
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	if r.Cluster {
		fmt.Fprintln(table, "ISLANDS\tITERATIONS/S\tEACH\tWINS\tP\tVERDICT")
	} else {
		fmt.Fprintln(table, "LAYOUT\tBEST\tMEAN\tTO_BEST\tITERATIONS/S\tWINS\tP\tVERDICT")
	}
	for _, c := range r.Candidates {
		rate := c.mean(func(t Trial) float64 { return t.Rate })
		if r.Cluster {
			fmt.Fprintf(table, "%s\t%s\t%s\t", c.Name, short(rate), short(rate/float64(c.Islands)))
		} else {
			best := c.Trials[0].Colors
			for _, t := range c.Trials {
				best = min(best, t.Colors)
			}
			fmt.Fprintf(table, "%s\t%d\t%.2f\t%.2f\t%s\t", c.Name, best, c.mean(func(t Trial) float64 { return float64(t.Colors) }),
				c.mean(func(t Trial) float64 { return t.SecondsToBest }), short(rate))
		}
		wins := fmt.Sprintf("%d/%d", c.Wins, r.Rounds)
		if c.Name == r.Best {
			wins = "-"
		}
		fmt.Fprintf(table, "%s\t%s\n", wins, r.standing(c))
	}
	_ = table.Flush() // into memory
	return b.String()
}

// standing is a candidate's cells under P and VERDICT.
func (r Report) standing(c Candidate) string {
	switch {
	case r.CannotTell == noImprovement:
		return "-\t-"
	case c.Name == r.Best:
		return "-\tleads"
	case c.Beaten:
		return fmt.Sprintf("%.3f\tworse", c.P)
	}
	return fmt.Sprintf("%.3f\twithin noise", c.P)
}

// fewRounds is too few for any verdict: one of two equals wins five of five in 1 of 16 tries.
const fewRounds = 5

// Reason says in words why the choice is what it is.
func (r Report) Reason() string {
	first := r.Candidates[0].Name
	switch {
	case r.Forecast != nil:
		return r.Forecast.reason(r)
	case !r.Searched:
		return "No trial did any search, so there is nothing to tune."
	case r.CannotTell == noImprovement:
		return "No trial improved on the first coloring, so the trials say nothing about layouts. Try a longer --time."
	case r.CannotTell == onlySpeed:
		return "Fewer islands do not clearly do more work. Iterations a second cannot tell whether more islands find colorings sooner; --forecast can."
	case r.Cluster:
		return fmt.Sprintf("The machines are overloaded: %s islands do less work than %s.", first, r.Choice)
	case len(r.Candidates) == 1:
		return "There is nothing to compare it with."
	case r.Noise && r.Rounds <= fewRounds:
		return fmt.Sprintf("The differences may be only noise: it takes more than %d rounds to tell. So %s stays.", fewRounds, first)
	case r.Noise:
		return fmt.Sprintf("The differences are only noise at the %g%% level, so %s stays. More --rounds can find smaller ones.", 100*Level, first)
	case r.Choice != first:
		return fmt.Sprintf("%s beats %s by more than noise.", r.Choice, first)
	case r.Best == first:
		return fmt.Sprintf("%s leads, and stays.", first)
	}
	return fmt.Sprintf("%s leads, but its edge over %s is only noise, so %s stays.", r.Best, first, first)
}
