package tune

import (
	"context"
	"errors"
	"time"

	"github.com/atoll-solver/atoll/internal/measure"
)

// Race says how candidates are tried: in rounds, with one trial of each candidate in a round.
type Race struct {
	Rounds int
	Trial  time.Duration // the length of one
	// Before and After are told of each trial, and of how many were done before it.
	Before func(done, total int, c Candidate)
	After  func(done, total int, c Candidate, t Trial)
}

var errNoRound = errors.New("interrupted before one round was whole, so there is no evidence")

// run makes the trials. If ctx ends first, it judges the rounds that are whole.
func (r Race) run(ctx context.Context, candidates []Candidate, try func(candidate, round int) (Trial, error)) (Report, error) {
	var trials [][]Trial
	total := r.Rounds * len(candidates)
rounds:
	for round := range r.Rounds {
		results := make([]Trial, len(candidates))
		for turn, i := range Order(round, len(candidates)) {
			done := round*len(candidates) + turn
			r.Before(done, total, candidates[i])
			t, err := try(i, round)
			if ctx.Err() != nil || errors.Is(err, measure.ErrCutShort) {
				break rounds
			}
			if err != nil {
				return Report{}, err
			}
			results[i] = t
			r.After(done, total, candidates[i], t)
		}
		trials = append(trials, results)
	}
	if len(trials) == 0 {
		return Report{}, errNoRound
	}
	report := conclude(candidates, trials)
	report.Complete = len(trials) == r.Rounds
	return report, nil
}
