package tune

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/measure/lockstep"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/run"
)

const miss = 0

// outlook concludes from the seconds that 1, 8 and 64 islands took to 10 colors, in trials of 100 s.
func outlook(seconds ...[]float64) Report {
	f := &Forecast{Target: 10, Seconds: 100}
	trials := make([][]Trial, len(seconds[0]))
	for _, own := range seconds {
		for round, s := range own {
			o := lockstep.Outcome{Improved: true, Elapsed: 100 * time.Second}
			o.Best, o.TimeToBest = run.Best{Colors: 10, Coloring: graph.Coloring{}}, time.Duration(s*float64(time.Second))
			if s == miss { // it reached its best early, which must not count for it
				o.Best.Colors, o.TimeToBest = 11, time.Millisecond
			}
			trials[round] = append(trials[round], f.trial(1, o))
		}
	}
	return f.conclude(conclude(candidatesOf([]Layout{{1, 1}, {8, 1}, {64, 1}}[:len(seconds)]), trials))
}

func TestAForecastAdvisesOnlyWhatItCanTell(t *testing.T) {
	var (
		slow   = []float64{60, 80, 50, 90, 70, 65, 85, 75}
		quick  = []float64{9, 7, 12, 8, 10, 11, 6, 13}
		alike  = []float64{7, 9, 8, 11, 12, 6, 10, 9}
		rapid  = []float64{1, 2, 1.5, 1, 2, 1.2, 1.1, 1.9}
		never  = make([]float64, 8)
		seldom = []float64{miss, 3, miss, miss, 2, miss, miss, 4}
	)
	for name, c := range map[string]struct {
		Report
		choice, cannotTell string
	}{
		"each step pays":    {outlook(slow, quick, rapid), "64x1", ""},
		"the last does not": {outlook(slow, quick, alike), "8x1", ""},
		"one always misses": {outlook(never, slow), "8x1", ""},
		"more is worse":     {outlook(quick, slow), "1x1", ""},
		"all alike":         {outlook(quick, alike), "1x1", withinSpread},
		"few rounds":        {outlook(slow[:3], rapid[:3]), "1x1", withinSpread},
		"never reached":     {outlook(never, never), "1x1", targetMissed},
		"seldom reached":    {outlook(never, seldom), "1x1", targetMissed},
		"no rival":          {outlook(quick), "1x1", oneCandidate},
	} {
		if c.Choice != c.choice || c.CannotTell != c.cannotTell || c.Recommended != (c.cannotTell == "") {
			t.Errorf("%s: %s, %t, %q: %s", name, c.Choice, c.Recommended, c.CannotTell, c.Reason())
		}
	}
}

func TestTheTableCountsMissesAsSlowest(t *testing.T) {
	table := outlook([]float64{miss, 30, 10, miss, 20}, []float64{5, 1, 4, 2, 3}).Evidence(nil)
	rows := strings.Split(table, "\n")
	for i, want := range []string{"1x1 10.00 20.00 30.00 miss miss 3/5 1.0", "8x1 1.00 2.00 3.00 4.00 5.00 5/5 10.0"} {
		if !strings.HasPrefix(strings.Join(strings.Fields(rows[i+1]), " "), want) {
			t.Errorf("want %s in\n%s", want, table)
		}
	}
}

// question has rates at which a second is 10,000 steps.
func question(t *testing.T, limits run.Limits, budget time.Duration) Question {
	t.Helper()
	plan, err := run.Spec{Algorithm: "tabucol", Seed: 3, Limits: limits}.Plan()
	if err != nil {
		t.Fatal(err)
	}
	plan.Problem = problem.Plain(generate.GNP(100, 0.5, 1))
	q := Question{Plan: plan, Layouts: []Layout{{3, 1}, {1, 1}}, Budget: budget, RatesFile: filepath.Join(t.TempDir(), "rates.json")}
	rates := fmt.Sprintf(`{"vertices": 100, "edges": %d, "algorithm": "tabucol", "nanoseconds": {"tabucol step": 1e5}}`, plan.Problem.Search.M())
	if err := os.WriteFile(q.RatesFile, []byte(rates), 0o600); err != nil {
		t.Fatal(err)
	}
	return q
}

func forecast(t *testing.T, q Question) Report {
	t.Helper()
	race := Race{Rounds: 3, Before: func(int, int, Candidate) {}, After: func(int, int, Candidate, Trial) {}}
	r, err := race.Forecast(t.Context(), q, hclog.NewNullLogger())
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAForecastRepeatsAndKeepsToItsBudget(t *testing.T) {
	q := question(t, run.Limits{Time: time.Second}, time.Minute)
	whole := forecast(t, q)
	if !whole.Complete || !whole.Improved || whole.Candidates[0].Name != "1x1" || whole.Candidates[1].Trials[2].Seed != 5 {
		t.Fatalf("got %+v", whole)
	}
	q.Budget = 9 * time.Second
	if r := forecast(t, q); r.Complete || !r.Forecast.OutOfBudget || !reflect.DeepEqual(r.Candidates[1].Trials, whole.Candidates[1].Trials[:2]) {
		t.Errorf("with a budget for two rounds: %+v", r)
	}
	q.Budget = 3 * time.Second
	if r := forecast(t, q); r.CannotTell != smallBudget || r.Forecast.Counted > 0 {
		t.Errorf("with a budget for no round: %+v", r)
	}
	// A trial that the budget cuts short is neither a hit nor a miss.
	q.Plan.StopAt = 12
	if r := forecast(t, q); r.CannotTell != smallBudget || r.Rounds != 0 || r.Forecast.Counted > 3.1 {
		t.Errorf("with a target out of reach: %+v", r)
	}
}

func TestRatesAreKeptForTheirGraphAlone(t *testing.T) {
	q, log := question(t, run.Limits{Time: time.Second}, 100*time.Millisecond), hclog.NewNullLogger()
	q.RatesFile += ".new"
	measured, err := q.rates(t.Context(), log)
	if err != nil || len(measured) == 0 {
		t.Fatal(measured, err)
	}
	if again, err := q.rates(t.Context(), log); !reflect.DeepEqual(again, measured) {
		t.Errorf("measured %v and read %v: %v", measured, again, err)
	}
	q.Plan.Problem = problem.Plain(generate.GNP(100, 0.4, 1))
	if _, err := q.rates(t.Context(), log); err == nil {
		t.Error("took the rates of another graph")
	}
}

func TestReadingLayouts(t *testing.T) {
	if got, err := ReadSizes([]string{"64", "32x2"}); !slices.Equal(got, []Layout{{64, 1}, {32, 2}}) {
		t.Errorf("got %v, %v", got, err)
	}
	if got, err := ChooseLayouts([]string{"3xauto", "4×2"}); !slices.Equal(got, []Layout{{3, 0}, {4, 2}}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, wrong := range []string{"0", "1025", "2x", "2xauto", "2x0", "many", "2,2x1"} {
		if got, err := ReadSizes(strings.Split(wrong, ",")); err == nil {
			t.Errorf("%s gave %v", wrong, got)
		}
	}
}
