package coordinator

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/search/portfolio"
)

// An island of the first release refuses a job that has any other parameter of auto.
func TestADefaultJobHasOnlyTheParametersOfTheFirstRelease(t *testing.T) {
	const first = "converged cycle decimation effort length remainder tenure-factor tenure-spread"
	sent := func(settings map[string]string) map[string]string {
		params, _ := portfolio.Params.Resolve(settings)
		return (&job{plan: &run.Plan{Algorithm: portfolio.Algorithm, Params: params}}).message(nil).GetParams()
	}
	if got := strings.Join(slices.Sorted(maps.Keys(sent(nil))), " "); got != first {
		t.Errorf("sent %s", got)
	}
	if got := sent(map[string]string{"elites": "own"})["elites"]; got != "own" {
		t.Errorf("an added parameter that the user has set arrives as %q", got)
	}
}
